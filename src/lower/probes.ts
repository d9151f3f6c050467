import { readCall } from '../analysis/facts.js';
import { callsIn, isSteady } from '../analysis/search.js';
import { shapeOf } from '../analysis/word-shapes.js';
import { readOptions } from '../semantics/builtin-operands.js';
import { BASH_BUILTINS } from '../semantics/builtins.js';
import { KEYWORDS } from '../syntax/keywords.js';
import { quoteSh } from '../syntax/quote.js';
import type { Command, SimpleCommand, Word } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';
import type { Pass, Replacement } from './rewriting.js';
import { commandsFrom, discardsOutput, replaceCommands } from './rewriting.js';

/** What is printed of a name: nothing, what `command -v` prints, one word such as `file`, or a sentence. */
type Answer = 'nothing' | 'path' | 'kind' | 'sentence';

const LETTERS: Readonly<Record<string, string>> = { type: 'tpP', hash: 'r', command: 'vV' };

/**
 * Asking whether a command exists, and what it is.
 *
 *     type git > /dev/null    →    command -v git > /dev/null
 *     type -t git             →    if command -v git > /dev/null; then echo file; else false; fi
 *     PATH=bin type -P a      →    (PATH=bin; command -v a)
 */
export const lowerProbes: Pass = (job) =>
  replaceCommands(job, (command, { original }) => {
    const call = command.kind === 'simple' ? readCall(command, job) : undefined;
    if (command.kind !== 'simple' || call?.kind !== 'builtin') return undefined;
    const letters = LETTERS[call.name];
    const given = letters === undefined ? undefined : readOptions(call.name, call.words);
    if (!given || !('flags' in given) || given.beyond(letters ?? '')) return undefined;
    const { flags, operands } = given;
    if (call.name === 'command' && flags.size === 0) return undefined;
    // No target is known to keep a stale path, so there is nothing to forget.
    if (operands.length === 0) return flags.has('r') ? [] : undefined;
    const wantsFile = flags.has('P') || (flags.has('p') && !discardsOutput(command));
    if (wantsFile && operands.some(({ literal = '' }) => kindOfName(literal, job))) return undefined;
    const isQuiet = call.name === 'hash' || discardsOutput(command);
    const answer = isQuiet ? 'nothing' : flags.has('t') ? 'kind' : wantsFile || flags.has('v') ? 'path' : 'sentence';
    return probes(command, original, operands, answer, job);
  });

/** `command` succeeds if it finds any of the names, and `type` if it finds all. */
function probes(
  command: SimpleCommand,
  original: Command,
  names: readonly Word[],
  answer: Answer,
  job: Job,
): Replacement {
  const any = command.words[0]?.literal === 'command';
  const isRepeated = answer === 'kind' || answer === 'sentence';
  if (names.some((word) => shapeOf(word, job) !== 'one' || (isRepeated && !word.parts.every(isSteady))))
    return undefined;
  const texts = names.map((word, index) => probe(word, `@name${index}`, answer, original, job));
  if (texts.includes(undefined)) return undefined;
  const status = job.names.shared('probed');
  const each = texts.map((text) => `{ ${text}; } ${any ? `&& ${status}=0` : `|| ${status}=1`}; `);
  const text = texts.length === 1 ? `${texts[0]}` : `${status}=${any ? 1 : 0}; ${each.join('')}[ "$${status}" = 0 ]`;
  const holes: Record<string, Word[]> = Object.fromEntries(names.map((word, index) => [`name${index}`, [word]]));
  const path = command.assignments.find(({ name, append }) => name === 'PATH' && !append);
  if (command.assignments.length > (path ? 1 : 0)) return undefined;
  return commandsFrom(
    path ? `(PATH=@path; ${text})` : text,
    command,
    job,
    path ? { ...holes, path: [path.value] } : holes,
  );
}

function kindOfName(name: string, { variables }: Job): 'keyword' | 'function' | 'builtin' | undefined {
  if (KEYWORDS.has(name)) return 'keyword';
  return variables.functions.has(name) ? 'function' : BASH_BUILTINS.has(name) ? 'builtin' : undefined;
}

/** The text that asks about one name, which stands in it as `hole`. */
function probe(word: Word, hole: string, answer: Answer, at: Command, job: Job): string | undefined {
  const lookup = `command -v ${hole}`;
  if (answer === 'nothing' || answer === 'path')
    return answer === 'path' || discardsOutput(at) ? lookup : `${lookup} > /dev/null`;
  const found = job.names.shared('found');
  const kind = word.literal === undefined ? undefined : kindOfName(word.literal, job);
  if (answer === 'sentence') {
    // bash would print the function's own text.
    if (kind === 'function' || (word.literal === undefined && job.script.definesFunctions)) return undefined;
    if (kind) return `echo ${hole} is a shell ${kind}`;
    if (word.literal === undefined || mayHaveRun(word.literal, at, job))
      job.warn(
        word,
        'builtin',
        'bash words this otherwise for a builtin, and for a program that it has run before',
        'Use `command -v`.',
      );
    return `if ${found}=$(${lookup}); then echo ${hole} is "$${found}"; else echo ${hole} not found >&2; false; fi`;
  }
  const ofProgram = `if ${lookup} > /dev/null; then echo file; else false; fi`;
  const ofFunction = `case $(${lookup}) in ('') false ;; (*/*) echo file ;; (*) echo function ;; esac`;
  if (word.literal !== undefined) return kind === 'function' ? ofFunction : kind ? `echo ${kind}` : ofProgram;
  const [part, other] = word.parts;
  const names = (part && !other && job.variables.textsOf(part)) || [
    ...KEYWORDS,
    ...job.variables.functions,
    ...BASH_BUILTINS,
  ];
  const branches = (['keyword', 'function', 'builtin'] as const).flatMap((each) => {
    const patterns = [...new Set(names)].filter((name) => kindOfName(name, job) === each).map(quoteSh);
    return patterns.length > 0
      ? `(${patterns.join('|')}) ${each === 'function' ? ofFunction : `echo ${each}`} ;; `
      : [];
  });
  return `case ${hole} in ${branches.join('')}(*) ${ofProgram} ;; esac`;
}

/** Of such a program bash says `git is hashed (/usr/bin/git)`. */
function mayHaveRun(name: string, at: Command, job: Job): boolean {
  const here = job.places.of(at);
  return callsIn(job).some(([call, command]) => {
    const { owner, order } = job.places.of(command);
    const mayBeEarlier = here.owner || here.repeats || owner || order < here.order;
    return call.kind === 'program' && mayBeEarlier && (call.words[0]?.literal ?? name) === name;
  });
}
