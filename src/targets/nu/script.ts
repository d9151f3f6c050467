import { Effect } from '../../analysis/effects.js';
import type { Script } from '../../syntax/tree.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { checkRaces } from '../../translation/redirected-files.js';
import { Layout } from '../shared/layout.js';
import { atom, group, NO_ITEMS, number } from './atom.js';
import { joinStatements, safe, sequence } from './code.js';
import { defNamesOf } from './commands/program-names.js';
import { findStageReads } from './commands/stage-statuses.js';
import { withCallers } from './control/functions.js';
import { printBlock } from './control/lists.js';
import { errorStatus, exitWithRaised, SAVED_STATUS, withReturns } from './control/status.js';
import { checkHazards } from './hazards.js';
import { HELPERS, helper, onOneLine } from './helpers/index.js';
import { hasUnixTools, OWN_STREAMS, type Pass, type Scope, SHELL } from './printer.js';
import { Placement } from './variables/placement.js';
import { ARGUMENT_STRINGS, bindPositionals, changesPositionals } from './variables/positionals.js';
import { declareHoisted } from './variables/variables.js';

export function printScript(script: Script, job: Job): string {
  checkBashVariables(job, SHELL, job.context.form === 'script' ? ['PPID', '0'] : ['PPID']);
  checkRaces(job);
  checkUnquotedValues(job, SHELL);
  checkHazards(job);
  const defNames = defNamesOf(job);
  const placement = new Placement();
  for (;;) {
    placement.moved = false;
    const scope = topScope(job, defNames, placement);
    const body = printBody(script, scope);
    if (placement.moved) continue;
    for (const functions of scope.pass.relaying.values()) withCallers(functions, job);
    for (const check of scope.pass.finalChecks) check();
    return assemble(body, scope);
  }
}

/** A script that changes its arguments makes its own copy, and can convert them as it does. */
const convertsOnce = (scope: Scope): boolean =>
  scope.job.assumes.valuesArePlain && changesPositionals(scope) && !scope.job.context.invoked;

function printBody({ body, plain }: Script, scope: Scope): string {
  const { job, pass } = scope;
  const start = safe(
    plain
      ? ''
      : bindPositionals(
          job.context.form !== 'script' ? NO_ITEMS : convertsOnce(scope) ? ARGUMENT_STRINGS : atom('$args'),
          scope,
        ),
  );
  const declarations = declareHoisted(scope).map(safe);
  const [first, ...rest] = body.statements;
  const cut = headerOf(job).length;
  const opening = first && cut > 0 ? { ...first, leading: first.leading.slice(cut), gaps: [] } : first;
  // A copy is not the top block to `Layout`, which then leaves the last comment of a single line to `assemble`.
  const code = printBlock({ ...body, statements: opening ? [opening, ...rest] : [] }, scope);
  return sequence([start, ...declarations, code], pass.layout.separator()).text;
}

/** The comments at the top of a file, up to their last blank line. They stay above the helpers and `main`. */
function headerOf({ script, context }: Job): readonly string[] {
  const [first] = script.body.statements;
  return first?.gaps && context.form === 'script' ? first.leading.slice(0, Math.max(0, ...first.gaps)) : [];
}

/** Braces around statements that are printed already. No string of nu's holds a raw line break. */
function enclose(statements: readonly string[], { layout }: Pass): string {
  const inside = joinStatements(statements, layout.separator());
  return layout.multiline ? `{\n${inside.replace(/^(?=.)/gm, '  ')}\n}` : `{ ${inside} }`;
}

/** What the script's end needs: the exit trap, a status that no program gave, or a `return`. */
function withEnding(body: string, scope: Scope): string {
  const { pass, boundary } = scope;
  if (pass.placement.has('exit-trap')) {
    const exit = helper('exit-after-trap', scope);
    const attempt = `try ${enclose([body, 'null'], pass)} catch {|e| ${exit} ${errorStatus(scope)} }`;
    return joinStatements([attempt, `${exit} 0`], pass.layout.separator());
  }
  if (boundary.returns) return withReturns(enclose([body, '0'], pass), scope);
  const raises = pass.raises.has('script') || (pass.raises.has('function') && pass.raises.has('call'));
  return raises ? `try ${enclose([body, 'null'], pass)} ${exitWithRaised(scope)}` : body;
}

function assemble(body: string, scope: Scope): string {
  const { job, pass } = scope;
  const { form, invoked } = job.context;
  const text = withEnding(body, scope);
  if (form === 'script') return asFile(text, scope);
  const helpers = [...pass.helpers];
  const hidden = form === 'session' ? helpers.map((name) => `hide ${name}`) : [];
  const all = joinStatements(
    [...helpers.map(onOneLine), ...(pass.lastingDefs ?? []), text, ...hidden],
    pass.layout.separator(),
  );
  const comment = pass.layout.multiline || invoked ? undefined : job.script.body.statements.at(-1)?.trailing;
  return (
    joinStatements([all, comment ? pass.layout.comment(comment) : ''], ' ') || (hasUnixTools(scope) ? '^true' : 'null')
  );
}

function asFile(text: string, scope: Scope): string {
  const { job, pass } = scope;
  const body =
    pass.takesArguments || pass.placement.has('set-arguments') ? asMain(text, scope) : afterRestart(text, '', scope);
  const gaps = job.script.body.statements[0]?.gaps;
  const header = headerOf(job).map(
    (line, index) => `${index > 0 && gaps?.includes(index) ? '\n' : ''}${pass.layout.comment(line)}\n`,
  );
  const helpers = [...pass.helpers].map((name) => HELPERS[name]);
  return joinStatements(['#!/usr/bin/env nu\n', header.join(''), ...helpers, body], '\n').trimEnd();
}

/** A `#!` line cannot pass nu its flag, since the `env` of BusyBox has no `-S`. */
function afterRestart(text: string, args: string, scope: Scope): string {
  const { needsPipefailOff, layout } = scope.pass;
  return needsPipefailOff ? joinStatements([helper('without-pipefail', scope) + args, text], layout.separator()) : text;
}

/** nu calls `main` with the script's arguments, once it has read them as words of its own. */
function asMain(text: string, scope: Scope): string {
  const { job, pass } = scope;
  const given = job.assumes.valuesArePlain ? ARGUMENT_STRINGS.bare : helper('script-arguments', scope);
  const main = `def --wrapped main [...args] ${enclose([convertsOnce(scope) ? '' : `let args = ${given}`, afterRestart(text, ' $args', scope)], pass)}`;
  // Where the system has the arguments, nu need not read them at all, and so cannot stumble over one.
  return job.assumes.valuesArePlain ? main : `${main}\n\nif ('/proc/self/cmdline' | path exists) { main; exit }`;
}

function topScope(job: Job, defNames: Pass['defNames'], placement: Placement): Scope {
  const { form } = job.context;
  const layout = new Layout(job, { indent: '  ', continuation: '' });
  return {
    job,
    pass: {
      layout,
      defNames,
      uses: new Map(),
      placement,
      helpers: new Set(),
      relaying: new Map(),
      raises: new Set(),
      twins: new Map(),
      privateKeys: new Map(),
      lastingDefs: form === 'session' && job.effects.of(job.script.body).has(Effect.return) ? [] : undefined,
      finalChecks: [],
      stageReads: findStageReads(job),
    },
    frame: { parent: undefined, isolated: true },
    boundary: { kind: 'script', observed: true },
    owner: undefined,
    inSubshell: false,
    needsStatus: true,
    direct: true,
    reachesTop: true,
    exempt: false,
    tested: false,
    certain: true,
    sealed: false,
    awaited: form === 'session',
    inSubstitution: false,
    canBreak: false,
    loops: 0,
    site: undefined,
    errexit: false,
    status: () => (form === 'session' ? group(`${SAVED_STATUS}? | default 0`) : number(0)),
    streams: OWN_STREAMS,
    ambient: OWN_STREAMS,
    input: undefined,
    spools: 0,
  };
}
