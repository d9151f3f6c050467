import type { Table } from '../../lower/index.js';
export const CMD_TABLE: Table = {
  shell: 'cmd',
  features: {
    'arithmetic-step': 'refuse',
    'arithmetic-update': 'refuse',
    'negated-redirect': 'refuse',
    'process-output': 'refuse',
    background: { refuse: 'cmd cannot run a command in the background' },
    xtrace: 'refuse',
  },
};
