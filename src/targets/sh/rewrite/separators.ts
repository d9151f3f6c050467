import { holding, mayMatch } from '../../../analysis/risks.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { allQuoted } from '../../../syntax/nodes.js';
import type { Command, Elements, Parameter, Word, WordPart } from '../../../syntax/tree.js';
import { wordsOf } from '../../../syntax/walk.js';
import { argumentsOf, joinsByIfs } from '../../../translation/bash-state.js';
import type { Rewrite } from './rewrite.js';

/** `$@` and `${a[@]}` where they give one word: bash joins them with a space, and other shells with IFS. */
export function joinedLists(command: Command): (Parameter | Elements)[] {
  const split = new Set<Word>(argumentsOf(command));
  return wordsOf(command)
    .flatMap((word) => (split.has(word) ? [] : word.parts))
    .filter((part) => part.kind === 'parameter' || part.kind === 'elements')
    .filter((part) => (part.kind === 'parameter' ? part.name : part.sign) === '@');
}

/** For a command at which IFS may not be the default. */
export function checkSeparators(command: Command, { job, flavour }: Rewrite): void {
  const separators = job.settings.separators(command);
  const warn = (at: Word | Parameter | Elements, message: string): void => job.warn(at, 'word-splitting', message);
  for (const part of flavour.isFamily && separators?.[0] !== ' ' ? joinedLists(command) : [])
    job.warn(part, 'variable', 'bash joins the arguments with spaces here, and sh with the first character of IFS');
  if (flavour.isFamily && /[^\0-\x7f]/.test(separators ?? ''))
    for (const word of wordsOf(command).filter(({ literal }) => literal === undefined))
      warn(word, 'dash takes each byte of a character in IFS for a separator');
  const isLoose = (part: WordPart): boolean => joinsByIfs(part) && isUnquotedExpansion(part);
  for (const word of separators === '' && job.course.is('captured', command) !== false ? argumentsOf(command) : [])
    if (word.parts.some(isLoose)) warn(word, 'inside an assigned `$(…)`, bash joins these words, since IFS is empty');
  const signs = separators?.replace(/[ \t\n]/g, '');
  const mayHoldSign = (part: WordPart): boolean =>
    signs === undefined || mayMatch(job.variables.valueOfPart(part), holding(signs));
  for (const word of flavour.nativeZsh && signs !== '' ? argumentsOf(command) : [])
    if (word.parts.some((part) => part.kind === 'arithmetic' && !part.quoted && mayHoldSign(part)))
      warn(word, 'bash splits this number at the digits in IFS, and zsh does not');
    else if (word.parts.some((part) => isUnquotedExpansion(part) && mayHoldSign(part)))
      warn(word, 'if this value ends in a character of IFS, zsh finds one more word than bash, an empty one');
}

/** A word that bash does not split, for a place where it becomes an argument: in quotes, and with `$*` for `$@`. */
export function asOneWord(word: Word): Word {
  const joined = (part: WordPart): WordPart => {
    const operation = 'operation' in part ? part.operation : undefined;
    const inner =
      operation && 'word' in operation ? { operation: { ...operation, word: asOneWord(operation.word) } } : {};
    if (part.kind === 'parameter') return { ...part, ...inner, name: part.name === '@' ? '*' : part.name };
    return part.kind === 'elements' ? { ...part, ...inner, sign: '*' } : part;
  };
  const quoted = allQuoted(word);
  return quoted.literal === undefined ? { ...quoted, parts: quoted.parts.map(joined) } : quoted;
}
