import { readCall } from '../../../analysis/facts.js';
import { UNKNOWN } from '../../../analysis/values.js';
import { isCommonlyExported } from '../../../analysis/variables.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import { isBarePwd } from '../../../semantics/calls.js';
import { fileRead } from '../../../syntax/file-read.js';
import type { Block, CommandSubstitution, FileRedirect } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { type Code, program, subshell } from '../code.js';
import { planStreams, redirect } from '../commands/redirects.js';
import { printBlock } from '../control/lists.js';
import { catchExit } from '../control/status.js';
import { forkOf, type Place } from '../place.js';
import type { Printer } from '../printer.js';
import { quoteCsh } from '../quote.js';
import { Steps } from '../steps.js';
import { linesOf } from './output.js';
import { type Reference, reference } from './pieces.js';

export function printSubstituted(part: CommandSubstitution, steps: Steps): Code {
  const child = forkOf(steps.place, part.body);
  // bash turns `set -e` off inside a substitution.
  const options = child.options && { ...child.options, errexit: false };
  const place = { ...child, options, piped: true, observed: steps.keepsStatus };
  steps.substitutes = true;
  const input = fileRead(part.body);
  const code = catchExit(input ? printFile(input, place) : printBlock(part.body, place), place);
  const body = code.inner ?? code;
  if (!body.endsInPipe || place.printer.job.assumes.builtinsAgree) return body;
  // Backquotes end as a subshell does, by becoming their last program. One that reads everything outlasts the other
  // stages anyway, but bsd-csh then fails to start it about once in 300 runs, with "Command not found".
  return body.drains && !place.printer.job.variables.options.pipefail && place.printer.flavor === 'tcsh'
    ? body
    : subshell(body);
}

/** `$(< file)` */
export function printFile(input: FileRedirect, place: Place): Code {
  const { job, flavor } = place.printer;
  job.warn(input, 'substitution', `${flavor} needs the program \`cat\` to read this file, and bash needs none`);
  const steps = new Steps(place, true);
  return steps.before(redirect(program('cat'), planStreams([input], steps), steps));
}

/** A list of the lines that a text prints, less the empty ones. Outside double quotes csh would expand their braces and tildes. */
export function captureLines(text: string, steps: Steps, lines = steps.helper('output')): string {
  steps.add(`set ${lines} = (${inBackquotes(text, steps)})`);
  return lines;
}

export function inBackquotes(text: string, steps: Steps): string {
  // In backquotes a line break ends the command, even a quoted one, and tcsh drops a carriage return.
  const command = /[\n\r]|\\'/.test(text) ? `eval ${steps.printer.define(text)}` : text;
  steps.printer.checkLength(command);
  return /["$`!]/.test(command) ? `"\`"${quoteCsh(command)}"\`"` : `"\`${command || 'true'}\`"`;
}

/** `"$(…)"`: csh cuts the output into lines, so they are joined again. */
export function captureText(part: CommandSubstitution, steps: Steps): Reference {
  const { printer } = steps;
  const keepStatus = (status: string): void => {
    if (!steps.keepsStatus) return;
    steps.statusVariable ??= steps.helper('status');
    steps.add(`set ${steps.statusVariable} = ${status}`);
  };
  if (onlyPrintsDirectory(part.body, printer.job)) {
    keepStatus('0');
    return reference('cwd', { ...UNKNOWN, nonEmpty: true });
  }
  const code = printSubstituted(part, steps);
  const onlyTested = printer.readings.testedForEmpty.has(part);
  if (!onlyTested) checkEmptyLines(part, steps);
  const rest = captureLines(code.text, steps, onlyTested ? undefined : steps.own(printer.shared('lines')));
  keepStatus('$status');
  // Double quotes join the lines with spaces, which is as good for `-z` and `-n`.
  if (onlyTested) return reference(rest, { ...UNKNOWN, oneLine: true });
  return reference(joinLines(rest, '\n', steps), UNKNOWN);
}

/** Empties a list into one word, and returns the helper that holds it. Double quotes cannot join words with a line break. */
export function joinLines(rest: string, separator: '\n' | ' ', steps: Steps): string {
  const { printer } = steps;
  const joined = steps.helper('output');
  const gap = steps.own(printer.shared('gap'));
  const text = steps.own(printer.shared('text'));
  const between = printer.isOneLine || separator === ' ' ? printer.quote(separator) : '"\\\n"';
  const join = `set ${text} = $${text}:q$${gap}:q$${rest}[1]:q ${gap} = ${between}; shift ${rest}`;
  steps.add(`set ${text} ${gap}`);
  steps.add(repeat(`$#${rest}`, printer.define(join, 'join'), printer));
  steps.add(`set ${joined} = $${text}:q`);
  return joined;
}

/** `$(pwd)` */
export function onlyPrintsDirectory({ statements }: Block, job: Job): boolean {
  const command = onlyCommand(statements);
  if (command?.kind !== 'simple' || command.redirects.length + command.assignments.length > 0) return false;
  const call = readCall(command, job);
  return isBarePwd(call);
}

/** `repeat` strips the quotes off its words on the first round, so the text to run has to come from a variable each time. */
export function repeat(count: string, textVariable: string, printer: Printer): string {
  const text = `repeat ${count} eval 'eval ${textVariable}'`;
  // `tcsh -n` expands no variable, and so would find fault with the count.
  return printer.form === 'script' ? `eval ${printer.define(text, 'repeat')}` : text;
}

function checkEmptyLines(part: CommandSubstitution, { place }: Steps): void {
  const { job, flavor, readings, form } = place.printer;
  const receiver = readings.receiverOf(part);
  const seenOutside = (name: string): boolean =>
    form === 'session' || isCommonlyExported(name) || job.variables.usage(name).exported;
  if (receiver !== undefined && !readings.isReadWhole(receiver) && !seenOutside(receiver)) return;
  if (linesOf(part.body, job) !== 'any')
    job.note(
      part,
      'assumed',
      `this is taken to print no empty line; ${flavor} would drop one`,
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
