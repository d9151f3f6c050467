import type { Script } from '../../syntax/tree.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { checkRaces } from '../../translation/redirected-files.js';
import { Layout } from '../shared/layout.js';
import { safe, sequence } from './code.js';
import { Findings } from './findings.js';
import { printBlock } from './lists.js';
import { bindPositionals } from './positionals.js';
import { braces, OWN_STREAMS, type Scope, SHELL } from './scope.js';
import { EXIT_WITH_RAISED } from './status.js';

export function printScript(script: Script, job: Job): string {
  checkBashVariables(job, SHELL);
  checkRaces(job);
  checkUnquotedValues(job, SHELL);
  const findings = new Findings();
  for (;;) {
    findings.stale = false;
    const text = printOnce(script, topScope(job, findings));
    if (!findings.stale) return text;
  }
}

function printOnce({ body, plain }: Script, scope: Scope): string {
  const { layout, findings } = scope.pass;
  const start = safe(plain ? '' : bindPositionals('[]', scope));
  if (!findings.has('raises')) return sequence([start, printBlock(body, scope)], layout.separator()).text || '^true';
  // As a copy the block does not end the text, so its last comment cannot swallow the closing brace.
  const inside = braces(scope, () =>
    sequence([start, printBlock({ ...body }, scope), safe('null')], layout.separator()),
  );
  const comment = layout.multiline || scope.job.context.invoked ? undefined : body.statements.at(-1)?.trailing;
  return `try ${inside.text} ${EXIT_WITH_RAISED}${comment ? ` ${comment}` : ''}`;
}

function topScope(job: Job, findings: Findings): Scope {
  return {
    job,
    pass: { layout: new Layout(job, { indent: '  ' }), findings },
    frame: { parent: undefined, isolated: true },
    boundary: { kind: 'script', observed: true },
    owner: undefined,
    inSubshell: false,
    needsStatus: true,
    direct: true,
    reachesTop: true,
    exempt: false,
    certain: true,
    sealed: false,
    canBreak: false,
    loops: 0,
    options: {},
    status: () => '0',
    streams: OWN_STREAMS,
    ambient: OWN_STREAMS,
    input: undefined,
    spools: 0,
  };
}
