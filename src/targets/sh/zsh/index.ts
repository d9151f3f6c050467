import type { Dialect } from '../../../registry/dialect.js';
import { quoteSh } from '../../../syntax/quote.js';
import { invokeSh } from '../invoke.js';
import { ZshPrinter } from './printer.js';

export const zsh: Dialect = {
  description: 'Z shell',
  program: 'zsh',
  quote: quoteSh,
  print: (_script, job) => new ZshPrinter(job).script(),
  invoke: invokeSh,
};
