import { ShellportError } from '../../diagnostics/diagnostic.js';
import { Report } from '../../diagnostics/report.js';
import type { Translation } from '../../verbs/translate.js';
import { type Question, respond } from '../answer.js';
import type { CliCommand } from '../command.js';
import { addOptions, type Flags } from '../options.js';

interface SplitFlags extends Flags {
  readonly null?: boolean;
}

interface Words extends Translation {
  readonly words: readonly string[];
}

export const splitCommand: CliCommand<SplitFlags> = {
  name: 'split',
  operands: '[LINE]',
  summary: "print a simple command's words, with nothing expanded",
  examples: [`split 'grep -e "two words" *.txt'`, `split --from msvc --json 'copy "C:\\my dir" D:'`],
  addOptions(command) {
    command.option('-0, --null', 'end each word with NUL, not a newline');
    addOptions(command, ['from', 'strict', 'file', 'encoding', 'batch', 'json', 'quiet']);
  },
  run(operands, flags) {
    const { splitFor } = require('../../verbs/split.js') as typeof import('../../verbs/split.js');
    const oneALine = !flags.null && !flags.json && !flags.batch;
    const question: Question<Words> = {
      command: 'split',
      answer(line, own) {
        const options = { from: flags.from, strict: flags.strict, ...own };
        const report = new Report();
        const words = splitFor(line as string, options, report);
        if (oneALine && words.some((word) => word.includes('\n')))
          report.warn({
            code: 'quoting',
            message: 'a word holds a newline, so it looks like two',
            hint: 'Pass -0 or --json.',
          });
        if (options.strict && report.warnings[0]) throw new ShellportError(report.warnings[0], report.source);
        return { text: words.join('\n'), words, warnings: report.warnings, notes: report.notes };
      },
      format: ({ words }) => words.map((word) => word + (flags.null ? '\0' : '\n')).join(''),
      formatRecord: ({ words }) => JSON.stringify(words),
    };
    return respond(question, operands, flags);
  },
};
