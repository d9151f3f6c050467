import { shapeOf } from '../../analysis/word-shapes.js';
import type { FunctionDefinition, SimpleCommand, Word } from '../../syntax/tree.js';
import { printCommand } from './commands.js';
import type { Printer } from './printer.js';
import { isKeyword, isShadowed } from './program-names.js';
import { settledBlock, stopsOnFailure } from './statements.js';
import { type Step, settle, settled } from './steps.js';
import { NULL, route, STANDARD_STREAMS, STDERR, STDOUT, sinkOf } from './streams.js';
import { ARGUMENTS } from './variables.js';
import { fields } from './words.js';

/** The programs that a translation itself may call. */
const OWN_PROGRAMS = /^(?:env|printf|test|true|false)$/;

/** PowerShell's names ignore case, and an alias wins over a function. */
function functionName(p: Printer, name: string): string {
  const usable = /^[a-z_][a-z\d_-]*$/.test(name) && !name.startsWith('sh_') && !OWN_PROGRAMS.test(name);
  if (usable && !isKeyword(name) && !isShadowed(name, p.job.context.platform)) return name;
  return `sh_${name.replace(/[^a-z\d]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`)}`;
}

export function defineFunction(p: Printer, { name, body }: FunctionDefinition): string {
  const scope = p.place.inFunction ? 'script:' : '';
  const { options } = p;
  p.options = optionsOfFunctions(p);
  const place = { streams: STANDARD_STREAMS, loops: [], depth: 0, piped: false, inFunction: true, tested: false };
  const text = p.within({ ...place, frame: { kind: 'function', exits: false } }, () =>
    p.body(() => {
      // A call passes the words that one expansion gave as an array.
      const start = p.uses.of(body).read.has('@') ? `${ARGUMENTS} = @($args | ForEach-Object { $_ })` : '';
      const isBlock = body.kind === 'group' && body.redirects.length === 0;
      return p.lines(start, isBlock ? settledBlock(p, body.body, 'number') : settle(printCommand(p, body, 'number')));
    }),
  );
  p.options = options;
  return `function ${scope}${functionName(p, name)} ${text}`;
}

/** A body is printed once, for the options that the script turns on anywhere. */
const optionsOfFunctions = (p: Printer): Printer['options'] => ({ ...p.job.variables.options });

export function callFunction(p: Printer, command: SimpleCommand, name: string, operands: readonly Word[]): Step {
  checkCall(p, command);
  const words = operands.map((word) => (shapeOf(word, p.job) === 'one' ? fields(p, word) : `@(${fields(p, word)})`));
  return settled(route(p, [functionName(p, name), ...words].join(' '), command));
}

function checkCall(p: Printer, command: SimpleCommand): void {
  const { streams } = p.place;
  if (streams.input.kind !== 'inherited' && p.uses.ofFunctions.readsInput)
    p.job.refuse(command, 'function', 'pwsh cannot redirect the input of a function', 'Redirect the commands in it.');
  const out = sinkOf(streams, 1);
  const keepsBytes = out === NULL || (out === streams.current && (out === STDOUT || out.kind === 'capture'));
  if (!keepsBytes || sinkOf(streams, 2) !== STDERR)
    p.job.warn(
      command,
      'function',
      "pwsh redirects a function's output as lines of text, and not what it writes with `>&2`",
    );
  const assumed = optionsOfFunctions(p);
  const actual = { ...p.options, errexit: stopsOnFailure(p) };
  const option = (['errexit', 'nounset', 'pipefail'] as const).find(
    (key) => Boolean(assumed[key]) !== Boolean(actual[key]),
  );
  if (option) p.job.warn(command, 'shell-option', `bash runs this call without ${option}, and pwsh with it`);
}
