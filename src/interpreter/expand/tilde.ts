import { readFileSync } from 'node:fs';
import { attempt, os } from '../../process/system.js';
import type { Variables } from '../state/variables.js';

/** Node can look up no user but its own, so the others are those of /etc/passwd. */
export function homeOf(user: string, variables: Variables): string | undefined {
  const home = user === '' ? variables.get('HOME') : undefined;
  if (home !== undefined) return home;
  const self = attempt(() => os().userInfo());
  if (user === '' || user === self?.username) return self?.homedir;
  const accounts = attempt(() => readFileSync('/etc/passwd', 'utf8'))?.split('\n');
  return accounts?.find((account) => account.startsWith(`${user}:`))?.split(':')[5];
}

/** The path with `~` for the home directory at its start. */
export function withTilde(path: string, variables: Variables): string {
  const home = variables.get('HOME') ?? '';
  return home.length > 1 && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}
