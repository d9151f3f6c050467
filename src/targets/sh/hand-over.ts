import { ShellportError } from '../../diagnostics/diagnostic.js';
import { Report } from '../../diagnostics/report.js';
import { readSource } from '../../input/source.js';
import { lowerFor } from '../../lower/index.js';
import { quoteSh } from '../../syntax/quote.js';
import { type Context, Job } from '../../translation/job.js';
import { asCommandText } from './invoke.js';
import { PosixPrinter } from './posix/printer.js';
import { POSIX_TABLE } from './posix/table.js';

export type HandOver = [shell: 'sh' | 'bash', option: '-c', text: string];

/** The call of `sh`, or of `bash` where the line needs it, that runs a line exactly. */
export function handOver(line: string, context: Context): HandOver {
  const text = exactInSh(line, context);
  return text === undefined ? ['bash', '-c', asCommandText(line)] : ['sh', '-c', asCommandText(text)];
}

function exactInSh(line: string, outer: Context): string | undefined {
  const report = new Report();
  const context: Context = { ...outer, invoked: true, report, flags: [], quote: quoteSh };
  const script = readSource(line, context);
  if (script.unsupported) return undefined;
  // What is wrong with the text itself is no better in bash.
  const known = report.warnings.length;
  try {
    const text = new PosixPrinter(lowerFor(POSIX_TABLE, new Job(script, context))).script();
    if (report.warnings.length > known) return undefined;
    for (const note of report.notes) if (note.code === 'assumed') outer.report.notes.push(note);
    return text;
  } catch (error) {
    if (error instanceof ShellportError) return undefined;
    throw error;
  }
}
