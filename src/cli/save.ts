import { usageError } from '../diagnostics/diagnostic.js';
import { isSameFile, writeAtomically } from '../input/overwrite.js';
import { translate } from '../verbs/translate.js';
import { respond } from './answer.js';
import { type Flags, translateOptions } from './options.js';
import { STDOUT, write } from './output.js';

/** `translate -o FILE`. The file is touched only once the whole translation is there. */
export function saveTranslation(path: string, operands: readonly string[], flags: Flags): number {
  if (flags.batch) throw usageError('--output writes one script, and --batch gives many answers', 'Drop one of them.');
  if (path === '')
    throw usageError('--output names no file', 'If a variable should hold its name, check that it is set.');
  if (operands.length === 0 && path !== '-' && isSameFile(flags.file ?? '-', path))
    throw usageError(`${path} is both the input and the output`, 'Give --output another file.');
  const options = { ...translateOptions(flags), as: flags.as ?? 'script' };
  const save = (text: string): void => {
    // The lines of a batch file end with CRLF, the last one too.
    const whole = text + (text.includes('\r\n') ? '\r\n' : '\n');
    if (path !== '-') writeAtomically(path, whole, options.as === 'script');
    else if (!flags.json) write(STDOUT, whole);
  };
  return respond({ command: 'translate', answer: (input) => translate(input, options), save }, operands, flags);
}
