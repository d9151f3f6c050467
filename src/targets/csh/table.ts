import type { Table } from '../../lower/index.js';
export const CSH_TABLE: Table = {
  shell: 'csh',
  features: {
    'arithmetic-step': 'lower',
    'arithmetic-update': 'lower',
    'negated-redirect': 'lower',
    'process-output': 'refuse',
    background: 'native',
    xtrace: { warn: 'the commands are not traced, since csh would show its helpers too', remedy: 'Run csh with -x.' },
  },
};
