import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { Report } from '../../diagnostics/report.js';
import { type Reading, readingsOf } from '../../explain/readings.js';
import { readSource, withLikelyCause } from '../../input/source.js';
import { listShells } from '../../registry/registry.js';
import { FALLBACK_HINT } from '../../translation/job.js';
import { type Attempt, attemptTranslation } from '../../verbs/attempt.js';
import { EXIT } from '../command.js';
import { type Flags, translateOptions } from '../options.js';
import { print, printJson, STDOUT } from '../output.js';
import { showRemarks } from '../report.js';
import { type Colors, colorsFor, columnsOf } from '../terminal.js';
import { type Cell, formatTable } from './table.js';

export function explain(line: string, flags: Flags): number {
  const report = new Report();
  const words = readWords(line, flags, report);
  const shells = flags.shell === undefined ? listShells().map(({ name }) => name) : [flags.shell];
  const targets = shells.map((shell) => ({
    shell,
    ...attemptTranslation(line, { ...translateOptions(flags), shell }),
  }));
  if (flags.json) printJson({ words, targets });
  else {
    // What is wrong with the line itself is said once, not for each target.
    showRemarks(report, { source: line, name: flags.file }, flags.quiet);
    const general = new Set([...report.warnings, ...report.notes].map(({ message }) => message));
    const colors = colorsFor(STDOUT);
    const columns = columnsOf(STDOUT) ?? 80;
    const heading = (...titles: string[]): Cell[] => titles.map((text) => ({ text, paint: colors.bold }));
    const wordRows = words.map(({ source, role, meaning }) => [source, { text: role, paint: colors.dim }, meaning]);
    if (words.length > 0) print(`${formatTable([heading('word', 'role', 'meaning'), ...wordRows], columns)}\n`);
    const targetRows = targets.flatMap((target) => rowsOf(target, general, colors));
    print(formatTable([heading('target', 'outcome', 'text'), ...targetRows], columns));
    const noteRows = flags.quiet ? [] : noteRowsOf(targets, general);
    if (noteRows.length > 0) print(`\n${formatTable([heading('for', 'note'), ...noteRows], columns)}`);
  }
  return EXIT.done;
}

/** A tree with something unsupported in it would show a wrong reading, so it shows none. */
function readWords(line: string, { platform }: Flags, report: Report): Reading[] {
  try {
    const script = readSource(line, { literal: false, platform, report });
    return script.unsupported ? [] : readingsOf(script);
  } catch (error) {
    throw withLikelyCause(error);
  }
}

type Answer = Attempt & { readonly shell: string };

/** Several targets make the same assumption, so each note stands once, with their names. */
function noteRowsOf(targets: readonly Answer[], general: ReadonlySet<string>): string[][] {
  const shellsOf = new Map<string, string[]>();
  for (const target of targets)
    for (const { message } of 'notes' in target ? target.notes : [])
      if (!general.has(message)) shellsOf.set(message, [...(shellsOf.get(message) ?? []), target.shell]);
  return [...shellsOf].map(([message, shells]) => [shells.join(', '), message]);
}

function rowsOf(target: Answer, general: ReadonlySet<string>, colors: Colors): (Cell | string)[][] {
  const placed = ({ line, column, message, hint }: Diagnostic): string =>
    `${line}:${column}: ${message}. ${hint.replace(FALLBACK_HINT, '')}`.trimEnd();
  if ('error' in target) return [[target.shell, { text: 'refused', paint: colors.red }, placed(target.error)]];
  const own = ({ message }: Diagnostic): boolean => !general.has(message);
  const warnings = target.warnings.filter(own);
  const outcome =
    warnings.length > 0 ? { text: 'warned', paint: colors.yellow } : { text: 'exact', paint: colors.green };
  return [
    [target.shell, outcome, target.text],
    ...warnings.map((warning) => ['', '', { text: placed(warning), paint: colors.yellow }]),
  ];
}
