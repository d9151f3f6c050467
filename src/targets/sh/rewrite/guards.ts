// Each place where these shells read a value as more than text, and the one guard for it.
// `echo` has its own in `simple.ts`, and `printf` and `test` in the files of their names.

import { EXTENDED_GLOB, holding, NEGATIVE, spells, starting } from '../../../analysis/risks.js';
import { isUnquotedExpansion, shapeOf } from '../../../analysis/word-shapes.js';
import type { CallOf } from '../../../semantics/calls.js';
import { isUnquotedText } from '../../../syntax/parts.js';
import type { Word, WordPart } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { isWholePath, mayGoBack } from '../../shared/directories.js';
import type { Rewrite } from './rewrite.js';
import type { RewrittenWords } from './words.js';

const OPTION = starting('-');
const ASSIGNMENT = holding('=');
const MATCH = holding('&\\');
/** A backslash, which bash takes to quote the next character, and `[^]`, which it reads as a whole set in places. */
const DISPUTED = holding('\\[', /\\|\[[!^]\]/);

/** The command `cd`, up to its operand. zsh reads `+1` as a place in its stack, and has options that bash lacks. */
export function enterWith(cd: string, target: Word, { endsOptions, physical }: CallOf<'cd'>, rewrite: Rewrite): string {
  const { job, flavour, prelude } = rewrite;
  if (target.literal !== undefined) return `${cd} ${/^[-+]/.test(target.literal) ? './' : ''}`;
  if (isWholePath(target, job)) return `${cd} ${endsOptions ? '-- ' : ''}`;
  // Before their first `cd`, zsh and dash take `-` for the current directory, where bash fails.
  const goesBack = job.context.form !== 'session' && mayGoBack(target, job);
  if (goesBack && !flavour.isFamily) {
    const name = job.names.shared(physical ? 'enter_physically' : 'enter');
    const back = `${cd} "\${\${OLDPWD:#"$PWD"}:-/dev/null}" && ${rewrite.builtin('pwd')} || return`;
    prelude.add(`${name}() { case \${1-} in -) ${back};; [-+]*) ${cd} "./$1";; *) ${cd} "$@";; esac; }`);
    return `${name} `;
  }
  if (goesBack && (flavour.mayBe('dash') || flavour.mayBe('busybox'))) prelude.add(': "${OLDPWD:=/dev/null}"');
  const value = job.variables.valueOfWord(target);
  const mayBeNumber = value.outlines.some((outline) => /^[-+\d\0\ud800]*$/u.test(outline));
  if (mayBeNumber && rewrite.risks(value, starting(endsOptions ? '+-' : '+'))) rewrite.options.add('posixcd');
  return `${cd} ${endsOptions || (!flavour.isFamily && rewrite.risks(value, OPTION)) ? '-- ' : ''}`;
}

/** What stands between `env A=1` and a program's name, which `env` would take for one more assignment if it has a `=`. */
export function afterEnv(name: Word, rewrite: Rewrite): string {
  if (!rewrite.risks(rewrite.job.variables.valueOfWord(name), ASSIGNMENT)) return '';
  return `"$(command -pv sh)" -c 'exec "$@"' sh `;
}

/** What stands before a computed name. Braces can make one look like an assignment, as in `{a,b}=$V`. */
export function beforeName(words: readonly Word[], isRedirected: boolean, rewrite: Rewrite): string {
  // Where the words give nothing, zsh runs `cat` on the redirects.
  if (isRedirected && rewrite.job.variables.fieldsOf(words, rewrite.separators()).known.length === 0)
    rewrite.options.add('shnullcmd');
  const first = words[0]?.parts[0];
  return isUnquotedText(first) && first.value.includes('=') ? "''" : '';
}

/** The operand of `return` or `exit`. bash keeps its low byte, where zsh and dash keep it all, or fail at a sign. */
export function statusOperand(word: Word, kind: 'exit' | 'return', job: Job, words: RewrittenWords): string {
  if (word.literal !== undefined) return `${BigInt.asUintN(8, BigInt(word.literal))}`;
  const value = job.variables.valueOfWord(word);
  const [part, other] = word.parts;
  const isSpelled = spells(value, NEGATIVE) || (kind === 'return' && value.bits > 8);
  const isOpen = kind === 'return' && !job.assumes.valuesArePlain && !(part && !other && isStatus(part, job));
  if (!isSpelled && !isOpen) return words.argument(word);
  if (part?.kind === 'arithmetic' && !other) return `$(((${words.arithmetic(part.expression)}) & 255))`;
  const masked = `$((${words.interpolated(word.parts, /$^/)} & 255))`;
  if (shapeOf(word, job) === 'one') return masked;
  // With no operand, the status is that of the last command.
  return part?.kind === 'parameter' && !part.operation && !other
    ? `\${${words.variable(part.name)}:+${masked}}`
    : words.argument(word);
}

/** `$?`, or a variable that the script gives only that or a small number. */
function isStatus(part: WordPart, job: Job): boolean {
  const isLast = (each: WordPart | undefined): boolean => each?.kind === 'parameter' && each.name === '?';
  if (isLast(part) || job.variables.textsOf(part)) return true;
  if (part.kind !== 'parameter' || !job.variables.valueOfPart(part).integer) return false;
  return job.places
    .writesOf(part.name)
    .every(({ assignment, command }) =>
      assignment
        ? assignment.value.literal !== undefined || isLast(assignment.value.parts[0])
        : command.kind === 'simple' && command.words[0]?.literal === 'local',
    );
}

export function checkReplacement({ parts }: Word, rewrite: Rewrite): void {
  const { job, flavour } = rewrite;
  const message = `bash puts the match in the place of an \`&\` in this value, and ${flavour.shell} does not`;
  for (const part of parts)
    if ('start' in part && isUnquotedExpansion(part) && rewrite.risks(job.variables.valueOfPart(part), MATCH))
      job.warn(part, 'pattern', message, 'Put it in double quotes.');
}

export const mayHoldExtendedGlob = (part: WordPart, job: Job): boolean =>
  isUnquotedExpansion(part) && spells(job.variables.valueOfPart(part), EXTENDED_GLOB);

/** For an unquoted value that bash reads as a pattern. */
export function checkPatternValue(part: WordPart, word: Word, { job, flavour }: Rewrite): void {
  const message = 'zsh reads a backslash or a `[^]` in this value otherwise than bash';
  if (flavour.nativeZsh && spells(job.variables.valueOfPart(part), DISPUTED))
    job.warn(word, 'pattern', message, 'Put it in double quotes if it is text.');
}
