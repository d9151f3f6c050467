// What bash has gained since 3.2, the version of macOS. The versions are those of bash's NEWS and CHANGES.

import type { Write } from '../../../analysis/places.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { BASH_BUILTINS, shadowsProgram } from '../../../semantics/builtins.js';
import { arrayValueOf, outlineOf } from '../../../syntax/parts.js';
import type {
  Arithmetic,
  Braces,
  Command,
  Condition,
  Pipeline,
  RecentSyntax,
  Redirect,
  SimpleCommand,
  Span,
  Word,
  WordPart,
} from '../../../syntax/tree.js';
import { primariesOf, walk } from '../../../syntax/walk.js';
import { argumentsOf } from '../../../translation/bash-state.js';
import type { Job } from '../../../translation/job.js';
import { matchesDotEntries } from '../../shared/dot-globs.js';
import type { Unchecked } from '../old-errexit.js';
import { uncheckedByOldBash } from '../old-errexit.js';

export interface Need {
  readonly at: Span;
  readonly version: string;
  readonly what: string;
  /** An older bash cannot even parse it. */
  readonly isSyntax?: boolean;
  /** The printer has a form that bash 3.2 reads. */
  readonly avoidable?: boolean;
}

/** Builtins as they are spelled, with NUL for an expansion and a line break after each word. */
const BUILTINS: readonly (readonly [pattern: RegExp, version: string, what: string])[] = [
  [/^(?:mapfile|readarray)\n/, '4.0', '`mapfile`'],
  [/^(?:mapfile|readarray)\n(?:-.*\n)*-t?d/, '4.4', '`mapfile -d`'],
  [/^(?:declare|typeset|local|readonly)\n(?:-.*\n)*-\w*A/, '4.0', 'an associative array'],
  [/^(?:declare|typeset|local)\n(?:-.*\n)*-\w*[lu]/, '4.0', '`declare -l` or `-u`'],
  [/^(?:declare|typeset|local)\n(?:-.*\n)*-\w*g/, '4.2', '`declare -g`'],
  [/^(?:declare|typeset|local|unset)\n(?:-.*\n)*-\w*n/, '4.3', 'a name reference'],
  [/^(?:declare|typeset|local)\n(?:-.*\n)*-\w*I/, '5.1', '`local -I`'],
  [/^local\n-\n/, '4.4', '`local -`'],
  [/^read\n(?:.*\n)*-[ers]*(?:i|t\n?(?:\d*\.|0\n))/, '4.0', 'this option of `read`'],
  [/^read\n(?:.*\n)*-[ers]*N/, '4.1', '`read -N`'],
  [/^wait\n(?:-.*\n)*-\w*n/, '4.3', '`wait -n`'],
  [/^wait\n(?:-.*\n)*-\w*f/, '5.0', '`wait -f`'],
  [/^wait\n(?:-.*\n)*-\w*p/, '5.1', '`wait -p`'],
  [/^shopt\n(?:.*\n)*globstar\n/, '4.0', '`globstar`'],
  [/^shopt\n(?:.*\n)*lastpipe\n/, '4.2', '`lastpipe`'],
  [/^shopt\n(?:.*\n)*inherit_errexit\n/, '4.4', '`inherit_errexit`'],
  [/^shopt\n(?:.*\n)*(?:globskipdots|patsub_replacement)\n/, '5.2', 'this option of `shopt`'],
  [/^printf\n-v\n\w+\[/, '4.1', '`printf -v` into an array'],
  [/^printf\n(?:-v\n.*\n|--\n)?.*%[-\d.]*\(/, '4.2', '`%(…)T`'],
  [/^printf\n(?:-v\n.*\n|--\n)?.*%[-\d.]*Q/, '5.2', '`%Q`'],
  [/^(?:printf\n(?:-v\n.*\n|--\n)?|echo\n-n?en?\n(?:.*\n)*).*\\[uU][\da-fA-F]/, '4.2', '`\\u`'],
  [/^(?:test|\[)\n(?:!\n)?-v\n/, '4.2', '`test -v`'],
  [/^unset\n(?:.*\n)*\w+\[-/, '4.3', 'a negative index'],
];

const VARIABLES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    BASHPID: '4.0',
    BASHOPTS: '4.1',
    EPOCHSECONDS: '5.0',
    EPOCHREALTIME: '5.0',
    BASH_ARGV0: '5.0',
    SRANDOM: '5.1',
  }),
);

const SYNTAX: Readonly<Record<RecentSyntax['kind'], Omit<Need, 'at'> | undefined>> = {
  coproc: { version: '4.0', what: '`coproc`', isSyntax: true },
  'match-in-replacement': { version: '5.2', what: '`&` in a replacement' },
  'unicode-escape': { version: '4.2', what: '`\\u`', avoidable: true },
  // It depends on how many words the braces give.
  'padded-or-stepped-range': undefined,
};

const MAX_SPELLED_OUT = 32;

/** `&>>`, which is read as `>>` and a duplicate. */
export function appendsBoth(redirect: Redirect, index: number, redirects: readonly Redirect[]): boolean {
  const next = redirects[index + 1];
  return (
    redirect.kind === 'file' && redirect.operator === '>>' && next?.kind === 'duplicate' && next.shorthand === '&>'
  );
}

const isNegative = (index: Arithmetic | undefined): boolean => ((index && constantOf(index)) ?? 0n) < 0n;

/** All that a script needs of a bash after 3.2. */
export class Needs {
  readonly all: Need[] = [];
  readonly spelledOut = new Set<Braces>();
  /** `"${a[@]}"` where the array may be empty, which `set -u` took for an error before 4.4. */
  readonly emptyLists = new Map<Word, string>();
  readonly unchecked: ReadonlyMap<Pipeline, Unchecked>;
  private readonly job: Job;
  /** Where the words start that have a range which bash 3.2 lacks. */
  private readonly ranges = new Set<number>();
  /** Those in `${a[@]+"${a[@]}"}`. */
  private readonly tested = new Set<Word>();
  private around: Span = { start: 0, end: 0 };

  constructor(job: Job) {
    this.job = job;
    const { body, recentSyntax } = job.script;
    this.unchecked = uncheckedByOldBash(job);
    for (const [at, kind] of this.unchecked)
      this.all.push({
        at,
        version: kind === 'test' ? '4.1' : '4.0',
        what: '`set -e` for this command',
        avoidable: true,
      });
    for (const at of recentSyntax) {
      const need = SYNTAX[at.kind];
      if (need) this.all.push({ at, ...need });
      else this.ranges.add(at.start);
    }
    walk(body, {
      command: (command) => this.command(command),
      word: (word) => this.word(word),
      part: (part) => this.part(part),
    });
  }

  private add(at: Span, version: string, what: string, isSyntax = false): void {
    this.all.push({ at, version, what, isSyntax });
  }

  private command(command: Command): void {
    this.around = command;
    for (const [index, at] of command.redirects.entries()) {
      if (at.kind === 'named') this.add(at, '4.1', 'a descriptor that is kept in a variable');
      else if (appendsBoth(at, index, command.redirects) || (at.kind === 'duplicate' && at.shorthand === '|&'))
        this.all.push({ at, version: '4.0', what: '`&>>` or `|&`', isSyntax: true, avoidable: true });
    }
    if (command.kind === 'simple') this.builtin(command);
    else if (command.kind === 'test') this.condition(command.condition);
    else if (command.kind === 'case' && command.items.some(({ terminator }) => terminator !== ';;'))
      this.add(command, '4.0', 'a `case` branch that falls through', true);
    if (!this.job.assumes.globsMatch)
      for (const word of argumentsOf(command))
        if (matchesDotEntries(word)) this.add(word, '5.2', 'a pattern that leaves out `.` and `..`');
  }

  private builtin(command: SimpleCommand): void {
    const { words, program } = command;
    const rest = words.slice(
      Math.max(
        0,
        words.findIndex(({ literal }) => literal !== 'command' && literal !== 'builtin'),
      ),
    );
    const name = rest[0]?.literal ?? '';
    if (!BASH_BUILTINS.has(name) || (program && shadowsProgram(name))) return;
    const spelled = rest
      .slice(0, 16)
      .map((word) => `${outlineOf(word).slice(0, 500).replaceAll('\n', ' ')}\n`)
      .join('');
    for (const [pattern, version, what] of BUILTINS) if (pattern.test(spelled)) this.add(command, version, what);
  }

  private condition(condition: Condition): void {
    for (const test of primariesOf(condition)) {
      if (test.kind !== 'unary' || !/^-[vR]$/.test(test.operator)) continue;
      const plain = test.operator === '-v' && !outlineOf(test.operand).includes('[');
      this.add(test.operand, plain ? '4.2' : '4.3', `\`${test.operator}\``, true);
    }
  }

  private word(word: Word): void {
    const { braces, parts } = word;
    if (braces && this.ranges.delete(word.start)) {
      const avoidable = braces.count <= MAX_SPELLED_OUT;
      if (avoidable) this.spelledOut.add(braces);
      this.all.push({ at: word, version: '4.0', what: 'a range with leading zeros or a step', avoidable });
    }
    const [part, other] = parts;
    if (part?.kind !== 'elements' || other || part.sign !== '@' || !part.quoted || part.operation) return;
    if (this.tested.has(word) || !this.mayBeEmpty(part.array)) return;
    this.emptyLists.set(word, part.array);
    this.all.push({ at: word, version: '4.4', what: 'an empty array under `set -u`', avoidable: true });
  }

  private mayBeEmpty(array: string): boolean {
    const { job } = this;
    if (!job.variables.options.nounset || job.assumes.variablesAreSet) return false;
    const writes = job.places.writesOf(array);
    const fills = ({ assignment }: Write): boolean => {
      const value = assignment && arrayValueOf(assignment);
      return (
        value?.kind === 'array' &&
        (assignment?.append || value.items.some((item) => shapeOf(item.value, job) === 'one'))
      );
    };
    return writes[0]?.assignment?.append !== false || !writes.every(fills);
  }

  private part(part: WordPart): void {
    const at = 'start' in part ? part : this.around;
    const version = part.kind === 'parameter' ? VARIABLES.get(part.name) : undefined;
    if (version && part.kind === 'parameter' && !part.operation) this.add(at, version, `\`$${part.name}\``);
    if (part.kind === 'transform')
      this.add(at, part.letter === 'k' ? '5.2' : 'UuLK'.includes(part.letter) ? '5.1' : '4.4', `\`@${part.letter}\``);
    else if (part.kind === 'extended-glob' && !this.job.variables.options.extglob)
      this.add(at, '4.1', 'an extended glob without `shopt`', true);
    else if ('subscript' in part && isNegative(part.subscript.index))
      this.add(at, part.kind === 'element' ? '4.2' : '4.3', 'a negative index');
    const operation = 'operation' in part ? part.operation : undefined;
    if (operation?.kind === 'case') this.add(at, '4.0', 'a change of case');
    else if (operation?.kind === 'slice' && isNegative(operation.length)) this.add(at, '4.2', 'a negative length');
    else if (operation?.kind === 'alternative') this.tested.add(operation.word);
  }
}
