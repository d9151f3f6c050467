import { allQuoted } from '../../../syntax/nodes.js';
import { isUnquotedText, makeWord, text } from '../../../syntax/parts.js';
import type { Word, WordPart } from '../../../syntax/tree.js';
import { checkBashVariables } from '../../../translation/bash-state.js';
import type { Job } from '../../../translation/job.js';
import { checkRaces } from '../../../translation/redirected-files.js';
import type { Primary } from '../conditions.js';
import { checkRepeatedExports } from '../rewrite/exports.js';
import { checkPreviousDirectory } from '../rewrite/previous-directory.js';
import { RewritingPrinter, type Setup } from '../rewrite/printer.js';
import * as reserved from '../rewrite/reserved.js';
import { checkReturns } from '../rewrite/returns.js';
import { type Flavour, Rewrite } from '../rewrite/rewrite.js';
import { checkSeparators } from '../rewrite/separators.js';
import { INTEGER_TEST } from '../rewrite/utilities.js';
import { ZshCommands } from './simple.js';
import { ZshWords } from './words.js';

const ZSH: Flavour = {
  shell: 'zsh',
  nativeZsh: true,
  isFamily: false,
  shadowsProgram: (name) => reserved.ZSH_BUILTIN.test(name) || reserved.ZSH_KEYWORD.test(name),
  allowsFunction: (name) =>
    /^\w[\w.:+-]*$/.test(name) && !ZSH.shadowsProgram(name) && !/^(?:TRAP[A-Z]+|chpwd|zshexit)$/.test(name),
  reservesVariable: (name) => reserved.NATIVE_ZSH_VARIABLE.test(name) || reserved.ZSH_VARIABLE.test(name),
  holdsIntegers: (name) => reserved.ZSH_INTEGER.test(name),
  presetsVariable: (name) => reserved.ZSH_PRESET.test(name),
};

/** Variables that bash sets itself, and that mean the same in zsh. */
const PROVIDED = ['EUID', 'HOSTNAME', 'OPTIND', 'PPID', 'RANDOM', 'SECONDS', 'UID'];

const REGEX_SPECIAL = /[\\^$.*+?()[\]{}|]/;

export class ZshPrinter extends RewritingPrinter<ZshWords> {
  protected readonly commands: ZshCommands;

  constructor(job: Job) {
    const rewrite = new Rewrite(job, ZSH);
    super(rewrite, (substitution) => new ZshWords(rewrite, substitution));
    this.commands = new ZshCommands(rewrite, this.words);
    checkBashVariables(job, 'zsh', PROVIDED, ['LOGNAME']);
    checkRaces(job);
    checkPreviousDirectory(job, 'zsh');
    checkReturns(rewrite);
    checkRepeatedExports(job);
    checkSeparators(rewrite);
  }

  protected setup(): Setup {
    const options = [...this.rewrite.options].sort();
    return { command: `setopt ${options.join(' ')}`, runner: `emulate zsh -o ${options.join(' -o ')} -c` };
  }

  protected override primary(test: Primary): string {
    const { words, job } = this;
    if (test.kind === 'unary') {
      const { operator, operand } = test;
      if (operator === '-o' || operator === '-R')
        job.refuse(operand, 'builtin', `\`${operator}\` asks about bash itself`);
      if (operator === '-v' && operand.literal !== undefined) return `-v ${job.quote(words.variable(operand.literal))}`;
      return `${operator} ${words.value(operand)}`;
    }
    const { left, operator, right } = test;
    // A bare word that starts with a dash would be read as a test.
    const subject = /^(?:-|\]\]$)/.test(left.literal ?? '') ? words.asWritten(allQuoted(left)) : words.value(left);
    if (operator === '=~') return `${subject} =~ ${this.regularExpression(right)}`;
    if (operator.endsWith('=')) return `${subject} ${operator} ${words.pattern(right)}`;
    if (INTEGER_TEST.test(operator) && !job.idiomatic && ![left, right].every((word) => this.rewrite.isInteger(word)))
      this.rewrite.options.add('octalzeroes');
    if ((operator === '-nt' || operator === '-ot') && !job.idiomatic)
      job.warn(
        right,
        'builtin',
        `for bash a missing file is older than any other, while in zsh it makes \`${operator}\` false`,
      );
    return `${subject} ${operator} ${words.value(right)}`;
  }

  /** In zsh quotes do not make a part of the expression literal, so backslashes must. */
  private regularExpression(word: Word): string {
    const convert = (part: WordPart): WordPart => {
      if (part.kind === 'text')
        return isUnquotedText(part) ? part : text(part.value.replace(new RegExp(REGEX_SPECIAL, 'g'), '\\$&'), true);
      if ('quoted' in part && part.quoted && !this.job.variables.valueOfPart(part).integer)
        this.job.warn(
          part,
          'pattern',
          'bash matches this quoted value as text, and zsh as a regular expression',
          'Compare with `==` and `*`.',
        );
      return part;
    };
    const bare = word.parts
      .map((part) =>
        isUnquotedText(part) ? part.value : part.kind === 'text' && REGEX_SPECIAL.test(part.value) ? '\0' : '',
      )
      .join('');
    if (/\[[^[\]]*\0/.test(bare))
      this.job.warn(
        word,
        'pattern',
        'zsh reads a quoted character inside these brackets with a backslash',
        'Keep the expression in a variable.',
      );
    return this.words.asWritten(allQuoted(makeWord(word.parts.map(convert), word.start, word.end)));
  }
}
