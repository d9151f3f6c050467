import { type Diagnostic, ShellportError } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { joinArguments } from '../syntax/quote.js';
import { handOver } from '../targets/sh/hand-over.js';
import { type Context, FALLBACK_HINT } from '../translation/job.js';
import type { Translated } from './translate.js';

type Translate = (line: string, context: Context) => Translated;

/** Only what the target cannot say is mended by another shell: a syntax error or a curly quote stays what it is. */
const needsFallback = ({ hint }: Diagnostic): boolean => hint.endsWith(FALLBACK_HINT);

/** Translates the line if that is exact, and else a call of `sh` or `bash` that runs it. */
export function withFallback(line: string, context: Context, translate: Translate): Translated {
  let reason: Diagnostic | undefined;
  try {
    const direct = translate(line, context);
    reason = context.report.warnings.find(needsFallback);
    if (!reason) return direct;
  } catch (error) {
    if (!(error instanceof ShellportError) || !needsFallback(error)) throw error;
    reason = error;
  }
  return { ...handedOver(reason, context, translate), line };
}

function handedOver({ line, column, message }: Diagnostic, context: Context, translate: Translate): Translated {
  const { source, warnings } = context.report;
  const argv = handOver(source, context);
  const [shell] = argv;
  // The user never wrote the call, so what is wrong with it is told at the construct that made it necessary.
  const aboutCall = (problem: Diagnostic): Diagnostic => ({
    code: problem.code,
    message: `in the call of ${shell}, ${problem.message}`,
    line,
    column,
    hint: problem.hint.replace(FALLBACK_HINT, `Or save the line in a file, and run that with ${shell}.`),
  });

  const report = new Report();
  let call: Translated;
  try {
    call = translate(joinArguments(argv), { ...context, literal: true, idiomatic: false, report, flags: [] });
  } catch (error) {
    throw error instanceof ShellportError ? new ShellportError(aboutCall(error), source) : error;
  }
  report.source = source;
  report.warnings.push(
    ...report.warnings.splice(0).map(aboutCall),
    ...warnings.filter((warning) => !needsFallback(warning)),
  );
  const hint = `The machine that runs it needs ${shell}.`;
  report.notes.push({
    code: 'fallback',
    message: `the line is handed to ${shell}, because ${message}`,
    line,
    column,
    hint,
  });
  return call;
}
