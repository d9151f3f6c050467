import type { CliCommand } from '../command.js';
import type { InitFlags } from '../init.js';

export const INIT_SHELLS = ['fish', 'nu', 'tcsh', 'pwsh'] as const;

export const initCommand: CliCommand<InitFlags> = {
  name: 'init',
  operands: 'SHELL',
  operandChoices: INIT_SHELLS,
  summary: `define \`sp\` and the Alt-T key in ${INIT_SHELLS.join(', ')}`,
  examples: ['init fish | source', 'init pwsh --name bx | Out-String | Invoke-Expression'],
  alsoALine: true,
  addOptions: (command) => void command.option('--name <name>', 'what to call the command', 'sp'),
  run: (operands, flags) => (require('../init.js') as typeof import('../init.js')).printInit(operands, flags),
};
