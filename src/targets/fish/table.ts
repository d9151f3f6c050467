import type { Table } from '../../lower/index.js';
export const FISH_TABLE: Table = {
  shell: 'fish',
  features: {
    'arithmetic-step': 'lower',
    'arithmetic-update': 'lower',
    'negated-redirect': 'lower',
    'process-output': 'refuse',
    background: 'native',
    xtrace: { warn: '`set -x` is left out, so fish prints no trace' },
  },
};
