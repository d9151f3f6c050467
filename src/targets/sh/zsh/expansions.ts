import { holding, mayBe, spells } from '../../../analysis/risks.js';
import { isName } from '../../../syntax/characters.js';
import type {
  Elements,
  Fallback,
  Indirect,
  Parameter,
  Transform,
  VariableNames,
  WordPart,
} from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import type { Rewrite } from '../rewrite/rewrite.js';
import { joinedLists } from '../rewrite/separators.js';
import { skipsTrap } from '../rewrite/traps.js';
import { inBraces, type Operated, printOperation, type Subject } from './operations.js';
import type { ZshWords } from './words.js';

const ARGUMENTS = '@';
const NAMES_LIST = holding('@*[', /^(?:[@*]$|\w+\[)/);

/** zsh splits the word of `${=V:-word}` at its blanks before it reads these. */
const isCutOpen = (part: WordPart): boolean =>
  'quoted' in part &&
  !part.quoted &&
  (part.kind === 'arithmetic' || part.kind === 'element' || ('operation' in part && part.operation !== undefined));

/** No quotes keep a piece of it together, so that its result can be split as a whole. */
function splitsEverywhere(part: WordPart): boolean {
  const inner = 'operation' in part && part.operation && 'word' in part.operation ? part.operation.word.parts : [];
  return 'quoted' in part && !part.quoted && inner.every(splitsEverywhere);
}

/** The expansions that zsh spells otherwise than bash. */
export class ZshExpansions {
  private readonly job: Job;
  private readonly rewrite: Rewrite;
  private readonly words: ZshWords;

  constructor(rewrite: Rewrite, words: ZshWords) {
    this.job = rewrite.job;
    this.rewrite = rewrite;
    this.words = words;
  }

  /** `splits`: the result is to be cut at blanks. */
  print(part: Operated, splits: boolean): string {
    const { job, words } = this;
    const { operation } = part;
    const subject = this.subject(part);
    if (operation?.kind === 'length')
      return inBraces(
        { ...subject, name: subject.name === ARGUMENTS ? '#' : `#${subject.name}` },
        part.kind === 'element' && this.rewrite.mayHave('nounset') ? '-' : '',
        false,
      );
    if (this.isJoined(part) && !(operation && 'word' in operation))
      return `\${(j: :)${operation ? printOperation(part, subject, job, words, false) : subject.name}}`;
    if (!operation) return part.kind === 'elements' ? this.elements(part, splits) : inBraces(subject, '', splits);
    if (!('word' in operation)) {
      const print = (): string => printOperation(part, subject, job, words, splits);
      // zsh would replace in the empty text that it makes of an array which is not set.
      return part.kind === 'elements' && operation.kind === 'replace' ? words.arrays.ifSet(part.array, print) : print();
    }
    if (part.kind === 'element' && operation.kind === 'assign') words.arrays.checkGap(part.array, part.subscript, part);
    const { parts } = operation.word;
    if (splits && operation.kind !== 'assign' && parts.some(isCutOpen)) {
      if (!subject.list && parts.every(splitsEverywhere))
        return `\${=${inBraces(subject, words.operation(operation, false), false)}}`;
      job.warn(
        part,
        'word-splitting',
        'zsh fails if an expansion inside this word is written with a blank',
        'Assign it to a variable first.',
      );
    }
    if (subject.list && (part.kind === 'elements' || part.kind === 'parameter'))
      return this.listFallback(part, subject, subject.list, operation, splits);
    return inBraces(subject, words.operation(operation, part.quoted), splits);
  }

  /** Is it a list that bash joins with spaces here, where zsh would take IFS? */
  isJoined(part: Operated): boolean {
    const { rewrite } = this;
    return rewrite.changesSeparators() && joinedLists(rewrite.around).some((list) => list === part);
  }

  transform(part: Transform, splits: boolean): string {
    const { job } = this;
    if (part.letter !== 'Q')
      job.refuse(part, 'not-supported', `zsh has nothing that means the same as \`@${part.letter}\``);
    const { subject: inner } = part;
    const subject = this.subject(inner);
    if (!job.variables.valueOfPart(inner).oneLine || !job.variables.valueOfPart(inner).nonEmpty)
      job.warn(
        part,
        'variable',
        "bash quotes a control character with `$'…'` and an unset variable as nothing, and zsh both with `'…'`",
      );
    const whole = inBraces({ ...subject, flags: `${subject.flags}qq` }, '', false);
    // With both flags at once zsh would split first.
    const quoted = splits ? `\${=${whole}}` : whole;
    return subject.list?.joined ? `\${${quoted}[*]}` : quoted;
  }

  names({ prefix, sign, quoted, start, end }: VariableNames): string {
    if (!/^[A-Za-z]\w+$/.test(prefix) || /^(?:BASH|ZSH|HIST|PS|PROMPT)/.test(prefix))
      this.job.warn({ start, end }, 'variable', 'each shell has variables of its own that may start like this');
    const names = `\${(@ok)parameters[(I)${prefix}*]}`;
    return quoted && sign === '*' ? `\${${names}[*]}` : names;
  }

  private subject(part: Operated): Subject {
    const { words } = this;
    switch (part.kind) {
      case 'parameter':
        this.rewrite.checkRead(part);
        // zsh reads `${#-x}` as a length.
        if (part.name === '#' && part.operation && 'word' in part.operation) return { name: '${#}', flags: '' };
        if (skipsTrap(part, this.rewrite)) return { name: `\${${words.variable(part.name)}?}`, flags: '' };
        if (part.name !== '@' && part.name !== '*') return { name: words.variable(part.name), flags: '' };
        return { name: ARGUMENTS, flags: '', list: { first: '1', joined: part.quoted && part.name === '*' } };
      case 'element':
        return words.arrays.element(part);
      case 'elements':
        return words.arrays.list(part);
      case 'indirect': {
        this.checkIndirect(part);
        const { holder } = part;
        // bash fails if the holder names nothing.
        const mayBeEmpty = !this.job.variables.valueOfPart(holder).nonEmpty;
        if (mayBeEmpty && this.job.script.multiline && !this.job.settings.option('errexit', this.rewrite.around))
          this.job.warn(part, 'variable', 'if this names nothing, bash goes on with the next line, and zsh ends');
        if (mayBeEmpty) return { name: inBraces(this.subject(holder), ':?', false), flags: 'P' };
        const isPlain = holder.kind === 'parameter' && isName(holder.name);
        return {
          name: isPlain ? this.subject(holder).name : this.print({ ...holder, quoted: true }, false),
          flags: 'P',
        };
      }
    }
  }

  private elements({ array, sign }: Elements, splits: boolean): string {
    const { arrays } = this.words;
    const orNothing = arrays.mayBeUnset(array) && this.rewrite.mayHave('nounset') ? '-' : '';
    return inBraces({ name: `${arrays.name(array)}[${sign}]`, flags: '' }, orNothing, splits);
  }

  /** bash asks whether a list has an item, or with the colon whether its items joined are empty. */
  private listFallback(
    part: Parameter | Elements,
    subject: Subject,
    list: NonNullable<Subject['list']>,
    operation: Fallback,
    splits: boolean,
  ): string {
    const { words } = this;
    const isList = part.kind === 'elements' ? part.sign === '@' : part.name === '@';
    words.checkListFallback(part, operation, isList);
    const { name } = subject;
    const joined = `\${(j: :)${name}-}`;
    if (operation.kind === 'alternative') {
      return inBraces(
        { name: operation.orEmpty ? joined : list.first, flags: '' },
        words.operation(operation, part.quoted),
        splits,
      );
    }
    const rest = words.operation({ ...operation, orEmpty: true }, part.quoted);
    if (list.joined) return inBraces({ name: `\${${name.replace('@', '*')}-}`, flags: '' }, rest, false);
    // For zsh, a list of one empty item is not empty.
    if (this.job.assumes.valuesAreWords || operation.word.literal === '') return inBraces(subject, rest, splits);
    return inBraces(
      part.quoted ? { name: `\${${joined}:+\${${name}}}`, flags: '@' } : { name: joined, flags: '' },
      rest,
      splits,
    );
  }

  private checkIndirect(part: Indirect): void {
    const { variables } = this.job;
    const value = variables.valueOfPart(part.holder);
    const differs = (name: string): boolean =>
      variables.usage(name).array !== undefined || this.rewrite.isReserved(name);
    const names = [...variables.names, ...value.outlines].filter((name) => mayBe(value, name));
    if (spells(value, NAMES_LIST) || names.some(differs))
      this.job.warn(
        part,
        'variable',
        'if this names an array, an element or a variable that is special in zsh, zsh reads it by its own rules',
      );
  }
}
