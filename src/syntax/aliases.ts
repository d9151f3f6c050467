import { limit, MAX_COMMAND_BYTES } from '../diagnostics/limits.js';
import type { Reader } from './reader.js';

const MAX_EXPANSIONS = 10_000;
const TOO_MANY_EXPANSIONS = limit(
  'the aliases of this line are over the limit of 10,000 expansions or 4 MiB',
  'Check that they do not call each other, or write a function.',
);

const BARE_WORD = /[^ \t\n;&|<>()'"\\$`]+(?=[ \t\n;&|<>()]|$)/y;

const QUOTED_WORD = /[^ \t\n;&|<>()'"\\`]*['"\\]/y;

/** The text of an alias that the reader has not left yet. */
interface OpenAlias {
  readonly name: string;
  /** Counted from the end of the reader's text, which later replacements leave as it is. */
  readonly rest: number;
  readonly endsInBlank: boolean;
}

/** Replaces aliases in a reader's text as it comes to them, so that an alias may hold any piece of syntax. */
export class AliasExpander {
  private readonly open: OpenAlias[] = [];
  private expansions = 0;
  /** bash looks past quoted words for the one after a blank. */
  private passedQuote = false;

  constructor(readonly definitions: ReadonlyMap<string, string>) {}

  /** Call it before each word. Apart from a command's name, only a word after an alias that ends in a blank is replaced. */
  expand(reader: Reader, namesCommand: boolean): boolean {
    const left = reader.text.length - reader.position;
    let afterBlank = this.passedQuote;
    while ((this.open.at(-1)?.rest ?? -1) >= left) afterBlank = this.open.pop()?.endsInBlank ?? false;
    QUOTED_WORD.lastIndex = reader.position;
    this.passedQuote = afterBlank && QUOTED_WORD.test(reader.text);
    if (!namesCommand && !afterBlank) return false;
    BARE_WORD.lastIndex = reader.position;
    const name = BARE_WORD.exec(reader.text)?.[0] ?? '';
    const value = this.definitions.get(name);
    if (value === undefined || this.open.some((alias) => alias.name === name)) return false;
    if (++this.expansions > MAX_EXPANSIONS || reader.text.length > 2 * MAX_COMMAND_BYTES)
      reader.fail(TOO_MANY_EXPANSIONS);
    this.open.push({ name, rest: left - name.length, endsInBlank: /[ \t]$/.test(value) });
    reader.replace(name.length, value);
    return true;
  }
}
