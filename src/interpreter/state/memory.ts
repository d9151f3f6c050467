import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { Problem } from '../../diagnostics/diagnostic.js';
import { type Environment, variable } from '../../process/environment.js';
import { checkDirectory, directoryObstacle } from '../../process/program.js';
import { attempt, WINDOWS } from '../../process/system.js';
import type { CompoundCommand } from '../../syntax/tree.js';
import type { Run } from '../execute/run.js';
import { type Options, startOptions } from '../options.js';
import type { Directory } from './directories.js';
import type { Job } from './job.js';
import type { Origin } from './origin.js';
import { startVariables } from './own-variables.js';
import { Positionals } from './positionals.js';
import type { Variables } from './variables.js';

export const NO_DIRECTORY: Problem = {
  code: 'directory',
  message: 'the working directory has been moved or removed',
  hint: 'Go to one that exists with cd.',
};

export interface ShellFunction {
  readonly body: CompoundCommand;
  readonly run: Run;
  readonly origin: Origin;
  readonly exported: boolean;
  readonly readOnly: boolean;
}

/** What a shell keeps from one line to the next. A subshell gets a copy. */
export interface Memory {
  /** `$0` */
  readonly name: string;
  /** As in `Start`. */
  readonly file: string | undefined;
  readonly variables: Variables;
  readonly functions: Map<string, ShellFunction>;
  /** The texts of the functions in the environment, until a line has defined them. */
  inheritedFunctions: readonly (readonly [name: string, text: string])[];
  readonly aliases: Map<string, string>;
  /** Replaced as a whole, so that a subshell need not copy it. */
  options: Readonly<Options>;
  positionals: Positionals;
  directory: Directory;
  /** What `pushd` has put below it. */
  directoryStack: readonly string[];
  /** `$?` */
  status: number;
  /** `PIPESTATUS` */
  stages: number | readonly number[];
  /** `$_` */
  lastArgument: string;
  /** The background jobs that `wait` waits for. */
  readonly jobs: Set<Job>;
  /** By pid, the statuses of those that it has waited for. */
  readonly collected: Map<number, number>;
  /** `$!` */
  lastJob: Job | undefined;
  /** Missing while it is this process's own. */
  umask: number | undefined;
  /** The arguments of each `ulimit` that has set a limit. */
  limits: readonly (readonly string[])[];
  /** What `hash` remembers, and the PATH that it holds for. */
  hashed: { readonly path: string; readonly programs: Map<string, { file: string; hits: number }> };
  /** How far `getopts` has come in a word such as `-abc`. */
  optionOffset: number;
  random: { readonly seed: number; readonly last: number } | undefined;
  /** When `SECONDS` was 0. */
  started: number;
}

export function copyMemory(memory: Memory): Memory {
  const { variables, functions, aliases, hashed } = memory;
  return {
    ...memory,
    variables: variables.copy(),
    functions: new Map(functions),
    aliases: new Map(aliases),
    hashed: { path: hashed.path, programs: new Map(hashed.programs) },
    jobs: new Set(),
    collected: new Map(),
    random: undefined,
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
    return {
      logical: isAbsolute(inherited) && directoryObstacle(inherited) ? inherited : '.',
      physical: '.',
      own: true,
    };
  const physical = withoutLinks(start);
  return {
    logical: resolve(isAbsolute(inherited) && isSameFile(inherited, physical) ? inherited : start),
    physical,
    own: dir === undefined,
  };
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
    name: start.name ?? 'shellport',
    file: start.file,
    variables: startVariables(environment, directory.logical),
    functions: new Map(),
    inheritedFunctions: Object.keys(environment).flatMap((key) => {
      const name = /^BASH_FUNC_(.+)%%$/.exec(key)?.[1];
      return name === undefined ? [] : [[name, environment[key] ?? ''] as const];
    }),
    aliases: new Map(),
    options: startOptions(start.options ?? []),
    positionals: new Positionals(start.args ?? []),
    directory,
    directoryStack: [],
    status: 0,
    stages: [],
    lastArgument: start.name ?? 'shellport',
    jobs: new Set(),
    collected: new Map(),
    lastJob: undefined,
    umask: undefined,
    limits: [],
    hashed: { path: '', programs: new Map() },
    optionOffset: 0,
    random: undefined,
    started: Date.now(),
  };
}

/** Node can read the mask only by setting it for a moment, and a worker thread not even so. */
export const umaskOf = ({ umask }: Memory): number => umask ?? attempt(() => process.umask()) ?? 0o022;

/** Makes a synchronous call, such as one that opens a file or starts a program, under this shell's mask. */
export function withUmask<T>({ umask }: Memory, call: () => T): T {
  if (umask === undefined) return call();
  const own = process.umask(umask);
  try {
    return call();
  } finally {
    process.umask(own);
  }
}

export function isSameFile(...paths: [string | Buffer, string | Buffer]): boolean {
  const [a, b] = paths.map((path) => attempt(() => statSync(path, { bigint: true })));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}
