import type { Table } from '../../lower/index.js';
export const NU_TABLE: Table = {
  shell: 'nu',
  features: {
    'arithmetic-step': 'lower',
    'arithmetic-update': 'lower',
    'negated-redirect': 'lower',
    'process-output': 'refuse',
    background: 'native',
    xtrace: { warn: 'nu does not trace commands as `set -x` does' },
  },
};
