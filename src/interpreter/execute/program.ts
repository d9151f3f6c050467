import { excerpt, ShellportError } from '../../diagnostics/diagnostic.js';
import type { Environment } from '../../process/environment.js';
import type { Process } from '../../process/process.js';
import { directoryObstacle, type Program, resolveProgram, startStatus } from '../../process/program.js';
import { WINDOWS } from '../../process/system.js';
import { isTerminal } from '../builtins/file-tests.js';
import { normalize } from '../bytes.js';
import { collation } from '../state/locale.js';
import { NO_DIRECTORY } from '../state/memory.js';
import type { ShellState } from '../state/shell.js';
import { findUtility } from '../utilities/index.js';
import type { UtilityHost } from '../utility.js';

/** The shell's own PATH finds programs, exported or not. */
export const searchPath = ({ variables }: ShellState): Environment => ({
  PATH: variables.get('PATH') ?? '',
  PATHEXT: variables.get('PATHEXT'),
});

type Exported = Record<string, string>;

function environmentOf(shell: ShellState): Exported {
  // Without a prototype, so that `__proto__` is a name like any other.
  const environment: Record<string, string> = Object.create(null);
  for (const [name, value] of shell.variables.exported()) if (value !== undefined) environment[name] = normalize(value);
  return environment;
}

function hostFor(shell: ShellState, environment: Exported): UtilityHost {
  return {
    environment,
    umask: process.umask(),
    directory: shell.memory.directory.physical,
    pathTo: (path) => shell.pathTo(path),
    read: (fd, buffer) => shell.read(fd, buffer),
    write: (data, fd) => shell.write(data, fd),
    isTerminal: (fd) => isTerminal(shell, fd),
    collation: () => collation(shell.variables),
    breathe: () => shell.breathe(),
    guard: (promise) => shell.life.guard(promise),
    run: (argv, given) => runProgram(shell, argv, false, { ...given }),
  };
}

function programFor(shell: ShellState, argv: readonly string[], given: Exported | undefined): Program {
  const environment = given ?? environmentOf(shell);
  const { dir } = shell;
  if (dir !== undefined && directoryObstacle(dir)) shell.abort(NO_DIRECTORY);
  const garbled = [...argv, ...Object.values(environment)].find((value) => !value.isWellFormed());
  // Node can pass a program nothing else.
  if (garbled !== undefined)
    shell.refuse('encoding', `passing ${excerpt(garbled.toWellFormed())}, which is not UTF-8,`);
  const program = resolveProgram({
    ...shell.line.options,
    argv,
    environment,
    searchIn: given ?? searchPath(shell),
    dir,
  });
  if (!WINDOWS && !given) environment._ = program.file;
  return program;
}

export async function runProgram(
  shell: ShellState,
  argv: readonly string[],
  last: boolean,
  given?: Exported,
): Promise<number> {
  await shell.beforeProgram?.();
  shell.life.check();
  let started: Process;
  try {
    started = await shell.line.start(programFor(shell, argv, given), shell.descriptors.table);
  } catch (error) {
    // An error with a place in the line is a refusal, and no failure of this program.
    if (!(error instanceof ShellportError) || error.source !== undefined) throw error;
    const utility = error.code === 'not-found' && findUtility(argv[0] ?? '');
    if (utility) {
      if (last) shell.leads?.identify();
      const host = hostFor(shell, given ?? environmentOf(shell));
      return shell.reporting(() => utility(host, argv.slice(1)), `${argv[0]}: `);
    }
    await shell.complain(`${error.message}. ${error.hint}`);
    return startStatus(error) ?? 126;
  }
  if (last) {
    shell.leads?.identify(started.pid);
    shell.release();
  }
  const status = await shell.life.guard(started.wait());
  shell.life.check();
  const { signal } = started;
  if (signal && signal !== 'SIGINT' && signal !== 'SIGPIPE') await shell.complain(`${argv[0]}: ended by ${signal}`);
  return status;
}
