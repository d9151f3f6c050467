import { AliasExpander } from './aliases.js';
import { END } from './characters.js';
import { readPendingBodies } from './here-documents.js';
import { parseBlock } from './lists.js';
import { Findings, Reader } from './reader.js';
import type { Script } from './tree.js';

/** What decides how bash reads its next line. */
export interface Syntax {
  readonly extendedGlobs: boolean;
  readonly aliases: ReadonlyMap<string, string> | undefined;
}

/** Reads a text as bash does: one line at a time, with the commands that run on from it. */
export class LineReader {
  private text: string;
  position: number;

  constructor(text: string, position: number) {
    this.text = text;
    this.position = position;
  }

  /** Gives nothing at the end. The script's source is the whole text, with the aliases so far replaced. */
  next({ extendedGlobs, aliases }: Syntax): Script | undefined {
    const findings = new Findings(this.text);
    if (extendedGlobs) findings.extendedGlobsFrom = findings.extendedWordsFrom = 0;
    const reader = new Reader(this.text, findings);
    reader.position = this.position;
    reader.aliases = aliases && new AliasExpander(aliases);
    const body = parseBlock(reader, true);
    if (reader.peek() === END) readPendingBodies(reader);
    else if (!body.statements[0] || reader.text[reader.position - 1] !== '\n') reader.expected('a command', '');
    [this.text, this.position] = [reader.text, reader.position];
    return body.statements[0] && findings.script(body);
  }
}
