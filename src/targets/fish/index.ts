import type { Dialect } from '../../registry/dialect.js';
import type { Block, Script } from '../../syntax/tree.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { checkRaces } from '../../translation/redirected-files.js';
import { withHelpers } from './helpers.js';
import { invokeFish } from './invoke.js';
import { printBlock } from './lists.js';
import { Printer } from './printer.js';
import { QUOTED_BREAK, quoteFish } from './quote.js';
import { asFunction } from './subshells.js';
import { FISH_TABLE } from './table.js';
import { rejectedIfOlder } from './versions.js';

const TRANSLATED_VARIABLES = ['HOSTNAME', 'RANDOM'];

function print({ body }: Script, job: Job): string {
  const { form, report } = job.context;
  checkBashVariables(job, 'fish', form === 'script' ? [...TRANSLATED_VARIABLES, '0'] : TRANSLATED_VARIABLES, ['USER']);
  checkRaces(job);
  checkUnquotedValues(job, 'fish');
  const p = new Printer(job);
  const text = withHelpers(p, printLine(p, body));
  if (form === 'command') return text;
  const header = ['#!/usr/bin/env fish', ...(report.requirement ? [rejectedIfOlder(report.requirement)] : [])];
  return (form === 'script' ? [...header, text].join('\n') : text).replaceAll(QUOTED_BREAK, '\n');
}

function printLine(p: Printer, body: Block): string {
  const { text } = printBlock(p, body, 'final');
  if (!p.place.scope.returns) return text;
  // Outside a function, `return` does not stop a line that is pasted, and `exit` closes the shell.
  const comment = p.tall ? undefined : body.statements.at(-1)?.trailing;
  const code = comment ? text.slice(0, -comment.length - 1) : text;
  return asFunction(p, p.helperName('script'), code) + text.slice(code.length);
}

export const fish: Dialect = {
  description: 'fish 3.3 and later',
  program: 'fish',
  quote: quoteFish,
  table: FISH_TABLE,
  print,
  invoke: invokeFish,
};
