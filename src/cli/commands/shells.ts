import { usageError } from '../../diagnostics/diagnostic.js';
import { type CliCommand, EXIT } from '../command.js';
import { addOptions } from '../options.js';

export const shellsCommand: CliCommand = {
  name: 'shells',
  operands: '',
  summary: 'list the targets, and the version of each that is installed',
  examples: ['shells', 'shells --json'],
  addOptions: (command) => addOptions(command, ['json']),
  async run(operands, { json = false }) {
    if (operands.length > 0) throw usageError('shells takes no operand', 'To use a shell, name it with --shell.');
    await (require('../views/shells.js') as typeof import('../views/shells.js')).showShells(json);
    return EXIT.done;
  },
};
