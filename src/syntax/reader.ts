import { type Diagnostic, errorAt, excerpt, locate, type Problem, ShellportError } from '../diagnostics/diagnostic.js';
import { MAX_NESTING, NESTED_TOO_DEEP } from '../diagnostics/limits.js';
import { AliasExpander } from './aliases.js';
import { BACKSLASH, END, isBreak, isNameCharacter, isNameStart, NEWLINE, SPACE, TAB } from './characters.js';
import type { PendingHereDocument } from './here-documents.js';
import type { Block, RecentSyntax, Script, Unsupported } from './tree.js';

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** The input ended inside a construct. Appending `closer` takes the parser further. */
export class UnfinishedError extends ShellportError {
  readonly closer: string;

  constructor(diagnostic: Diagnostic, source: string, closer: string) {
    super(diagnostic, source);
    this.closer = closer;
  }
}

/** What one parse has found so far, shared with the readers of its backticks and here-documents. */
export class Findings {
  source: string;
  depth = 0;
  /** How many `$(` are open. */
  substitutions = 0;
  plain = true;
  definesFunctions = false;
  readonly recentSyntax: RecentSyntax[] = [];
  continued: Set<number> | undefined = undefined;
  unsupported: Unsupported | undefined = undefined;
  readonly pieces: Unsupported[] = [];
  /** The offset from which `@(a|b)` is a pattern. */
  extendedGlobsFrom = Number.POSITIVE_INFINITY;
  /** The offset from which it is also part of a word. bash has read a whole compound command before it runs any of it. */
  extendedWordsFrom = Number.POSITIVE_INFINITY;
  /** The script turns on `expand_aliases`. */
  expandsAliases = false;
  braceWords = 0;
  /** Counted apart, since a range is written out before its word can be measured. */
  rangeWords = 0;
  /** How many characters longer the source would be with its braces written out. */
  braceGrowth = 0;

  constructor(source: string) {
    this.source = source;
  }

  script(body: Block): Script {
    const { source, plain, definesFunctions, continued, recentSyntax } = this;
    const multiline = source.includes('\n') && source.trim().includes('\n');
    const unsupported = this.unsupported && { ...this.unsupported, all: this.pieces };
    return { source, body, unsupported, plain, definesFunctions, continued, multiline, recentSyntax };
  }
}

/** A place in a text, which is the source or a piece of it with escapes removed. */
export class Reader {
  text: string;
  readonly findings: Findings;
  position = 0;
  /** Here-documents whose bodies follow the next line break. */
  pending: PendingHereDocument[] | undefined = undefined;
  aliases: AliasExpander | undefined = undefined;
  private origin: ((position: number) => number) | undefined;

  constructor(text: string, findings: Findings, origin?: (position: number) => number) {
    this.text = text;
    this.findings = findings;
    this.origin = origin;
  }

  /** A reader for derived text. `origin` maps its positions to positions here. */
  nested(text: string, origin: (position: number) => number): Reader {
    const reader = new Reader(text, this.findings, (position) => this.offset(origin(position)));
    reader.aliases = this.aliases && new AliasExpander(this.aliases.definitions);
    return reader;
  }

  /** Puts other text in place of the next characters. The offsets of what has been read stay true. */
  replace(length: number, text: string): void {
    this.text = this.text.slice(0, this.position) + text + this.text.slice(this.position + length);
    const start = this.offset(0);
    if (this.origin === undefined) this.findings.source = this.text;
    else this.origin = (position) => start + position;
  }

  /** The offset in the source of a position in this text. */
  offset(position: number = this.position): number {
    return this.origin === undefined ? position : this.origin(position);
  }

  at(position: number): number {
    return position < this.text.length ? this.text.charCodeAt(position) : END;
  }

  peek(): number {
    return this.at(this.position);
  }

  /** The first position from here on that is not a backslash and newline, which bash drops even inside a token. */
  pastContinuations(position: number): number {
    let next = position;
    while (this.at(next) === BACKSLASH && this.at(next + 1) === NEWLINE) next += 2;
    return next;
  }

  /** Skips blanks, and returns the character after them. `atCommand`: a command's name may stand there. */
  skipBlanks(atCommand = false): number {
    for (let namesCommand = atCommand, continued = false; ; ) {
      const code = this.peek();
      if (code === SPACE || code === TAB) this.position++;
      else if (code === BACKSLASH && this.at(this.position + 1) === NEWLINE) {
        this.position += 2;
        continued = true;
      } else if (this.aliases?.expand(this, namesCommand)) namesCommand ||= !isBreak(this.peek());
      else {
        if (continued) this.markContinued();
        return code;
      }
    }
  }

  /** Records that the statement goes on here, on a new line. */
  markContinued(): void {
    this.findings.continued ??= new Set();
    this.findings.continued.add(this.offset());
  }

  /** Where `token` ends if it stands here, else -1. */
  match(token: string): number {
    let next = this.position;
    for (let index = 0; index < token.length; index++) {
      next = this.pastContinuations(next);
      if (this.at(next++) !== token.charCodeAt(index)) return -1;
    }
    return next;
  }

  sees(token: string): boolean {
    return this.match(token) >= 0;
  }

  eat(token: string): boolean {
    const end = this.match(token);
    if (end >= 0) this.position = end;
    return end >= 0;
  }

  /** Does `keyword` stand here as a whole word? */
  seesKeyword(keyword: string): boolean {
    const end = this.match(keyword);
    if (end < 0) return false;
    const next = this.pastContinuations(end);
    return isBreak(this.at(next)) && !this.text.startsWith('<(', next) && !this.text.startsWith('>(', next);
  }

  eatKeyword(keyword: string): boolean {
    return this.seesKeyword(keyword) && this.eat(keyword);
  }

  /** Reads a variable's name, or nothing. */
  readName(): string {
    if (!isNameStart(this.at(this.pastContinuations(this.position)))) return '';
    let name = '';
    for (let from = this.pastContinuations(this.position); isNameCharacter(this.at(from)); ) {
      let to = from;
      while (isNameCharacter(this.at(to))) to++;
      name += this.text.slice(from, to);
      this.position = to;
      from = this.pastContinuations(to);
    }
    return name;
  }

  /** Enters a nested construct; `leave` ends it. */
  enter(): void {
    this.findings.plain = false;
    if (++this.findings.depth > MAX_NESTING) this.fail(NESTED_TOO_DEEP);
  }

  leave(): void {
    if (--this.findings.depth === 0 && this.findings.extendedGlobsFrom < this.findings.extendedWordsFrom)
      this.noteExtendedGlobs();
  }

  /** bash has read a whole line before it runs any of it, so `shopt -s extglob` counts from the next one. */
  noteExtendedGlobs(): void {
    const { findings } = this;
    const lineEnd = this.text.indexOf('\n', this.position);
    const next = lineEnd < 0 ? findings.source.length : this.offset(lineEnd);
    findings.extendedGlobsFrom = Math.min(findings.extendedGlobsFrom, next);
    if (findings.depth === 0) findings.extendedWordsFrom = Math.min(findings.extendedWordsFrom, next);
  }

  /** Records valid bash that has no node. Parsing goes on, so that a later syntax error still wins. */
  unsupported(what: string, start: number, atEnd = false): void {
    const incomplete = atEnd && this.origin === undefined;
    const piece = { what, start, end: this.offset(), interpreted: false, incomplete };
    this.findings.pieces.push(piece);
    if (this.findings.unsupported?.interpreted !== false) this.findings.unsupported = piece;
  }

  /** Records valid bash whose node only the interpreter takes. */
  corner(what: string, start: number): void {
    this.findings.plain = false;
    const piece = { what, start, end: this.offset(), interpreted: true };
    this.findings.pieces.push(piece);
    this.findings.unsupported ??= piece;
  }

  markRecent(kind: RecentSyntax['kind'], start: number): void {
    this.findings.recentSyntax.push({ kind, start, end: this.offset() });
  }

  fail(problem: Problem, offset: number = this.offset()): never {
    throw errorAt(problem, this.findings.source, offset);
  }

  /** Fails because the text ended while `opener`, at `offset`, still waited for `closer`. */
  unterminated(opener: string, offset: number, closer: string, hint?: string): never {
    const problem: Problem = {
      code: 'unterminated',
      message: `${opener} is never closed`,
      hint: hint ?? `Add ${excerpt(closer.trim())} where it should end.`,
    };
    this.unfinished(problem, offset, closer);
  }

  /** Fails on the token that stands here. `filler` is text that would do, should the input have ended. */
  expected(what: string, filler: string): never {
    if (this.peek() === END) {
      const message = `the command ends where ${what} should follow`;
      this.unfinished({ code: 'syntax', message, hint: `Add ${what}.` }, this.offset(), filler);
    }
    const token = /^(?:;;&?|&&|\|\||[<>]+|[;&|()\n]|[^\s;&|()<>]+|.)/su.exec(
      this.text.slice(this.position, this.position + 60),
    )?.[0];
    this.fail({
      code: 'syntax',
      message: `unexpected ${token === '\n' ? 'line break' : excerpt(token ?? '')} where ${what} should stand`,
      hint: token === '\n' ? `Add ${what}.` : 'Put it in quotes if it is meant as text.',
    });
  }

  private unfinished(problem: Problem, offset: number, closer: string): never {
    // Text appended to the source would not reach the inside of closed backticks.
    if (this.origin !== undefined) this.fail(problem, offset);
    throw new UnfinishedError(locate(problem, this.findings.source, offset), this.findings.source, closer);
  }
}
