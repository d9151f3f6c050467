import * as sources from './sources.js';

const SOURCES = { ...sources };

/** A function that a translation defines when it needs it. */
export type Helper = keyof typeof SOURCES;

const CALLS: Partial<Record<Helper, readonly Helper[]>> = {
  'Invoke-Pipeline': ['Use-Stream', 'Wait-Program'],
  'Open-File': ['Get-Libc'],
  'Open-Output': ['Use-Stream'],
  'Open-Pipe': ['Use-Stream'],
  'Set-Descriptor': ['Get-Libc'],
  'Start-Program': ['Get-Libc'],
  'Use-Input': ['Get-Libc'],
  'Use-Pipe': ['Use-Input'],
  'Use-Stream': ['Set-Descriptor'],
};

/** The helper, after those that it calls. */
export const neededBy = (name: Helper): Helper[] => [...(CALLS[name] ?? []).flatMap(neededBy), name];

const linesOf = (name: Helper): string[] => SOURCES[name].trimEnd().split(/\r?\n/);

const isCode = (line: string): boolean => !line.startsWith('#');

export const laidOut = (name: Helper, withComments: boolean): string =>
  (withComments ? linesOf(name) : linesOf(name).filter(isCode)).join('\n');

const knownLines = new Map<Helper, string>();

/** Without its comments. A line of a helper goes on in the next only after `{`. */
export function onOneLine(name: Helper): string {
  const join = (text: string, line: string): string =>
    text + (text.endsWith('{') || /^ *(?:\}|clean )/.test(line) ? ' ' : '; ') + line.trimStart();
  const text = knownLines.get(name) ?? linesOf(name).filter(isCode).reduce(join);
  knownLines.set(name, text);
  return text;
}
