import { checkedScript } from '../../interpreter/check.js';
import { environmentFor } from '../../process/environment.js';
import type { CmdOptions } from '../../process/options.js';
import { joinArguments, quoteForPasting } from '../../syntax/quote.js';
import { invocationTask } from './invocation.js';
import type { Task } from './task.js';

/** Runs the text in this process. `argv` is the invocation that `prepare` prints for it. */
export function interpreterTask(text: string, literal: boolean, argv: readonly string[], options: CmdOptions): Task {
  // Again, since the text may be raw, or come from a user's own `translate`.
  const { script } = checkedScript(text, { literal });
  if (options.detach) {
    const self = [process.execPath, '--', process.argv[1] ?? '', 'run', '--quiet', '--shell', 'none', '--', text];
    return invocationTask(argv.at(-1) === text && argv[1] === 'run' ? self : argv, '', options);
  }
  // Loaded here, so that a line for another target starts without the interpreter.
  const { runScript } = require('../../interpreter/run.js') as typeof import('../../interpreter/run.js');
  const { startMemory } =
    require('../../interpreter/state/memory.js') as typeof import('../../interpreter/state/memory.js');
  const memory = startMemory(environmentFor(options), options.dir);
  return {
    describe: () => joinArguments(argv, quoteForPasting),
    run: (group, descriptors) => runScript(script, memory, { group, descriptors, options }),
  };
}
