import type { Dialect } from '../../registry/dialect.js';
import type { Script } from '../../syntax/tree.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { checkRaces } from '../../translation/redirected-files.js';
import { invokeFish } from './invoke.js';
import { printBlock } from './lists.js';
import { Printer } from './printer.js';
import { quoteFish } from './quote.js';
import { asFunction } from './subshells.js';
import { FISH_TABLE } from './table.js';

const TRANSLATED_VARIABLES = ['HOSTNAME', 'RANDOM'];

function print({ body }: Script, job: Job): string {
  checkBashVariables(job, 'fish', TRANSLATED_VARIABLES, ['USER']);
  checkRaces(job);
  checkUnquotedValues(job, 'fish');
  const p = new Printer(job);
  const { text } = printBlock(p, body, 'final');
  if (!p.place.scope.returns) return text;
  // Outside a function, `return` does not stop a line that is pasted, and `exit` closes the shell.
  const comment = p.layout.multiline || job.context.invoked ? undefined : body.statements.at(-1)?.trailing;
  const code = comment ? text.slice(0, -comment.length - 1) : text;
  return asFunction(p.helperName('script'), code, p.layout.multiline) + text.slice(code.length);
}

export const fish: Dialect = {
  description: 'fish 3.6 and later',
  program: 'fish',
  quote: quoteFish,
  table: FISH_TABLE,
  print,
  invoke: invokeFish,
};
