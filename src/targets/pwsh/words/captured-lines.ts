// What the commands of a substitution print, as far as PowerShell's capture of lines depends on it.

import { kindOf } from '../../../analysis/search.js';
import { prints } from '../../../semantics/programs.js';
import { isLoop } from '../../../syntax/nodes.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Block, Command, CommandSubstitution } from '../../../syntax/tree.js';
import { blocksOf, pipelinesOf, walk } from '../../../syntax/walk.js';
import { callOf } from '../builtins/printf.js';
import type { Printer } from '../printer.js';

/** Itself, or an escape that `printf` and `echo -e` read as one. */
const CARRIAGE_RETURN = /\r|\\(?:r|0{0,2}15|[xuU]0*[dD])/;

/** The last stages of its pipelines. */
const writersOf = ({ statements }: Block): Command[] =>
  statements.flatMap(pipelinesOf).map(({ commands }) => commands.at(-1) as Command);

export function isOneLine(p: Printer, part: CommandSubstitution): boolean {
  const [writer, more] = writersOf(part.body);
  if (more || writer?.kind !== 'simple') return false;
  const call = callOf(p, writer);
  if (call.kind === 'program') return prints(call.words, 'one');
  return call.kind === 'echo' && p.job.variables.valueOfPart(part).oneLine;
}

/** Under `--idiomatic`, only the script itself may put empty lines at the end. */
export const mayEndBlank = (p: Printer, body: Block): boolean =>
  !p.native || writersOf(body).some((writer) => /^(?:echo|utility)$/.test(kindOf(writer, p.job)));

/** PowerShell captures lines, and forgets how each one ended. That loses nothing if only the last may be unfinished. */
export function survivesLines(p: Printer, body: Block, toTheEnd = false): boolean {
  let [whole, unfinished] = [true, false];
  const entered = new Set<string>();
  const write = (endsLine: boolean, repeats: boolean): void => {
    if (unfinished || (repeats && !endsLine)) whole = false;
    unfinished ||= !endsLine;
  };
  const enter = (name: string, repeats: boolean): void => {
    const isNew = !entered.has(name);
    entered.add(name);
    if (isNew) for (const definition of p.uses.functions.get(name) ?? []) visit(definition.body, repeats);
    else whole &&= !unfinished;
  };
  const visit = (command: Command, repeats: boolean): void => {
    const { redirects } = command;
    if (command.kind !== 'simple') {
      whole &&= redirects.every(({ fd, kind }) => fd === 0 || (fd === 2 && kind === 'file'));
      for (const writer of blocksOf(command).flatMap(writersOf)) visit(writer, repeats || isLoop(command));
      return;
    }
    const call = callOf(p, command);
    const silenced = redirects.some(({ kind, fd }) => kind === 'file' && fd === 1);
    if (silenced && !redirects.some(({ kind }) => kind === 'duplicate')) return;
    if (call.kind === 'function') enter(call.name, repeats);
    // On Windows a function writes an unfinished line to the console, past any capture.
    else if (call.kind === 'echo' && !call.newline && p.windows) whole = false;
    else if (call.kind === 'echo') write(call.newline && !call.escapes, repeats);
    else if (call.kind === 'lookup' || (call.kind === 'cd' && call.previous)) write(true, repeats);
    else if (call.kind === 'program' || call.kind === 'exec') write(p.native, repeats);
    else if (call.kind === 'utility' && call.name !== 'test' && call.name !== '[')
      write(call.name === 'pwd' || /\\n$/.test(call.words[1]?.literal ?? ''), repeats);
  };
  walk(body, {
    word(word) {
      whole &&= !CARRIAGE_RETURN.test(outlineOf(word));
    },
  });
  for (const writer of writersOf(body)) visit(writer, false);
  return whole && !(toTheEnd && unfinished);
}
