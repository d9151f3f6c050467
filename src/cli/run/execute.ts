import { resolve } from 'node:path';
import { ShellportError, usageError } from '../../diagnostics/diagnostic.js';
import { HOST_PLATFORM } from '../../platform.js';
import { environmentFor } from '../../process/environment.js';
import { type CmdOptions, mergeOptions } from '../../process/options.js';
import { startStatus } from '../../process/program.js';
import type { ScriptFile } from '../../translation/job.js';
import { prepareFor } from '../../verbs/prepare.js';
import { translateOptions } from '../options.js';
import { checkOperands, originOf, readInput } from '../read-input.js';
import { showError, showRemarks } from '../report.js';
import { processOptions, type RunFlags } from './flags.js';
import { interpreterTask } from './interpreter.js';
import { invocationTask } from './invocation.js';
import { loneCd } from './lone-cd.js';
import { warnOfReplacedBytes } from './replaced-bytes.js';
import { openStreams } from './streams.js';
import { supervise } from './supervise.js';
import type { Task } from './task.js';

/** `separated`: all the operands stand after `--`. */
export async function execute(operands: readonly string[], flags: RunFlags, separated: boolean): Promise<number> {
  try {
    const { task, options } = plan(operands, flags, separated ? operands : []);
    const descriptors = await openStreams(flags, options.detach ?? false);
    return await supervise(task, descriptors, { ...options, verbose: flags.verbose });
  } catch (error) {
    const status = error instanceof ShellportError && startStatus(error);
    if (!status) throw error;
    showError(error, undefined, false);
    return status;
  }
}

/** Does all the checking, and runs nothing. */
function plan(
  operands: readonly string[],
  flags: RunFlags,
  args: readonly string[],
): { task: Task; options: CmdOptions } {
  if (flags.platform !== undefined && flags.platform !== HOST_PLATFORM) {
    throw usageError(
      `this machine cannot run a line for ${flags.platform}`,
      'Drop --platform, or use `shellport prepare`.',
    );
  }
  const file = scriptFileOf(flags, args);
  const input = readInput('run', file && args.length > 0 ? [] : operands, flags);
  const cd = loneCd(input, flags);
  const { argv, text, target, context } =
    cd === undefined
      ? prepareFor(input, translateOptions(flags), file)
      : prepareFor(cd, { shell: 'none', strict: flags.strict }, file);
  const options = mergeOptions(...target.shell.options, processOptions(flags));
  if (options.detach && (options.timeout ?? Infinity) < Infinity) {
    throw usageError(
      '--detach leaves nobody to watch the timeout',
      'Detach a second shellport: shellport run --detach --argv -- shellport run --timeout 30s LINE',
    );
  }
  const { warnings, notes } = context.report;
  showRemarks(checkOperands({ warnings, notes }, operands, input, flags), originOf(input, flags.file), flags.quiet);
  warnOfReplacedBytes(environmentFor(options), flags.strict);
  if (target.shell.interprets) return { task: interpreterTask(text, context, argv, options), options };

  // After `sh -c TEXT` come `$0` and the arguments, which reach even text that we have not read.
  const takesThem = argv.at(-2) === '-c' && ['posix', 'bash', 'zsh'].some((name) => target.shell.descendsFrom(name));
  if (file && file.args.length > 0 && context.raw && !takesThem)
    throw usageError(
      `a script in ${target.shell.name}'s own language takes no arguments here`,
      'Pass them with --env.',
    );
  const whole = file && takesThem ? [...argv, file.name, ...file.args] : argv;
  return { task: invocationTask(whole, target.program, options), options };
}

function scriptFileOf({ file, cwd }: RunFlags, args: readonly string[]): ScriptFile | undefined {
  if (file === undefined || (file === '-' && args.length === 0)) return undefined;
  // `dirname "$0"` must lead to the script from where it runs.
  return { name: file === '-' ? 'shellport' : cwd === undefined ? file : resolve(file), args };
}
