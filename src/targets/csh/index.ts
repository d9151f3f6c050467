import type { Dialect } from '../../registry/dialect.js';
import { invokeCsh } from './invoke.js';
import { quoteCsh } from './quote.js';
import { printScript } from './script.js';
import { CSH_TABLE } from './table.js';

export const csh: Dialect = {
  description: 'the C shell; the text works in bsd-csh and in tcsh',
  program: 'csh',
  aliases: ['bsd-csh'],
  quote: quoteCsh,
  table: CSH_TABLE,
  print: (script, job) => printScript(script, job, 'csh'),
  invoke: invokeCsh,
};

export const tcsh: Dialect = {
  description: 'the TENEX C shell',
  program: 'tcsh',
  quote: quoteCsh,
  table: CSH_TABLE,
  print: (script, job) => printScript(script, job, 'tcsh'),
  invoke: invokeCsh,
};
