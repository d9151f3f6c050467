import { UNKNOWN } from '../../analysis/values.js';
import { fileRead } from '../../syntax/file-read.js';
import type { Block, CommandSubstitution, FileRedirect } from '../../syntax/tree.js';
import { type Code, program, subshell } from './code.js';
import { printBlock } from './lists.js';
import { type Reference, reference } from './pieces.js';
import { forkOf, type Place } from './place.js';
import { quoteCsh } from './quote.js';
import { planStreams, redirect } from './redirects.js';
import { catchExit } from './status.js';
import { Steps } from './steps.js';

/** Programs that print names, numbers and dates, and so no empty line. */
const NO_EMPTY_LINES =
  /^(?:basename|date|dirname|hostname|id|mktemp|nproc|pwd|readlink|realpath|seq|tty|uname|wc|which|whoami)$/;

export function printSubstituted(part: CommandSubstitution, steps: Steps): Code {
  const place = { ...forkOf(steps.place), piped: true, observed: steps.keepsStatus };
  // bash turns `set -e` off inside a substitution.
  place.shell.options.errexit = false;
  steps.substitutes = true;
  const input = fileRead(part.body);
  const code = catchExit(input ? printFile(input, place) : printBlock(part.body, place), place);
  const body = code.inner ?? code;
  // Backquotes end as a subshell does. A last stage that reads everything outlasts the others anyway.
  return body.endsInPipe && (!body.drains || place.shell.options.pipefail) && !place.printer.job.idiomatic
    ? subshell(body)
    : body;
}

/** `$(< file)` */
function printFile(input: FileRedirect, place: Place): Code {
  const { job, flavor } = place.printer;
  job.warn(input, 'substitution', `${flavor} needs the program \`cat\` to read this file, and bash needs none`);
  const steps = new Steps(place, true);
  return steps.before(redirect(program('cat'), planStreams([input], steps), steps));
}

/** A list of the lines that a text prints, less the empty ones. Outside double quotes csh would expand their braces and tildes. */
export function captureLines(text: string, steps: Steps, lines = steps.helper()): string {
  steps.add(`set ${lines} = (${inBackquotes(text, steps)})`);
  return lines;
}

export function inBackquotes(text: string, steps: Steps): string {
  // In backquotes a line break ends the command, even a quoted one, and tcsh drops a carriage return.
  const command = /[\n\r]|\\'/.test(text) ? `eval ${steps.place.printer.define(text)}` : text;
  steps.place.printer.checkLength(command);
  return /["$`!]/.test(command) ? `"\`"${quoteCsh(command)}"\`"` : `"\`${command || 'true'}\`"`;
}

/** `"$(…)"`: csh cuts the output into lines, so they are joined again. */
export function captureText(part: CommandSubstitution, steps: Steps): Reference {
  const { printer } = steps.place;
  const code = printSubstituted(part, steps);
  if (code.text === 'pwd -L' && !steps.keepsStatus) return reference('cwd', { ...UNKNOWN, nonEmpty: true });
  checkEmptyLines(part, steps);
  const rest = captureLines(code.text, steps, steps.helper(printer.helper('lines')));
  if (steps.keepsStatus) {
    steps.statusVariable ??= steps.helper();
    steps.add(`set ${steps.statusVariable} = $status`);
  }

  const text = steps.helper(printer.helper('text'));
  const gap = steps.helper(printer.helper('gap'));
  const join = printer.define(`set ${text} = $${text}:q$${gap}:q$${rest}[1]:q ${gap} = "\\\n"; shift ${rest}`, 'join');
  const joined = steps.helper();
  steps.add(`set ${text} ${gap}`);
  steps.add(repeat(`$#${rest}`, join));
  steps.add(`set ${joined} = $${text}:q`);
  return reference(joined, UNKNOWN);
}

/** `repeat` strips the quotes off its words on the first round, so the text to run has to come from a variable each time. */
export const repeat = (count: string, textVariable: string): string => `repeat ${count} eval 'eval ${textVariable}'`;

function checkEmptyLines(part: CommandSubstitution, { place }: Steps): void {
  const { job, flavor } = place.printer;
  const name = onlyWriter(part.body) ?? '';
  if (NO_EMPTY_LINES.test(name) && !place.functions.has(name))
    job.note(
      part,
      'assumed',
      `\`${name}\` is taken to print no empty line; ${flavor} would drop one`,
      'Pipe the output into the command that needs it, if it can have empty lines.',
    );
  else
    job.warn(
      part,
      'substitution',
      `${flavor} drops the empty lines of this output, where bash drops only those at its end`,
      'Pipe the output into the command that needs it.',
    );
}

/** The program whose output is that of the block. */
function onlyWriter({ statements }: Block): string | undefined {
  const names = statements.flatMap(({ first, rest }) =>
    [first, ...rest.map((link) => link.pipeline)].map(({ commands }) => {
      const last = commands.at(-1);
      return last?.kind === 'simple' ? last.words[0]?.literal : undefined;
    }),
  );
  const writers = names.filter((name) => name !== 'cd');
  return writers.length === 1 ? writers[0] : undefined;
}
