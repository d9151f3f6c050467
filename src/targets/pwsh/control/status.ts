import type { Use } from '../../../analysis/uses.js';
import { type Code, FALSE, negate, operand, TRUE, variable } from '../code.js';

/** What the text that follows a command wants to know of its status. */
export type Need = 'nothing' | 'success' | 'number';

/** A command's text, and how to learn its status straight after it. PowerShell has two records of that, each with gaps. */
export interface Step {
  readonly text: string;
  /** A condition, to be evaluated once, that holds if the command succeeded. */
  readonly ok: Code;
  /** An expression, to be evaluated once, for the status. */
  readonly status: string;
  /** The same for where `ok` has been evaluated already, and did not hold. */
  readonly failure?: string | undefined;
  /** The text is made of PowerShell's pipelines, and may stand beside `&&` or `||`. */
  readonly chains?: boolean;
  /** It has `&&` or `||` at its top, so after another one it would be grouped otherwise. */
  readonly isChain?: boolean;
  /** It can fail before any program has set `$LASTEXITCODE`, so an older value must be cleared first. */
  readonly mayNotStart?: boolean;
  /** One program, whose arguments neither read nor change `$LASTEXITCODE`. */
  readonly alone?: boolean;
  /** It only evaluates `ok`, and its status is 0 or 1. */
  readonly isTest?: boolean;
  /** What stands in its `try`, if that throws on every failure. */
  readonly tried?: string | undefined;
}

export const LAST = '$LASTEXITCODE';
/** `$?` also tells of a program that was not found, while `$LASTEXITCODE` stays as it was. */
export const FAILURE = `${LAST} ? ${LAST} : 127`;
const PROGRAM_STATUS = `$? ? 0 : ${FAILURE}`;
export const SUCCEEDED = variable('$?');
export const STATUS_IS_ZERO = negate(variable(LAST));

/** Without `global:`, an assignment inside a function or a script file would hide the real variable. */
export const setStatus = (status: string | number): string => `$global:LASTEXITCODE = ${status}`;

export const sequence = (...texts: readonly string[]): string => texts.filter((text) => text !== '').join('; ');

/** Text after which `$?` is right. */
export const program = (text: string, mayNotStart = false): Step => ({
  text,
  ok: SUCCEEDED,
  status: PROGRAM_STATUS,
  failure: FAILURE,
  chains: true,
  mayNotStart,
});

/** A cmdlet or a method, which leaves `$LASTEXITCODE` as it was. */
export const cmdlet = (text: string): Step => ({ text, ok: variable('$?'), status: '[int]!$?', failure: '1' });

/** Text after which `$LASTEXITCODE` is right. */
export const settled = (text: string): Step => ({ text, ok: STATUS_IS_ZERO, status: LAST });

/** Text that goes elsewhere, as `exit` and `break` do. */
export const jumped = (text: string): Step => ({ text, ok: TRUE, status: LAST });

export const hasLeft = ({ ok, status }: Step): boolean => ok === TRUE && status === LAST;

export const constant = (text: string, succeeds = true): Step => ({
  text,
  ok: succeeds ? TRUE : FALSE,
  status: succeeds ? '0' : '1',
});

/** A condition. One that nobody asks about still runs. */
export function tested(ok: Code, need: Need = 'success'): Step {
  if (need === 'nothing') return constant(`$null = ${ok}`);
  return { text: '', ok, status: `${operand(ok)} ? 0 : 1`, failure: '1', isTest: true };
}

/** Other text, after which the status is learnt in the same way. */
export const withText = ({ ok, status, failure }: Step, text: string): Step => ({ text, ok, status, failure });

/** The text, made ready for the question that `need` names. */
export function textFor(step: Step, need: Need): string {
  const readsNumber = need === 'number' || (need === 'success' && step.ok !== SUCCEEDED);
  return sequence(step.mayNotStart && readsNumber ? setStatus(127) : '', step.text);
}

/** Text that leaves the status in `$LASTEXITCODE`, if it is needed. */
export function settle(step: Step, need: Need = 'number'): string {
  if (need === 'nothing') return step.text;
  if (step.alone) return sequence(setStatus(127), step.text);
  return sequence(textFor(step, 'number'), step.status === LAST ? '' : setStatus(step.status));
}

/** Puts text around a step, and keeps its status. */
export function surround(before: string, step: Step, after: string, need: Need): Step {
  if (after !== '') return settled(sequence(before, settle(step, need), after));
  return before === '' ? step : withText(step, sequence(before, textFor(step, need)));
}

/** Would setting `$LASTEXITCODE` before this be undone, or be seen? */
export const disturbsStatus = ({ substitutes, readsStatus }: Use): boolean => substitutes || readsStatus;
