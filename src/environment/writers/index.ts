import { usageError } from '../../diagnostics/diagnostic.js';
import type { Target } from '../../registry/target.js';
import { cmd } from './cmd.js';
import { csh, tcsh } from './csh.js';
import { fish } from './fish.js';
import { nu } from './nu.js';
import { pwsh } from './pwsh.js';
import { bash, posix, zsh } from './sh.js';
import type { Writer } from './writer.js';

const WRITERS: Readonly<Record<string, Writer>> = {
  fish,
  nu,
  csh,
  tcsh,
  pwsh,
  powershell: pwsh,
  zsh,
  bash,
  posix,
  none: bash,
  cmd,
};

/** A user's definition is written for as the built-in shell that it extends. */
export function writerFor({ shell, unknown }: Target): Writer {
  if (unknown) throw usageError(unknown.message.replace(/, and .*/, ''), unknown.hint);
  const writer = Object.entries(WRITERS).find(([name]) => shell.descendsFrom(name))?.[1];
  if (writer) return writer;
  throw usageError(
    `${shell.name} is no shell that could take over an environment`,
    'Use --shell with fish, nu, csh, tcsh, pwsh, zsh, posix or cmd.',
  );
}
