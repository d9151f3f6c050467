import type { Read } from '../../semantics/calls.js';
import type { SimpleCommand } from '../../syntax/tree.js';
import { type Code, NOTHING, program, withStatus } from './code.js';
import { list } from './printer.js';
import type { Steps } from './steps.js';
import { assign } from './variables.js';
import { printValue } from './words.js';

/** `$<` gives the next line, and the same empty word for an empty line as for the end of the input. */
export function printRead(call: Read, command: SimpleCommand, steps: Steps): Code {
  const { printer, observed } = steps.place;
  const { job, flavor } = printer;
  const keepsBlanks = command.assignments.some(({ name, value }) => name === 'IFS' && value.literal === '');
  const changesIfs = command.assignments.length > (keepsBlanks ? 1 : 0) || job.variables.usage('IFS').assigned;
  if (call.delimiter !== '\n' || changesIfs)
    job.refuse(
      command,
      'builtin',
      `${flavor} reads only whole lines, and parts them only at blanks`,
      'Use xargs or awk.',
    );
  const whole = keepsBlanks || call.names.length === 0;
  const warn = (message: string, remedy: string): void => job.warn(command, 'builtin', message, remedy);
  if (observed) warn(`${flavor} takes an empty line for the end of the input`, 'Filter such lines out first.');
  if (!call.raw) warn(`${flavor} keeps the backslashes of the line`, 'Write `read -r`.');
  if (!whole)
    warn(`${flavor} makes one space of the blanks between the words of the last variable`, 'Write `IFS= read`.');

  const prompt = call.prompt && program(`printf %s ${printValue(call.prompt, steps)} >> /dev/stderr`);
  const line = steps.helper('line');
  const words = whole ? line : steps.helper('fields');
  const names = call.names.length > 0 ? call.names : ['REPLY'];
  const reading = steps.branch(() => {
    steps.add(`set ${line} = "$<"`);
    if (!whole) steps.add(`set ${words} = ($${line}:x)`);
    for (const [index, name] of names.entries()) {
      const value = whole ? (index === 0 ? `$${line}:q` : "''") : takeWords(words, index === names.length - 1, steps);
      steps.add(assign(name, value, steps));
    }
  });
  return list([
    prompt ? printer.chain(program('test -t 0'), '&&', prompt) : NOTHING,
    reading,
    observed ? withStatus(`(x$${line}:q == x)`) : NOTHING,
  ]);
}

function takeWords(words: string, all: boolean, steps: Steps): string {
  if (all) return `"$${words}"`;
  const first = steps.helper('field');
  steps.add(`set ${first}`);
  steps.add(`if ($#${words}) eval 'set ${first} = $${words}[1]:q; shift ${words}'`);
  return `$${first}:q`;
}
