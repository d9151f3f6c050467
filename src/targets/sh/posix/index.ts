import type { Dialect } from '../../../registry/dialect.js';
import { quoteSh } from '../../../syntax/quote.js';
import { invokeSh } from '../invoke.js';
import { PosixPrinter } from './printer.js';
import { posixTable } from './table.js';

export const posix: Dialect = {
  description: 'POSIX sh',
  program: 'sh',
  aliases: ['sh', 'dash', 'ash', 'ksh', 'mksh', 'yash', 'busybox'],
  quote: quoteSh,
  table: posixTable,
  print: (_script, job) => new PosixPrinter(job).script(),
  invoke: invokeSh,
};
