import { attempt, childProcess, os, WINDOWS } from '../../process/system.js';
import { SYSTEM_SHELL } from '../execute/launcher.js';
import type { Variables } from '../state/variables.js';

/** Node can look up no user but its own, so the system's sh looks up the others. */
export function homeOf(user: string, variables: Variables): string | undefined {
  const home = user === '' ? variables.get('HOME') : undefined;
  if (home !== undefined) return home;
  const self = attempt(() => os().userInfo());
  if (user === '' || user === self?.username) return self?.homedir;
  if (WINDOWS || !/^[\w.@+-]+$/.test(user)) return undefined;
  const { stdout } = childProcess().spawnSync(SYSTEM_SHELL, ['-c', `printf %s ~${user}`], {
    encoding: 'utf8',
    env: {},
  });
  return stdout?.startsWith('/') ? stdout : undefined;
}

/** The path with `~` for the home directory at its start. */
export function withTilde(path: string, variables: Variables): string {
  const home = variables.get('HOME') ?? '';
  return home.length > 1 && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}
