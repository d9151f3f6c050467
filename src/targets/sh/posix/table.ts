import type { Table } from '../../../lower/index.js';
export const POSIX_TABLE: Table = {
  shell: 'sh',
  features: {
    'arithmetic-step': 'lower',
    'arithmetic-update': 'native',
    'negated-redirect': 'lower',
    'process-output': 'refuse',
    background: 'native',
    xtrace: 'native',
  },
};
