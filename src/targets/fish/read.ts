import type { Read } from '../../semantics/calls.js';
import { namesSetBy } from '../../semantics/calls.js';
import { escapeRegex } from '../../semantics/regex.js';
import type { SimpleCommand } from '../../syntax/tree.js';
import { builtin, type Code } from './code.js';
import { type Printer, STDIN } from './printer.js';
import { inQuotes, quoteFish } from './quote.js';
import { givesWholeLines } from './redirects.js';
import { printValue } from './values.js';
import { checkAssignable, fishName, options, scopeOption } from './variables.js';

const BLANKS = ' \t\n';

export function printRead(p: Printer, command: SimpleCommand, call: Read): Code {
  const { job, place } = p;
  const names = namesSetBy(call);
  const separator = call.names.length === 0 ? '' : separatorOf(p, command);
  check(p, command, call);
  for (const name of names) checkAssignable(p, name, command, false);
  const isLoopHeader = p.loopHeader === command;
  const scopes = new Set(names.map((name) => (isLoopHeader ? 'l' : scopeOption(p, name))));
  // Without a scope, fish gives each variable the one that it already has.
  const [scope = ''] = scopes.size === 1 ? scopes : [];
  const exported = names.every((name) => p.exportedAhead?.has(name));
  let text = `read${options(scope + (exported ? 'x' : '') + (call.delimiter === '' ? 'z' : ''))}`;
  const fromTerminal = !(place.streams & STDIN) && !command.redirects.some(({ fd }) => fd === 0);
  if (fromTerminal) text += ` -P ${call.prompt ? printValue(p, call.prompt.parts) : "''"}`;
  if (separator !== BLANKS && names.length > 1) {
    if (separator === '')
      job.refuse(command, 'builtin', 'with an empty IFS only the first variable gets a value', 'Name one variable.');
    text += ` -d ${quoteFish(separator)}`;
  }
  const variables = names.map((name) => fishName(p, name));
  text += ` ${variables.join(' ')}`;
  if (separator === '' || job.idiomatic) return builtin(text);

  // bash takes the separators off the last variable. A named group assigns to the variable of its name.
  const last = variables.at(-1);
  const cut = escapeRegex(separator).replace('-', '\\-');
  const regex =
    separator === BLANKS ? `^[ \\t\\n]*(?<${last}>.*?)[ \\t\\n]*\\z` : `^(?<${last}>[^${cut}]*(?=${cut}\\z)|.*)`;
  return { text: `${text} && string match -rq ${inQuotes(`(?s)${regex}`)} -- "$${last}"`, shape: 'chain' };
}

/** `BLANKS`, one other character, or the empty string for no splitting. */
function separatorOf({ job }: Printer, command: SimpleCommand): string {
  const assignment = command.assignments.findLast(({ name }) => name === 'IFS');
  if (!assignment && !job.variables.usage('IFS').assigned) return BLANKS;
  const value = assignment?.value.literal;
  if (value === '' || value === '\n') return '';
  if (value === undefined || !/^[^ \t\n]$/.test(value))
    return job.refuse(
      assignment ?? command,
      'word-splitting',
      "fish's `read` splits at blanks or at one other character, which has to be known here",
      'Write it as `IFS=: read …`.',
    );
  return value;
}

function check(p: Printer, command: SimpleCommand, { raw, delimiter }: Read): void {
  const { job } = p;
  if (delimiter !== '\n' && delimiter !== '')
    job.refuse(command, 'builtin', "fish's `read` stops only at a line break or at NUL");
  if (job.idiomatic) return;
  if (!raw)
    job.warn(
      command,
      'builtin',
      "bash's `read` takes backslashes out of the line, and fish's keeps them",
      'Use `read -r`.',
    );
  if (delimiter === '' || !givesWholeLines(p, command))
    job.warn(
      command,
      'exit-status',
      `if the input does not end with ${delimiter === '' ? 'NUL' : 'a line break'}, bash's \`read\` fails on the last piece, and fish's succeeds`,
    );
}
