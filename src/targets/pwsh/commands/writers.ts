import { commandsIn } from '../../../analysis/search.js';
import { endsByItself, isFilter } from '../../../semantics/programs.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Command, FileRedirect, SimpleCommand, Word } from '../../../syntax/tree.js';
import type { Printer } from '../printer.js';
import { fallShort } from './descriptors.js';
import { opensFile } from './redirects.js';
import { sinkOf } from './streams.js';

const filesOf = ({ redirects }: Command): FileRedirect[] =>
  redirects
    .filter(opensFile)
    .filter(({ target }) => !target.literal?.startsWith('/dev/') && target.parts[0]?.kind !== 'process');

const outputsOf = (command: Command): FileRedirect[] => filesOf(command).filter(({ operator }) => operator !== '<');

/** The same text, with the same variables in the same places. */
function spelling(word: Word): string {
  const names = word.parts.flatMap((part) => (part.kind === 'parameter' ? part.name : []));
  return [outlineOf(word).replace(/^\.\//, ''), ...names].join('\0');
}

export const isSameFile = (a: FileRedirect, b: FileRedirect): boolean => spelling(a.target) === spelling(b.target);

/** On Unix a doubt costs only length, so two paths differ only if their last names do. */
function mayBeSameFile(p: Printer, a: FileRedirect, b: FileRedirect): boolean {
  if (p.windows || p.assumes.builtinsAgree) return isSameFile(a, b);
  const [first = '', second = ''] = [a, b].map(({ target }) => /[^/\0]*$/.exec(outlineOf(target))?.[0]);
  const isOpen = ({ target }: FileRedirect): boolean => /\0[^/]*$/.test(outlineOf(target));
  return first === second || (isOpen(a) && second.endsWith(first)) || (isOpen(b) && first.endsWith(second));
}

/** Commands that run at once, one of which writes a file that another has open. */
export function checkWriters(p: Printer, commands: readonly Command[]): void {
  const files = commands.flatMap((command) => filesOf(command).map((file) => ({ command, file })));
  for (const [index, { command, file }] of files.entries()) {
    const clashes = files.slice(0, index).some((earlier) => {
      const operators = earlier.file.operator + file.operator;
      // Two `>>` of one command share one writer.
      const isHarmless =
        operators === '<<' || (operators === '>>>>' && earlier.command === command && isSameFile(earlier.file, file));
      return !isHarmless && mayBeSameFile(p, earlier.file, file);
    });
    if (clashes) clash(p, file);
  }
}

/** In `{ a; b >> f; c; } > f` bash goes on at its own position, and the translation at the end of the file. */
export function checkInnerWriters(p: Printer, command: Command): void {
  const own = command.kind === 'simple' ? [] : outputsOf(command).filter(({ operator }) => operator !== '>>');
  if (own.length === 0) return;
  for (const inner of commandsIn(command).slice(1)) {
    const file = outputsOf(inner).find((each) => own.some((outer) => mayBeSameFile(p, each, outer)));
    if (file) clash(p, file);
  }
}

/** A job of the script, or a program that is not known, may append to the same file meanwhile. */
export function checkAppending(p: Printer, { words }: SimpleCommand, isBuiltin: boolean): void {
  const appends = [1, 2].map((fd) => sinkOf(p.place.streams, fd)).some((sink) => sink.kind === 'file' && sink.isShared);
  const isAlone = !p.uses.script.startsJob && (isBuiltin || endsByItself(words) || isFilter(words));
  if (appends && !isAlone && !p.windows && !p.assumes.builtinsAgree) p.fellShort = true;
}

function clash(p: Printer, file: FileRedirect): void {
  const message = 'this file is open twice at once, and pwsh does not share it as bash does';
  fallShort(p, file, 'warn', message, 'Give each a file of its own.');
}
