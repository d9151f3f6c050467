import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { ShellportError } from '../../diagnostics/diagnostic.js';
import type { Environment } from '../../process/environment.js';
import { attempt, LINUX, WINDOWS } from '../../process/system.js';
import { showRemarks } from '../report.js';

/** Node reads the environment as UTF-8, so the command gets U+FFFD for any other byte. Only Linux shows the real ones. */
export function warnOfReplacedBytes(environment: Environment, strict = false): void {
  if (WINDOWS || (LINUX && attempt(() => isUtf8(readFileSync('/proc/self/environ'))))) return;
  for (const [name, value] of Object.entries(environment)) {
    if (!value?.includes('\ufffd')) continue;
    const warning = new ShellportError({
      code: 'replacement-character',
      message: `the variable ${name} holds U+FFFD, which Node puts in place of bytes that are not UTF-8`,
      hint: 'Unset it, or pass those bytes in a file.',
    });
    if (strict) throw warning;
    showRemarks({ warnings: [warning], notes: [] }, {}, true);
  }
}
