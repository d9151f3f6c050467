import type { Command, FileRedirect, Pipeline, Redirect, Statement, Word, WordPart } from '../syntax/tree.js';
import { pipelinesOf, walk } from '../syntax/walk.js';
import type { Job } from './job.js';

/** The names of the files that these redirects may create. */
export function newFilesOf(redirects: readonly Redirect[]): Word[] {
  return redirects.flatMap((redirect) =>
    redirect.kind === 'file' && redirect.operator !== '<' && !redirect.target.literal?.startsWith('/dev/')
      ? [redirect.target]
      : [],
  );
}

const textOf = (part: WordPart | undefined): string => (part?.kind === 'text' ? part.value : '');
const slashesIn = ({ parts }: Word): number => parts.map(textOf).join('').split('/').length;
export const isSpelledOut = ({ parts }: Word): boolean =>
  parts.every(({ kind }) => kind === 'text' || kind === 'wildcard');

/** Could the word's wildcards match this file? Only the text at the ends of both is compared. */
export function mayMatch(word: Word, file: Word): boolean {
  if (!word.parts.some(({ kind }) => kind === 'wildcard')) return false;
  const [wordStart = '', fileStart = ''] = [word, file].map(({ parts, literal }) => literal ?? textOf(parts[0]));
  const [wordEnd = '', fileEnd = ''] = [word, file].map(({ parts, literal }) => literal ?? textOf(parts.at(-1)));
  if (!wordEnd.endsWith(fileEnd) && !fileEnd.endsWith(wordEnd)) return false;
  // One folder has many names.
  if ([wordStart, fileStart].some((start) => /^\/|\.\.\//.test(start))) return true;
  const [start = '', name = ''] = [wordStart, fileStart].map((text) => text.replace(/^\.\//, ''));
  if (!start.startsWith(name) && !name.startsWith(start)) return false;
  const depth = (path: Word, text: string): number => slashesIn(path) - (text.startsWith('./') ? 1 : 0);
  return !isSpelledOut(word) || !isSpelledOut(file) || depth(word, wordStart) === depth(file, fileStart);
}

/** `ls * | sort > list`: the stages start side by side, so the pattern may or may not find the new file. */
export function checkRaces(job: Job): void {
  const { body, plain } = job.script;
  if (plain && !body.statements.some(hasPipeIntoFile)) return;
  walk(body, {
    statement(statement) {
      if (hasPipeIntoFile(statement)) for (const { commands } of pipelinesOf(statement)) checkPipeline(commands, job);
    },
  });
}

const endsInFile = ({ commands }: Pipeline): boolean =>
  commands.length > 1 && commands[commands.length - 1]?.redirects.length !== 0;

const hasPipeIntoFile = ({ first, rest }: Statement): boolean =>
  endsInFile(first) || (rest.length > 0 && rest.some(({ pipeline }) => endsInFile(pipeline)));

function checkPipeline(commands: readonly Command[], job: Job): void {
  const [file] = newFilesOf(commands.at(-1)?.redirects.filter(({ fd }) => fd === 1) ?? []);
  // Only a likely match is worth a warning.
  if (file?.literal === undefined || /^\/|\.\.\//.test(file.literal)) return;
  for (const stage of commands.slice(0, -1))
    for (const word of stage.kind === 'simple' ? stage.words : [])
      if (isSpelledOut(word) && !/^\/|\.\.\//.test(textOf(word.parts[0])) && mayMatch(word, file))
        job.warn(
          word,
          'glob',
          'in bash, timing decides whether this also matches the file that the pipeline creates',
          'Write the file to another folder.',
        );
}

/** For a target that reads an input file itself. `<dir>` is a placeholder that was left in, and may well name a directory. */
export function checkDirectoryInput(redirect: FileRedirect, job: Job, shell: string): void {
  const { end, literal } = redirect.target;
  if (job.script.source[end] === '>' || /(?:^|\/)\.{0,2}$/.test(literal || 'file'))
    job.warn(
      redirect,
      'redirect',
      `if this input is a directory, bash still starts the program, and ${shell} does not`,
    );
}

/** For a target that applies these redirects before it matches the words against files. */
export function checkPatterns(words: readonly Word[], redirects: readonly Redirect[], job: Job, shell: string): void {
  const files = newFilesOf(redirects);
  const word = words.find((pattern) => files.some((file) => mayMatch(pattern, file)));
  if (word) job.warn(word, 'glob', `in ${shell} this may also match a file that a redirect of the command creates`);
}

/** Can a value from outside put a `..` into this path? Windows cuts that out as text, and `--idiomatic` trusts it. */
export function holdsUnknownPath({ parts }: Word, job: Job): boolean {
  if (job.assumes.valuesArePlain || job.context.platform === 'windows') return false;
  const isKnown = (part: WordPart): boolean =>
    !('quoted' in part) ||
    (part.kind === 'parameter' && /^(?:HOME|PWD)$/.test(part.name)) ||
    job.variables.valueOfPart(part).integer ||
    job.variables.textsOf(part) !== undefined;
  return !parts.every(isKnown);
}
