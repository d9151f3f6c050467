// Differences that come from how nu runs, and that no text can mend.

import { readCall } from '../../analysis/facts.js';
import { printedWords } from '../../analysis/values.js';
import { bytesToText, unescapeBytes } from '../../syntax/escapes.js';
import { assignmentsOf } from '../../syntax/nodes.js';
import { outlineOf } from '../../syntax/parts.js';
import type { CommandSubstitution, SimpleCommand, Span, Word } from '../../syntax/tree.js';
import { walk } from '../../syntax/walk.js';
import type { Job } from '../../translation/job.js';

export const BEYOND_ASCII = /[^\0-\x7f]/;

export function checkHazards(job: Job): void {
  if (job.script.body.statements.length < 2 && job.script.plain && job.script.body.statements[0]?.rest.length === 0)
    return;
  const folder = new Folder(job);
  let byteLocale: Span | undefined;
  let countsCharacters = false;
  walk(job.script.body, {
    command(command) {
      countsCharacters ||= command.kind === 'case' || command.kind === 'test';
      if (command.kind !== 'simple') return;
      folder.follow(command);
      byteLocale ??= assignmentsOf(
        command.words.length === 0 ? command : { assignments: [], words: command.words },
      ).find(({ name, value }) => /^(?:LC_ALL|LC_CTYPE|LANG)$/.test(name) && /^(?:C|POSIX)$/.test(value.literal ?? ''));
    },
    part(part) {
      if (part.kind === 'substitution') checkBytes(part, job);
      countsCharacters ||= 'operation' in part && part.operation !== undefined && !('orEmpty' in part.operation);
    },
  });
  if (byteLocale && countsCharacters && job.spellings.hasText(BEYOND_ASCII))
    job.warn(byteLocale, 'variable', 'in this locale bash counts and matches bytes, and nu still characters');
}

function checkBytes(part: CommandSubstitution, job: Job): void {
  const isBinary = ({ literal = '' }: Word): boolean =>
    /\\[x0-3]/.test(literal) &&
    !BEYOND_ASCII.test(literal) &&
    [literal, literal.replace(/\\(?=[23][0-7]{2})/g, '\\0')].some(
      (text) => bytesToText(unescapeBytes(text, 'echo').bytes) === undefined,
    );
  if (printedWords(part).some(isBinary))
    job.warn(part, 'substitution', "nu's strings cannot hold bytes that are not UTF-8", 'Use a pipe or a file.');
}

/** Follows the current folder through the script, as far as its names are written out. */
class Folder {
  private readonly job: Job;
  /** The way down from where the script started. Missing once it is not known. */
  private path: string[] | undefined = [];
  private removal: Span | undefined = undefined;

  constructor(job: Job) {
    this.job = job;
  }

  follow(command: SimpleCommand): void {
    const call = readCall(command, this.job);
    if (this.removal && call.kind !== 'exit')
      this.job.warn(this.removal, 'builtin', 'nu stops once its current folder is moved or removed', 'Leave it first.');
    this.removal = undefined;
    if (call.kind === 'cd') this.change(call.target, call.physical);
    else if (call.kind === 'program' && /^(?:mv|rm|rmdir)$/.test(call.words[0]?.literal ?? '')) {
      const sources = call.words.slice(1, call.words[0]?.literal === 'mv' ? -1 : undefined);
      this.removal = sources.find((word) => this.holdsCurrent(word));
    }
  }

  private holdsCurrent(word: Word): boolean {
    const [only, more] = word.parts;
    if (!more && only?.kind === 'parameter' && only.name === 'PWD' && !only.operation) return true;
    const steps = word.literal?.split('/').filter((step) => step !== '' && step !== '.') ?? [];
    const names = steps.filter((step) => step !== '..');
    const up = steps.length - names.length;
    if (up === 0 || names.length > up || !this.path || this.path.length < up) return false;
    return names.every((name, index) => name === this.path?.at(index - up));
  }

  private change(target: Word | undefined, physical: boolean): void {
    const text = target && outlineOf(target);
    if (!target || !text || physical || target.parts[0]?.kind !== 'text' || text.startsWith('/')) this.path = undefined;
    for (const step of text?.split('/') ?? []) {
      if (step !== '..') this.path?.push(...(step === '' || step === '.' ? [] : [step]));
      else if (target && this.path && this.path.pop() === undefined && this.startsAfresh()) {
        const message = 'started inside a symlink, nu 0.108 goes up from where the link leads, and bash from the link';
        this.job.warn(target, 'builtin', message, 'Write `cd -P`, or use nu 0.115.');
        this.path = undefined;
      }
    }
  }

  private startsAfresh(): boolean {
    return this.job.context.form !== 'session' && this.job.context.platform !== 'windows';
  }
}
