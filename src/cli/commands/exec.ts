import type { CliCommand } from '../command.js';

export const execCommand: CliCommand = {
  name: 'exec',
  operands: 'LINE [ARG...]',
  summary: 'run a line with no shell, adding each ARG to its last command',
  examples: ['exec "NODE_ENV=test jest" --watch', 'exec "rm -rf dist && tsc"'],
  alsoALine: true,
  passesOptionsOn: true,
  ignoresConfig: true,
  addOptions: () => {},
  run: (operands) => (require('../sh/index.js') as typeof import('../sh/index.js')).exec(operands),
};
