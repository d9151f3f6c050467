import { parse as splitWords } from 'shell-quote';
import { excerpt, type Problem, usageError } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Platform } from '../platform.js';
import { findShell, isShellName, knownNames } from './registry.js';
import type { Shell } from './shell.js';

/** What `--shell` named. */
export interface Target {
  readonly shell: Shell;
  readonly program: string;
  readonly flags: readonly string[];
  /** The index at which the shell's own flags start, which is not 0 in `env X=1 bash -e`. */
  readonly firstFlag: number;
  /** Set if the program is not known, and is treated as POSIX. */
  readonly unknown: Problem | undefined;
}

/** Names that people use for a shell, under which no program is installed. */
const PROGRAM_NAMES: ReadonlyMap<string, string> = new Map([['nushell', 'nu']]);

export function defaultShell(platform: Platform): string {
  const { SHELLPORT_SHELL, SHELL } = globalThis.process?.env ?? {};
  return SHELLPORT_SHELL || (platform === 'windows' ? 'none' : SHELL || '/bin/sh');
}

/** Reads a name, a path, or a program with flags. */
export function resolveTarget(spec: string, platform: Platform): Target {
  const named = isShellName(spec) ? findShell(spec, platform) : undefined;
  if (named) return { shell: named, program: named.program ?? spec, flags: [], firstFlag: 0, unknown: undefined };

  const [first = '', ...flags] = splitSpec(spec.trim(), platform);
  // A login shell's name starts with a dash.
  const written = first.replace(/^-(?=[^-])/, '');
  if (written === '') throw usageError('the shell is empty', 'Name one that `shellport shells` lists.');
  const program = PROGRAM_NAMES.get(written) ?? written;
  const shell = shellOfProgram(program, platform);
  if (shell) {
    const own = isShellName(program) ? shell.program : undefined;
    // BusyBox is a shell only under the applet's name.
    const applet = baseName(program) === 'busybox' && flags.length === 0 ? ['sh'] : flags;
    return { shell, program: own ?? program, flags: applet, firstFlag: 0, unknown: undefined };
  }
  const wrapped = baseName(program) === 'env' ? flags.findIndex((word) => !/^-|=/.test(word)) : -1;
  const inner = wrapped < 0 ? undefined : shellOfProgram(flags[wrapped] ?? '', platform);
  if (inner) return { shell: inner, program, flags, firstFlag: wrapped + 1, unknown: undefined };
  return { ...resolveTarget('posix', platform), program, flags, unknown: unknownShell(baseName(program)) };
}

function unknownShell(name: string): Problem {
  const { WRAPPERS } = require('../via/wrappers.js') as typeof import('../via/wrappers.js');
  const wrapper = WRAPPERS.get(name.toLowerCase());
  return {
    code: 'unknown-shell',
    message: `${excerpt(name)} is ${wrapper ? 'a wrapper and no shell' : 'not a known shell'}, and is treated as POSIX sh`,
    hint: wrapper
      ? `Give it as in --via '${wrapper.example}', and name the shell at the far end with --shell.`
      : (didYouMean(name, knownNames()) ?? '`shellport shells` lists the known ones, and defineShell adds one.'),
  };
}

export function baseName(program: string): string {
  if (!/[./\\]/.test(program)) return program;
  return program.slice(Math.max(program.lastIndexOf('/'), program.lastIndexOf('\\')) + 1).replace(/\.exe$/i, '');
}

function shellOfProgram(program: string, platform: Platform): Shell | undefined {
  const name = baseName(program);
  const lower = name.toLowerCase();
  // `bash-5.2`, `ksh93`, `pwsh-preview` and `zsh-static` are builds of a known shell.
  const unversioned = /^(.{1,40}?)(?:[-_.]?\d[\w.-]*|-(?:static|preview|old|lts))$/.exec(lower)?.[1] ?? lower;
  return findShell(name, platform) ?? findShell(lower, platform) ?? findShell(unversioned, platform);
}

function splitSpec(spec: string, platform: Platform): string[] {
  if (!/[\s'"]/.test(spec)) return [spec];
  const windowsPath = /^"?(?:[A-Za-z]:|\\|\.{1,2})\\/.test(spec);
  const flagsAt = spec.search(/\s(?:-|\/[A-Za-z](?:[\s:]|$))/);
  const head = flagsAt < 0 ? spec : spec.slice(0, flagsAt).trimEnd();
  const firstWord = head.split(/\s/, 1)[0] ?? '';
  // Blanks belong to a path that goes on after them, unless a program's name has ended first.
  const isPlainPath =
    /[/\\]/.test(firstWord) &&
    !/^['"]/.test(head) &&
    (windowsPath || !/\\[\s'"]/.test(head)) &&
    (head === firstWord ||
      (/[/\\]/.test(head.slice(firstWord.length)) && baseName(firstWord) !== 'env') ||
      (!/^(?:env|busybox)$/.test(baseName(firstWord)) && !shellOfProgram(firstWord, platform)));
  if (isPlainPath) return [head, ...splitFlags(spec.slice(head.length), windowsPath)];
  return splitFlags(spec, windowsPath);
}

function splitFlags(text: string, keepsBackslashes: boolean): string[] {
  const escaped = keepsBackslashes ? text.replaceAll('\\', '\\\\') : text;
  return splitWords(escaped, (name: string) => `$${name}`).map((word) => {
    if (typeof word === 'string') return word;
    if ('pattern' in word) return word.pattern;
    throw usageError(
      `the shell ${excerpt(text)} has an operator or a comment in it`,
      'Give a program and its flags alone, and quote a path with such characters.',
    );
  });
}
