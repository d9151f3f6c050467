import type { Dialect } from '../../../registry/dialect.js';
import { quoteSh } from '../../../syntax/quote.js';
import { invokeSh } from '../invoke.js';
import { ZshPrinter } from './printer.js';
import { ZSH_TABLE } from './table.js';

export const zsh: Dialect = {
  description: 'Z shell',
  program: 'zsh',
  quote: quoteSh,
  table: ZSH_TABLE,
  print: (_script, job) => new ZshPrinter(job).script(),
  invoke: invokeSh,
};
