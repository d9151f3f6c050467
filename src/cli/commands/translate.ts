import { translate } from '../../verbs/translate.js';
import { respond } from '../answer.js';
import type { CliCommand } from '../command.js';
import { addOptions, LINE_OPTIONS, translateOptions } from '../options.js';

export const translateCommand: CliCommand = {
  name: 'translate',
  operands: '[LINE]',
  summary: "print a line in the target's own language",
  examples: [
    "translate -s fish 'export EDITOR=vim'",
    'translate -s nu --strict --file deploy.sh',
    'translate -s csh --batch lines < commands.txt',
  ],
  addOptions: (command) => addOptions(command, [...LINE_OPTIONS, 'as', 'batchFile', 'batch', 'json', 'quiet']),
  run(operands, flags) {
    const options = translateOptions(flags);
    return respond({ command: 'translate', answer: (input) => translate(input, options) }, operands, flags);
  },
};
