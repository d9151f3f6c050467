import type { Table } from '../../lower/index.js';
export const PWSH_TABLE: Table = {
  shell: 'pwsh',
  features: {
    'arithmetic-step': 'lower',
    'arithmetic-update': 'lower',
    'negated-redirect': 'lower',
    'process-output': 'refuse',
    background: { refuse: "pwsh's `&` starts a job that keeps its output back and dies with the shell" },
    xtrace: { warn: 'pwsh prints no trace of the commands' },
  },
};
