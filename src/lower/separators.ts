import { readCall } from '../analysis/facts.js';
import { hasInnerStructure, isUnquotedExpansion } from '../analysis/word-shapes.js';
import { namesSetBy, runsText } from '../semantics/calls.js';
import { allQuoted, literalWord, quotedWord } from '../syntax/nodes.js';
import { assignmentWord, makeParameter, makeWord } from '../syntax/parts.js';
import type { Command, SimpleCommand, Statement, Word, WordPart } from '../syntax/tree.js';
import { walkExpansions } from '../syntax/walk.js';
import { argumentsOf } from '../translation/bash-state.js';
import type { Job } from '../translation/job.js';
import type { Pass, Replacement } from './rewriting.js';
import { commandsFrom, replaceCommands } from './rewriting.js';
import { stretchesOf } from './stretches.js';

const DEFAULT = ' \t\n';

/**
 * Where the text shows which IFS holds, the uses get it themselves and the variable is only a value.
 *
 *     IFS=,; read a b      →    separators=,; IFS=, read a b
 *     IFS=,; echo "$*"     →    …; for word in "$@"; do joined=$joined$glue$word glue=,; done; echo "$joined"
 *     IFS=,; set -- $x     →    …; IFS=, read -r -d '' -a fields < <(printf %s "$x"); set -- "${fields[@]}"
 */
export const lowerSeparators: Pass = (job) => {
  /** The variables that keep an earlier IFS, as `old=$IFS` does. */
  const saved = new Map<string, string>();
  const stretches = stretchesOf<string>(job, DEFAULT, (command, current) => {
    const call = readCall(command, job);
    if (runsText(call)) return null;
    if (call.kind === 'unset' && call.names.includes('IFS')) return job.uses.script.read.has('IFS') ? null : DEFAULT;
    if (call.kind !== 'nothing')
      return namesSetBy(call).includes('IFS') ||
        (call.kind === 'function' && command.assignments.some(({ name }) => name === 'IFS'))
        ? null
        : undefined;
    let value: string | null | undefined;
    for (const { name, append, value: word } of command.assignments) {
      const [only, other] = word.parts;
      const source = !other && only?.kind === 'parameter' && !only.operation ? only.name : '';
      if (name === 'IFS') value = append ? null : (word.literal ?? saved.get(source) ?? null);
      else if (
        source === 'IFS' &&
        value === undefined &&
        job.places.writesOf(name).length === 1 &&
        job.places.of(command).certain
      )
        saved.set(name, current);
    }
    return value;
  });
  if (!stretches) return undefined;
  const variable = job.names.fresh('separators');
  let complete = true;
  const body = replaceCommands(
    job,
    (command, { original }) => {
      const separators = stretches.at(original);
      if (command.kind === 'simple' && stretches.switches.has(original)) {
        const assignments = command.assignments.map((each) =>
          each.name === 'IFS' ? { ...each, name: variable } : each,
        );
        complete &&= !job.uses.of(command).read.has('*');
        return [
          {
            ...command,
            redirects: [],
            assignments,
            words: command.words.map((word) => (word.literal === 'IFS' ? literalWord(variable, word) : word)),
          },
        ];
      }
      const replacement = separators === DEFAULT ? undefined : underSeparators(command, separators, job);
      complete &&= replacement !== null;
      return replacement ?? undefined;
    },
    { expansion: (part) => (part.kind === 'parameter' && part.name === 'IFS' ? { ...part, name: variable } : part) },
  );
  if (!body || !complete) return undefined;
  const start = job.uses.script.read.has('IFS')
    ? commandsFrom(`${variable}=$' \\t\\n'`, { start: 0, end: 0 }, job)
    : [];
  return { ...body, statements: [...start, ...body.statements] };
};

const joins = (part: WordPart): boolean =>
  (part.kind === 'parameter' ? part.name === '*' : 'sign' in part && part.sign === '*') &&
  !('operation' in part && part.operation?.kind === 'length');

/** Gives null for a use of IFS that has no other spelling. */
function underSeparators(command: Command, separators: string, job: Job): Replacement | null {
  const holes = { separators: [quotedWord(separators, command)] };
  const before: Statement[] = [];
  const own = (source: string, words: Readonly<Record<string, readonly Word[]>> = {}): readonly Statement[] =>
    commandsFrom(source, command, job, { ...holes, ...words });
  let complete = true;
  const mayBeCut = (part: WordPart): boolean =>
    (isUnquotedExpansion(part) || (part.kind === 'arithmetic' && !part.quoted)) &&
    !(job.variables.valueOfPart(part).integer && !/[-\d]/.test(separators));

  const joined = (part: WordPart): WordPart => {
    if (!joins(part) || separators.startsWith(' ')) return part;
    if (part.kind === 'keys' || !('operation' in part) || part.operation || !part.quoted) complete = false;
    const [name, word] = [job.names.fresh('joined'), job.names.shared('word')];
    const list = part.kind === 'elements' ? `\${${part.array}[@]}` : '$@';
    const glue = [quotedWord([...separators][0] ?? '', command)];
    const mark = job.names.shared('glue');
    before.push(
      ...own(`${name}= ${mark}=; for ${word} in "${list}"; do ${name}=$${name}$${mark}$${word} ${mark}=@glue; done`, {
        glue,
      }),
    );
    return makeParameter(name, command);
  };
  const split = (word: Word): Word => {
    if (word.assignment) return assignmentWord({ ...word.assignment, value: whole(word.assignment.value) });
    const [part, other] = word.parts;
    if (!part || !word.parts.some(mayBeCut)) return whole(word);
    if (
      other ||
      part.kind === 'elements' ||
      joins(part) ||
      hasInnerStructure(part) ||
      (part.kind === 'parameter' && part.name === '@') ||
      job.variables.valueOfPart(part).wildcards
    )
      complete = false;
    // A failure would end only the substitution that the value moves into.
    if (job.variables.mayFail(part) || ('operation' in part && part.operation?.kind === 'assign')) complete = false;
    const name = job.names.fresh('fields');
    before.push(
      ...own(`IFS=@separators read -r -d '' -a ${name} < <(printf %s @value) || true`, { value: [allQuoted(word)] }),
    );
    return makeWord(
      [
        {
          kind: 'elements',
          array: name,
          sign: '@',
          quoted: true,
          operation: undefined,
          start: word.start,
          end: word.end,
        },
      ],
      word.start,
      word.end,
    );
  };
  const whole = (word: Word): Word =>
    word.parts.some(joins) ? makeWord(word.parts.map(joined), word.start, word.end) : word;

  let changed = command;
  if (command.kind === 'for') changed = { ...command, words: command.words.map(split) };
  else if (command.kind === 'simple') changed = simpleUnder(command, holes.separators[0] as Word, split, whole, job);
  // Whatever is left would be cut or joined at blanks.
  walkExpansions(changed, {
    enter: () => undefined,
    part(part) {
      complete &&= !joins(part) || separators.startsWith(' ');
    },
  });
  complete &&=
    !argumentsOf(changed).some(({ parts }) => parts.some(mayBeCut)) &&
    (before.length === 0 || !job.status.sees(command));
  if (!complete) return null;
  return changed === command ? undefined : [...before, { ...changed, redirects: [] }];
}

function simpleUnder(
  command: SimpleCommand,
  separators: Word,
  split: (word: Word) => Word,
  whole: (word: Word) => Word,
  job: Job,
): SimpleCommand {
  const assignments = command.assignments.map((each) => ({ ...each, value: whole(each.value) }));
  const reads = readCall(command, job).kind === 'read' && !assignments.some(({ name }) => name === 'IFS');
  const prefix = reads
    ? [{ name: 'IFS', append: false, value: separators, start: command.start, end: command.start }]
    : [];
  return { ...command, assignments: [...prefix, ...assignments], words: command.words.map(split) };
}
