import { alwaysSucceeds, isChecked } from '../../../analysis/errexit.js';
import { callsIn } from '../../../analysis/search.js';
import type { Call } from '../../../semantics/calls.js';
import type { Pipeline, Span } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { switchOf } from '../builtins/options.js';
import { fallShort } from '../commands/descriptors.js';
import { functionName } from '../commands/program-names.js';
import { isStandard } from '../commands/streams.js';
import type { Printer } from '../printer.js';
import { TESTED } from './errexit.js';
import { constant, LAST, type Step, sequence } from './status.js';

/** The signals that the script's traps name. */
export function trappedSignals(job: Job): ReadonlySet<string> {
  const calls = !job.script.plain && job.uses.script.calls.has('trap') ? callsIn(job) : [];
  return new Set(calls.flatMap(([call]) => (call.kind === 'trap' ? call.signals : [])));
}

/** Names the function that `Invoke-ExitTrap` or `Invoke-ErrorTrap` calls. The table warns of a trap for a signal. */
export function printTrap(p: Printer, { action, signals }: Call & { kind: 'trap' }, at: Span): Step {
  const [onExit, onError] = [signals.includes('EXIT'), signals.includes('ERR')];
  if (onExit && (p.session || p.place.frame.kind === 'subshell')) {
    const where = p.session ? 'a running shell' : 'a subshell';
    p.job.refuse(at, 'builtin', `pwsh has no hook for the end of ${where}`, 'Run the clean-up at the end.');
  }
  if (onError && (p.session || p.place.frame.kind !== 'script'))
    p.job.refuse(
      at,
      'builtin',
      "pwsh takes a trap for ERR only in a script's own list of commands",
      'Set it at the top.',
    );
  if (onExit)
    p.job.note(
      at,
      'assumed',
      'pwsh runs this at its end and on Ctrl-C, but not when it is killed',
      'Stop it with SIGINT.',
    );
  const handler = typeof action === 'string' ? '$null' : `'${functionName(p, action.call)}'`;
  return constant(
    sequence(onExit ? `$script:_onExit = ${handler}` : '', onError ? `$script:_onError = ${handler}` : ''),
  );
}

/** What calls the trap for ERR after this pipeline has left its status. Only with `set -E` do functions and subshells inherit it. */
export function callErrorTrap(p: Printer, pipeline: Pipeline): string {
  const { job, place } = p;
  if (!p.trapped.has('ERR') || place.tested || !isChecked(pipeline) || alwaysSucceeds(pipeline, job)) return '';
  const [command] = pipeline.commands;
  const tested = job.course.is('tested', command);
  const isInherited = place.frame.kind === 'script' || job.settings.option('errtrace', command);
  if (tested || isInherited === false) return '';
  if (!isStandard(place.streams))
    fallShort(p, pipeline, 'warn', 'pwsh runs the trap for ERR without the redirects around this command');
  const conditions = [
    LAST,
    ...(isInherited ? [] : [switchOf('errtrace')]),
    ...(tested === undefined ? [`!${TESTED}`] : []),
  ];
  return `if (${conditions.join(' -and ')}) { ${p.helper('Invoke-ErrorTrap')} }`;
}
