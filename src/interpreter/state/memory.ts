import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { Problem } from '../../diagnostics/diagnostic.js';
import { type Environment, variable } from '../../process/environment.js';
import { checkDirectory, directoryObstacle } from '../../process/program.js';
import { attempt, os, WINDOWS } from '../../process/system.js';
import type { CompoundCommand } from '../../syntax/tree.js';
import type { OptionName } from '../support.js';
import type { Job } from './job.js';
import { Positionals } from './positionals.js';
import { Variables } from './variables.js';

export const DEFAULT_IFS = ' \t\n';

export const NO_DIRECTORY: Problem = {
  code: 'directory',
  message: 'the working directory has been moved or removed',
  hint: 'Go to one that exists with cd.',
};

export interface ShellFunction {
  readonly body: CompoundCommand;
  /** The text that the body's positions point into. */
  readonly source: string;
}

/** What a shell keeps from one line to the next. A subshell gets a copy. */
export interface Memory {
  /** `$0` */
  readonly name: string;
  readonly variables: Variables;
  readonly functions: Map<string, ShellFunction>;
  readonly options: Set<OptionName>;
  positionals: Positionals;
  /** The working directory as `cd` reached it, and with its links resolved. */
  directory: { readonly logical: string; readonly physical: string };
  /** `$?` */
  status: number;
  /** The background jobs that `wait` waits for. */
  readonly jobs: Set<Job>;
  /** `$!` */
  lastJob: Job | undefined;
}

export function copyMemory(memory: Memory): Memory {
  const { variables, functions, options } = memory;
  return {
    ...memory,
    variables: variables.copy(),
    functions: new Map(functions),
    options: new Set(options),
    jobs: new Set(),
  };
}

/** On Windows the real path of a network drive is one that cmd.exe cannot work in. */
export const withoutLinks = (path: string): string =>
  (WINDOWS ? undefined : attempt(() => realpathSync.native(path))) ?? attempt(() => resolve(path)) ?? path;

function startDirectory(inherited: string, dir: string | undefined): Memory['directory'] {
  if (dir !== undefined) checkDirectory(dir);
  const start = dir ?? attempt(() => process.cwd());
  // A directory that was removed has no path, but a line can still run in it, and leave it with cd.
  if (start === undefined)
    return { logical: isAbsolute(inherited) && directoryObstacle(inherited) ? inherited : '.', physical: '.' };
  const physical = withoutLinks(start);
  return { logical: resolve(isAbsolute(inherited) && isSameFile(inherited, physical) ? inherited : start), physical };
}

/** What sh's own command line says. */
export interface Start {
  /** `$0` */
  readonly name?: string;
  /** `$1` and the rest. */
  readonly args?: readonly string[];
  /** The options of `set` that are on, by their long names, such as `errexit` and `noexec`. */
  readonly options?: readonly string[];
  /** Where the script comes from: the path of its file, or `-` for standard input. Left out for `-c`. */
  readonly file?: string;
}

/** A shell as bash would start in this directory and environment. */
export function startMemory(environment: Environment, dir: string | undefined, start: Start = {}): Memory {
  const directory = startDirectory(variable(environment, 'PWD') ?? '', dir);
  return {
    variables: startVariables(environment, directory.logical),
    functions: new Map(),
    name: start.name ?? 'shellport',
    options: new Set(start.options as OptionName[]),
    positionals: new Positionals(start.args ?? []),
    directory,
    status: 0,
    jobs: new Set(),
    lastJob: undefined,
  };
}

export function isSameFile(...paths: [string | Buffer, string | Buffer]): boolean {
  const [a, b] = paths.map((path) => attempt(() => statSync(path, { bigint: true })));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

function startVariables(environment: Environment, directory: string): Variables {
  const variables = new Variables();
  for (const [name, value] of Object.entries(environment)) if (value !== undefined) variables.export(name, value);
  const started = Date.now();
  const defaults = {
    PATH: process.env.PATH ?? '/usr/local/bin:/usr/bin:/bin',
    TERM: 'dumb',
    SHELL: () => attempt(() => os().userInfo().shell) ?? undefined,
    HOSTNAME: () => os().hostname(),
    UID: process.getuid?.().toString(),
    EUID: process.geteuid?.().toString(),
    HOME: WINDOWS ? () => variables.get('USERPROFILE') ?? os().homedir() : undefined,
  };
  for (const [name, value] of Object.entries(defaults))
    if (value !== undefined && variables.get(name) === undefined) variables.set(name, value);

  variables.set('IFS', DEFAULT_IFS);
  variables.set('PPID', `${process.ppid}`);
  variables.set('RANDOM', () => `${Math.floor(Math.random() * 32768)}`);
  variables.set('SECONDS', () => `${Math.floor((Date.now() - started) / 1000)}`);
  variables.set('EPOCHSECONDS', () => `${Math.floor(Date.now() / 1000)}`);
  variables.export('SHLVL', `${Math.max(0, (Number.parseInt(variables.get('SHLVL') ?? '', 10) || 0) + 1)}`);
  variables.export('PWD', directory);
  if (directoryObstacle(variables.get('OLDPWD') ?? '')) variables.unset('OLDPWD');
  variables.export('OLDPWD');
  variables.unexport('_');
  return variables;
}
