import type { Table } from '../../../lower/index.js';
export const ZSH_TABLE: Table = {
  shell: 'zsh',
  features: {
    'arithmetic-step': 'native',
    'arithmetic-update': 'native',
    'negated-redirect': 'lower',
    'process-output': 'native',
    background: 'native',
    xtrace: 'native',
  },
};
