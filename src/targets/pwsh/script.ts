import { ENDS_SHELL } from '../../analysis/effects.js';
import type { Script, Statement } from '../../syntax/tree.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { checkRaces } from '../../translation/redirected-files.js';
import { PROVIDED } from './expansions.js';
import { HELPERS } from './helpers.js';
import { exitWith } from './invoke.js';
import { Printer } from './printer.js';
import { printBlock, settledBlock } from './statements.js';
import {
  FAILURE,
  hasLeft,
  LAST,
  type Need,
  type Step,
  sequence,
  setStatus,
  settle,
  settled,
  textFor,
} from './steps.js';
import { leavable } from './subshells.js';
import { ARGUMENTS } from './variables.js';

/** What PowerShell puts in place of a `~` in an argument. */
const TILDE = '(Get-PSProvider FileSystem).Home';

export function printScript(script: Script, job: Job): string {
  checkBashVariables(job, 'pwsh', [...PROVIDED.keys()]);
  checkRaces(job);
  checkUnquotedValues(job, 'pwsh');
  const p = new Printer(job);
  p.functionsExit = functionsExit(p);
  const need: Need = job.idiomatic && !job.context.invoked ? 'nothing' : 'number';
  const text = p.functionsExit
    ? finish(p, settled(leavableScript(p, need)), need)
    : printBlock(p, script.body, need, (step) => finish(p, step, need));
  return p.lines(prologue(p).join(p.layout.separator()), text) || '$null';
}

/** A function cannot know whether it runs in a subshell, so its `exit` must work in both. */
function functionsExit({ uses, job }: Printer): boolean {
  if (uses.functions.size === 0) return false;
  const { errexit, nounset } = job.variables.options;
  return Boolean(errexit || nounset) || job.effects.ofFunctions.has(ENDS_SHELL);
}

function leavableScript(p: Printer, need: Need): string {
  // The layout would end the top block with its comment, even on one line. It does not do so for a copy.
  const body = { ...p.job.script.body };
  return leavable(p, () => p.within({ certain: true }, () => settledBlock(p, body, need)));
}

function prologue(p: Printer): string[] {
  return [
    ...[...p.helpers].map((name) => HELPERS[name].join(' ')),
    ...(p.mayPassTilde ? [`${TILDE} = '~'`] : []),
    ...(p.uses.readsArguments ? [`${ARGUMENTS} = $args`] : []),
    ...(p.job.script.plain ? [] : p.storage.imports()),
    ...(p.job.status.anyIsRead ? [setStatus(`[int]${LAST}`)] : []),
  ];
}

/** The last statement, and what hands its status to whoever started PowerShell. */
function finish(p: Printer, step: Step, need: Need): string {
  const { job } = p;
  if (hasLeft(step)) return step.text;
  const cleanup = job.context.invoked ? '' : removeLeftovers(p);
  if (need === 'nothing') return p.lines(step.text, cleanup);
  // Nothing can have set `$LASTEXITCODE` before the only statement.
  const fresh = job.script.body.statements.length === 1 && !p.job.status.anyIsRead;
  if (step.status === '0') {
    const leavesSuccess = cleanup === '' && (step.chains || (fresh && isOneAssignment(job)));
    return p.lines(step.text, cleanup, leavesSuccess ? '' : exitWith(job, '0'));
  }
  if (cleanup === '' && step.ok === '$?')
    return p.lines(fresh ? step.text : textFor(step, need), exitWith(job, FAILURE, '!$?'));
  if (fresh && (step.alone || (step.status === LAST && step.mayNotStart)))
    return p.lines(step.text, cleanup, exitWith(job, `${LAST} ?? 127`));
  return p.lines(settle(step), cleanup, exitWith(job, LAST));
}

/** Then no program can have left `$?` false. */
function isOneAssignment(job: Job): boolean {
  const { first, rest } = job.script.body.statements[0] as Statement;
  const { calls, substitutes, pipes } = job.uses.script;
  const [command] = first.commands;
  const assigns = calls.has('nothing') || calls.has('export') || calls.has('unset');
  return (
    assigns &&
    rest.length === 0 &&
    command.kind === 'simple' &&
    command.redirects.length === 0 &&
    !substitutes &&
    !pipes
  );
}

/** The text may be pasted into a session that goes on. The script's own functions keep the helpers that they may call. */
function removeLeftovers({ uses, helpers, temporaries, mayPassTilde }: Printer): string {
  const functions = uses.functions.size > 0 ? [] : [...helpers].map((name) => `function:${name}`);
  const names = uses.readsArguments ? [...temporaries, ARGUMENTS.slice(1)] : temporaries;
  const items = [...functions, ...names.map((name) => `variable:${name}`)].join(', ');
  const removal = items && `Remove-Item ${items}${names.length > 0 ? ' -ErrorAction Ignore' : ''}`;
  return sequence(mayPassTilde ? `${TILDE} = $HOME` : '', removal);
}
