// Differences that come from how nu runs, and that no text can mend.

import { readCall } from '../../analysis/facts.js';
import type { Site } from '../../analysis/plans/settings.js';
import { BEYOND_ASCII, mayMatch } from '../../analysis/risks.js';
import { printedWords } from '../../analysis/values.js';
import { bytesToText } from '../../syntax/bytes.js';
import { unescapeBytes } from '../../syntax/escapes.js';
import { outlineOf } from '../../syntax/parts.js';
import type { CommandSubstitution, FunctionDefinition, SimpleCommand, Span, Word } from '../../syntax/tree.js';
import { walk, wordsOf } from '../../syntax/walk.js';
import type { Job } from '../../translation/job.js';

export function checkHazards(job: Job): void {
  if (job.script.body.statements.length < 2 && job.script.plain && job.script.body.statements[0]?.rest.length === 0)
    return;
  const folder = new Folder(job);
  walk(job.script.body, {
    command(command) {
      if (command.kind === 'simple') folder.follow(command);
      else if (command.kind === 'case' || command.kind === 'test')
        for (const word of wordsOf(command)) checkLocale(word, command, job);
    },
    part(part) {
      if (part.kind === 'substitution') checkBytes(part, job);
      else if (part.kind === 'parameter' && part.operation && !('orEmpty' in part.operation))
        checkLocale({ ...part, parts: [{ ...part, operation: undefined }], literal: undefined }, part, job);
    },
  });
  checkDepth(job);
}

function checkLocale(word: Word, site: Site, job: Job): void {
  if (job.settings.mayCountBytes(site) && mayMatch(job.variables.valueOfWord(word), BEYOND_ASCII))
    job.warn(word, 'variable', 'in this locale bash counts and matches bytes, and nu still characters');
}

/** nu stops at 50 blocks inside each other, and one call can take five. */
const MAX_CALL_DEPTH = 10;

function checkDepth(job: Job): void {
  const depths = new Map<FunctionDefinition, number>();
  const depthOf = (definition: FunctionDefinition, above: number): number => {
    if (above > MAX_CALL_DEPTH) return above;
    // A call that comes back to its own function has no bound.
    if (!depths.has(definition)) {
      depths.set(definition, Infinity);
      const below = [...job.course.calledBy(definition)].map((callee) => depthOf(callee, above + 1));
      depths.set(definition, 1 + below.reduce((most, depth) => Math.max(most, depth), 0));
    }
    return depths.get(definition) ?? 0;
  };
  const definitions = job.script.definesFunctions ? [...job.uses.functions.values()].flat() : [];
  const deepest = definitions.find((definition) => depthOf(definition, 0) > MAX_CALL_DEPTH);
  if (deepest)
    job.warn(
      deepest,
      'function',
      'nu stops where calls and blocks stand 50 deep, which this function may reach',
      'Use a loop.',
    );
}

function checkBytes(part: CommandSubstitution, job: Job): void {
  const isBinary = ({ literal = '' }: Word): boolean =>
    /\\[x0-3]/.test(literal) &&
    !BEYOND_ASCII.pattern.test(literal) &&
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
