import type { ReadPlan } from '../../../analysis/plans/read.js';
import { spells, starting } from '../../../analysis/risks.js';
import { kindOf } from '../../../analysis/search.js';
import { isTakenAsExported } from '../../../analysis/variables.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { readOptions } from '../../../semantics/builtin-operands.js';
import type { CallOf, Declaration, OtherBuiltin, ShellOptions } from '../../../semantics/calls.js';
import type { Echo } from '../../../semantics/echo.js';
import { ALL_SET_OPTIONS } from '../../../semantics/options.js';
import type { FullRead } from '../../../semantics/read-options.js';
import { isName } from '../../../syntax/characters.js';
import { allQuoted } from '../../../syntax/nodes.js';
import { arrayValueOf, makeWord } from '../../../syntax/parts.js';
import { inQuotes } from '../../../syntax/quote.js';
import type { Assignment, SimpleCommand, Word } from '../../../syntax/tree.js';
import { passOn } from '../rewrite/passed-on.js';
import { asOneWord } from '../rewrite/separators.js';
import { SimpleCommands } from '../rewrite/simple.js';
import { asksIfSet } from '../unset-locals.js';
import { elementNamedBy } from './arrays.js';
import type { ZshWords } from './words.js';

const SHOPT_NAMES = { nullglob: 'nullglob', dotglob: 'globdots', failglob: 'nomatch' } as const;

export class ZshCommands extends SimpleCommands<ZshWords> {
  protected readonly readLetters = 'nstu';

  /** zsh's own echo reads the same options. */
  protected echoWithOptions({ words, newline, escapes }: Echo): string {
    const first = words[0] as Word;
    const head = `${this.rewrite.builtin('echo')} -${escapes ? 'e' : 'E'}${newline ? '' : 'n'}`;
    if (!spells(this.job.variables.valueOfWord(first), starting('-', /^-$/))) return this.call(head, words);
    // It drops a lone `-` after the options, so that one is given twice.
    if (shapeOf(first, this.job) === 'one' && first.parts.every((part) => part.kind === 'parameter' && !part.operation))
      return this.call(`${head} \${(M)\${:-${this.words.argument(first)}}:#-}`, words);
    this.job.warn(first, 'builtin', "zsh's `echo` drops a lone `-` here, and bash's prints it", 'Use printf.');
    return this.call(head, words);
  }

  protected echo({ words, newline, escapes }: Echo): string {
    if (escapes) return this.call(`${this.rewrite.builtin('echo')} -e${newline ? '' : 'n'}`, words);
    return this.call(`print -r${newline ? '' : 'n'} --`, words);
  }

  protected local(items: readonly Declaration[]): string {
    const flags = items.map((item) => this.exportFlag(item.name) + this.kindFlag(item));
    const unset = items.filter((item) => this.mustBeUnset(item)).map(({ name }) => this.words.variable(name));
    const ending = unset.length > 0 ? [`unset ${unset.join(' ')}`] : [];
    if (flags.every((flag) => flag === flags[0]))
      return this.sequence([`local ${flags[0]}${this.declarations(items)}`, ...ending]);
    const names = new Set<string>();
    for (const item of items) {
      if (item.assignment && [...this.job.uses.ofWords([item.assignment.value]).read].some((name) => names.has(name)))
        this.job.warn(
          item,
          'variable',
          'in bash this does not see the `local` before it on the line, and in zsh it does',
          'Give each a `local` of its own.',
        );
      names.add(item.name);
    }
    return this.sequence([
      ...items.map((item, index) => `local ${flags[index]}${this.declarations([item])}`),
      ...ending,
    ]);
  }

  private kindFlag({ name, assignment }: Declaration): string {
    const { array } = this.job.variables.usage(name);
    return array === 'associative' ? '-A ' : array && !assignment ? '-a ' : '';
  }

  /** Without a value, zsh's `local` makes a variable empty, or prints it if it is local already. */
  private mustBeUnset(item: Declaration): boolean {
    const { job, rewrite } = this;
    const { name, assignment } = item;
    if (assignment) return false;
    if (this.declaresAgain(name)) rewrite.options.add('typesetsilent');
    if (job.variables.usage(name).array || !asksIfSet(name, job)) return false;
    if (this.exportFlag(name) === '') return true;
    // `unset` would also take the export away.
    rewrite.options.add('typesettounset');
    job.requireVersion(item, '5.9', 'an exported `local` without a value');
    return false;
  }

  private declaresAgain(name: string): boolean {
    const { job } = this;
    const declarations = job.places.writesOf(name).filter(({ command }) => kindOf(command, job) === 'local');
    return (
      declarations.some(({ repeats }) => repeats) ||
      new Set(declarations.map(({ owner }) => owner)).size < declarations.length
    );
  }

  /** One value for a name that is an array elsewhere is its first element. */
  protected override declaration(assignment: Assignment): string {
    const { name, value, start, end } = assignment;
    const array = arrayValueOf(assignment);
    if (array && (assignment.append || array.kind !== 'array'))
      this.job.refuse(assignment, 'variable', 'zsh cannot add to an array while it declares it', 'Declare it first.');
    if (array || !this.job.variables.usage(name).array) return super.declaration(assignment);
    const items = [{ subscript: undefined, append: false, value: asOneWord(value) }];
    return super.declaration({
      ...assignment,
      value: makeWord([{ kind: 'array', items, associative: false, start, end }], start, end),
    });
  }

  /** Only `typeset` makes an array associative. */
  protected override assignments(assignments: readonly Assignment[]): string {
    const declared = assignments.filter((assignment) => {
      const array = arrayValueOf(assignment);
      return array?.kind === 'array' && array.associative;
    });
    const printed = super.assignments(assignments);
    if (declared.length === 0) return printed;
    if (declared.length === assignments.length && !declared.some(({ append }) => append))
      return `typeset -gA ${printed}`;
    return this.sequence([`typeset -gA ${declared.map(({ name }) => this.words.variable(name)).join(' ')}`, printed]);
  }

  /** In bash a local variable is exported if the one that it hides is. Names in capitals may be from the environment. */
  private exportFlag(name: string): string {
    if (this.job.variables.usage(name).array) return '';
    if (this.job.assumes.environmentIsCommon || (/[a-z]/.test(name) && !this.job.variables.usage(name).exported))
      return '';
    return isTakenAsExported(name, false) ? '-x ' : `\${\${(M)\${(t)${this.words.variable(name)}-}:#*export*}:+-x} `;
  }

  /** An associative array is emptied, since what is assigned to it later has keys. */
  protected override unset(names: readonly string[]): string {
    const maps = names.filter((name) => this.words.arrays.isAssociative(name));
    const others = names.filter((name) => !maps.includes(name));
    return this.sequence([
      ...(others.length > 0 ? [super.unset(others)] : []),
      ...maps.map((name) => `${this.words.variable(name)}=()`),
    ]);
  }

  /** zsh's `-f` and `-E` are other options. It always passes an ERR trap on to functions. */
  protected set({ options, positionals }: CallOf<'set'>, { words }: SimpleCommand): string {
    if (options.noglob === undefined && options.errtrace === undefined)
      return this.call('set', words.slice(words.findIndex(({ literal }) => literal === 'set') + 1));
    const named = ALL_SET_OPTIONS.filter((option) => options[option] !== undefined && option !== 'errtrace');
    if (named.length === 0 && !positionals) return this.rewrite.builtin('true');
    const flags = named.map((option) => ` ${options[option] ? '-' : '+'}o ${option}`).join('');
    return this.call(`set${flags}${positionals ? ' --' : ''}`, positionals ?? []);
  }

  protected shopt(options: ShellOptions): string[] {
    return Object.entries(SHOPT_NAMES).flatMap(([option, name]) => {
      const on = options[option as keyof typeof SHOPT_NAMES];
      return on === undefined ? [] : `${on ? 'setopt' : 'unsetopt'} ${name}`;
    });
  }

  protected readOptions({ array, delimiter, raw, silent, count, timeout }: FullRead, at: SimpleCommand): string {
    const { job, words } = this;
    if (delimiter !== '\n' && !raw)
      job.warn(at, 'builtin', 'zsh drops a separator that has a backslash before it, and bash keeps it', 'Add `-r`.');
    if (count)
      job.warn(
        count,
        'builtin',
        'zsh reads exactly this many characters, also past a line break, and does not split them',
      );
    if (timeout)
      job.warn(timeout, 'builtin', 'zsh waits this long only for the first character, and then fails with status 1');
    return [
      array ? ' -A' : '',
      silent ? ' -s' : '',
      delimiter === '\n' ? '' : ` -d ${job.quote(delimiter)}`,
      timeout ? ` -t ${words.value(allQuoted(timeout))}` : '',
      // Without `-u`, `-k` reads from the terminal.
      count ? ` -k ${words.value(allQuoted(count))} $([[ -t 0 ]] || ${this.rewrite.builtin('print')} -- -u0)` : '',
    ].join('');
  }

  /** zsh finds one more field after a separator at the end of the line, an empty one. */
  protected afterRead(read: string, { array, names }: FullRead, plan: ReadPlan | undefined, at: SimpleCommand): string {
    const { job, words } = this;
    const marks = plan?.signs ?? '\0';
    const last = array ?? names.at(-1);
    if (last === undefined || last === '_' || (!array && (marks === '' || job.assumes.builtinsAgree))) return read;
    if (!array && (!plan || /[ \t]/.test(plan.blanks))) {
      job.warn(
        at,
        'word-splitting',
        'if the last field ends in a separator, bash drops that and zsh keeps it',
        'Name one more variable, such as `_`.',
      );
      return read;
    }
    const name = words.variable(last);
    const set = marks.replace(/[^\w,:./]/g, '\\$&');
    const mark = marks.length === 1 ? set : `[${set}]`;
    const mend = array
      ? `[[ -n \${${name}[-1]} ]] || ${name}[-1]=()`
      : `[[ $${name} == *${mark}?* ]] || ${name}=\${${name}%${mark}}`;
    return `{ ${read}; () { ${mend}; return $1; } $?; }`;
  }

  protected mapfile({ array, trim, delimiter }: CallOf<'mapfile'>): string {
    const { job, words, rewrite } = this;
    const [name, line] = [words.variable(array), job.names.shared('line')];
    const options = delimiter === '\n' ? '' : ` -d ${job.quote(delimiter)}`;
    const ending = trim || delimiter === '' ? '' : delimiter === '\n' ? "$'\\n'" : inQuotes(delimiter);
    const loop = `while IFS= ${rewrite.builtin('read')} -r${options} ${line}; do ${name}+=("$${line}"${ending}); done`;
    return `() { local ${line}; ${name}=(); ${loop}; [[ -z $${line} ]] || ${name}+=("$${line}"); }`;
  }

  protected override other(call: OtherBuiltin): string {
    const { job, words } = this;
    const given = readOptions(call.name, call.words);
    if (!('flags' in given) || given.operands.length === 0) return super.other(call);
    const { flags, operands } = given;
    const names = operands.map(({ literal, assignment }) => assignment?.name ?? literal ?? '');
    if (call.name === 'unset' && !given.beyond('v')) {
      const steps = operands.map((word) =>
        isName(word.literal ?? '') ? `unset ${words.variable(word.literal ?? '')}` : this.unsetElement(word),
      );
      if (steps.every((step) => step !== undefined)) return this.sequence(steps);
    } else if (
      call.name === 'export' &&
      flags.has('n') &&
      !given.beyond('n') &&
      operands.every(({ assignment }) => assignment)
    )
      return this.call('typeset -g +x', operands);
    else if (flags.has('A') && names.some((name) => job.variables.usage(name).array === 'indexed'))
      job.refuse(
        call.words[0] as Word,
        'builtin',
        'it is not certain that this array is associative wherever it is used',
        'Declare it once, with `=()`.',
      );
    // In a function, zsh's `readonly` would make the variable local.
    return call.name === 'readonly' && flags.size === 0
      ? passOn(call, this.rewrite, (_head, rest) => this.call('typeset -gr', rest))
      : super.other(call);
  }

  private unsetElement(word: Word): string | undefined {
    const { job, words } = this;
    const part = elementNamedBy(word, job);
    if (!part) return undefined;
    const name = words.arrays.name(part.array);
    if (part.kind === 'elements') return words.arrays.isAssociative(part.array) ? undefined : `${name}=()`;
    if (words.arrays.isAssociative(part.array))
      return `unset "${name}${words.arrays.subscript(part.array, part.subscript, word, 'expansion')}"`;
    const { index } = part.subscript;
    if (!index || constantOf(index) !== -1n)
      job.warn(word, 'variable', 'bash leaves a gap, and zsh moves the later elements down or fills up to this index');
    return `${name}${words.arrays.subscript(part.array, part.subscript, word, 'assignment')}=()`;
  }
}
