import type { Dialect } from '../../registry/dialect.js';
import { quoteSh } from '../../syntax/quote.js';
import { ShPrinter } from './commands.js';
import { invokeSh } from './invoke.js';
import { ShWords } from './words.js';

export const bash: Dialect = {
  description: 'GNU bash',
  program: 'bash',
  readsAllBash: true,
  quote: quoteSh,
  print: (script, job) =>
    script.unsupported
      ? script.source.trimStart()
      : new ShPrinter(job, (substitution) => new ShWords(job, substitution)).script(),
  invoke: invokeSh,
};
