import { type ReadPlan, readPlanOf } from '../../../analysis/plans/read.js';
import type { Call, Read } from '../../../semantics/calls.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import { enclosed } from '../code.js';
import { checkSharing } from '../commands/streams.js';
import { constant, LAST, type Step, sequence, settled } from '../control/status.js';
import type { Printer } from '../printer.js';
import { joined, stringValue } from '../words/words.js';

export function printRead(p: Printer, command: SimpleCommand, call: Read): Step {
  const line = `(${readLine(p, command, call.delimiter, call.raw)})`;
  return settled(sequence(call.prompt ? printPrompt(p, call.prompt) : '', assignFields(p, command, call, line)));
}

/** `read -r … <<< "$text"`, which needs no stream. */
export function readHereString(p: Printer, command: SimpleCommand, call: Read): Step | undefined {
  const [redirect, other] = command.redirects;
  const fits =
    call.raw &&
    call.delimiter === '\n' &&
    !call.prompt &&
    command.assignments.every(({ value }) => value.literal !== undefined);
  if (!fits || other || redirect?.kind !== 'here-string' || redirect.fd !== 0) return undefined;
  const text = enclosed(stringValue(p, redirect.word));
  const line = p.job.variables.valueOfWord(redirect.word).oneLine ? text : `${text}.Split("\`n")[0]`;
  return constant(assignFields(p, command, call, line));
}

/** Cuts a line into the variables of a `read`. Unless it is raw, a NUL in the line marks an escaped character. */
export function assignFields(p: Printer, command: SimpleCommand, call: Read, line: string): string {
  const { names, array, raw } = call;
  const unmarked = (value: string): string => (raw ? value : `${value} -replace '\\0'`);
  const { separators } = planOf(p, command, call);
  const [blanks, others] = [/[ \t\n]/g, /[^ \t\n]/g].map((kind) => setOf(separators.match(kind) ?? []));
  const escaped = raw ? '' : String.raw`(?<!\0)`;
  const trimmed =
    p.native && separators === ' \t\n' ? '' : `${p.string(separators.replace(/[^ \t\n]/g, ''))}.ToCharArray()`;
  // The look-behind lets only the first blank of a run try to reach the end.
  const ends = `^${blanks}+|${escaped}(?<!${escaped}${blanks})${blanks}+\\z`;
  const trim = blanks && (raw ? `.Trim(${trimmed})` : ` -replace '${ends}'`);
  const [first = 'REPLY'] = names;
  if (names.length <= 1 && !others && !array) return p.storage.assign(first, unmarked(`${line}${trim}`));

  const around = blanks && `${blanks}*`;
  const cut = [others && `${around}${escaped}${others}${around}`, blanks && `${blanks}+`].filter(Boolean).join('|');
  if (array) {
    // A separator at the end closes the last field, and opens no other.
    const all = cut === '' ? `@(${line} -like '?*')` : `${line}${trim} -csplit '${escaped}(?:${cut})'`;
    const target = p.storage.reference(array);
    const shorten = `if (!${target}[-1]) { ${target} = @(${target} | Select-Object -SkipLast 1) }`;
    return sequence(`${target} = @(${unmarked(all)})`, cut && shorten);
  }
  const parts = p.temporary('fields');
  const split = cut === '' ? `@(${line})` : `${line}${trim} -csplit '${escaped}(?:${cut})', ${names.length}`;
  const assignments = names.map((name, index) => {
    let value = `"$(${parts}[${index}])"`;
    // One separator after the last field only ends it.
    if (others && index === names.length - 1)
      value += ` -creplace '(?s)^((?:\\0.|(?!${setOf([...separators])})[^\\0])*)${around}${others}\\z', '$1'`;
    return p.storage.assign(name, unmarked(value));
  });
  return sequence(`${parts} = ${split}`, ...assignments);
}

function readLine(p: Printer, command: SimpleCommand, delimiter: string, raw: boolean): string {
  const end = delimiter === '\n' ? '' : ` ${delimiter.charCodeAt(0) || 0}`;
  return `${p.helper('Read-Line')} ${streamOf(p, command)}${end}${raw ? ' -Raw' : ''}`;
}

export function printMapfile(p: Printer, command: SimpleCommand, call: Call & { kind: 'mapfile' }): Step {
  const line = p.temporary('line');
  const kept = call.trim || call.delimiter === '' ? line : `${LAST} ? ${line} : ${line} + ${p.string(call.delimiter)}`;
  const loop = `while ((${line} = ${readLine(p, command, call.delimiter, true)}) -or !${LAST}) { ${kept} }`;
  return constant(`${p.storage.reference(call.array)} = @(${loop})`);
}

/** bash expands the prompt even where it does not show it. */
function printPrompt(p: Printer, prompt: Word): string {
  const runs = prompt.literal === undefined && (p.uses.ofWords([prompt]).substitutes || !p.native);
  const text = runs ? p.temporary('prompt') : joined(p, prompt);
  const shown = p.place.streams.input.kind === 'inherited';
  return sequence(
    runs ? `${text} = ${joined(p, prompt)}` : '',
    shown ? `if (![Console]::IsInputRedirected) { [Console]::Error.Write(${text}) }` : '',
  );
}

function setOf(characters: readonly string[]): string {
  const spell = (character: string): string =>
    /[\w ,:;=/.]/.test(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const inside = characters.map((character) => ({ '\t': '\\t', '\n': '\\n' })[character] ?? spell(character));
  return characters.length === 0 ? '' : `[${inside.join('')}]`;
}

function planOf(p: Printer, command: SimpleCommand, call: Read): ReadPlan {
  const original = p.place.command?.kind === 'simple' ? p.place.command : command;
  const remedy = 'Give it as literal text before `read`, as in `IFS=: read a b`.';
  return (
    readPlanOf(original, call, p.job) ??
    p.job.refuse(command, 'word-splitting', 'for pwsh, the IFS of this `read` must be known', remedy)
  );
}

function streamOf(p: Printer, command: SimpleCommand): string {
  const { input } = p.place.streams;
  if (input.kind === 'feed') return '([IO.Stream]::Null)';
  if (input.kind === 'inherited')
    return (p.place.inBlock || p.place.piped || p.place.owner) && !p.windows
      ? `(${p.helper('Get-Input')})`
      : '([Console]::OpenStandardInput())';
  if (input.readBy === 'program') checkSharing(p, command);
  input.readBy = 'read';
  return input.variable;
}
