import { symlinkSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { systemCode } from '../../../diagnostics/system.js';
import { WINDOWS } from '../../../process/system.js';
import { encode } from '../../bytes.js';
import type { UtilityHost } from '../../utility.js';
import { findStat, inside, parentOf } from './paths.js';

export function makeSymlink(host: UtilityHost, target: string, link: string): void {
  if (WINDOWS) makeWindowsLink(host, target, link);
  else symlinkSync(encode(target), host.pathTo(link));
}

/** Only some users may make a symbolic link. Anyone may make a junction, which can lead only to a directory. */
function makeWindowsLink(host: UtilityHost, target: string, link: string): void {
  const reached = isAbsolute(target) ? target : inside(parentOf(link), target);
  const toDirectory = findStat(host, reached, true)?.isDirectory();
  try {
    symlinkSync(target, host.pathTo(link), toDirectory ? 'dir' : 'file');
  } catch (error) {
    if (!toDirectory || systemCode(error) !== 'EPERM') throw error;
    symlinkSync(host.pathTo(reached), host.pathTo(link), 'junction');
  }
}
