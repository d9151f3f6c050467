import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { ShellportError } from '../diagnostics/diagnostic.js';
import { defineShell } from '../registry/registry.js';

/** `import()`, which bin/shellport.js hands to the bundle. */
declare const importModule: (url: string) => Promise<unknown>;

/** A relative folder would mean the current directory, whose files must never run unasked. */
function defaultPath(): string | undefined {
  const { XDG_CONFIG_HOME, APPDATA, HOME } = process.env;
  const folders = [XDG_CONFIG_HOME, process.platform === 'win32' ? APPDATA : HOME && join(HOME, '.config')];
  const folder = folders.find((candidate) => candidate && isAbsolute(candidate));
  const path = folder && join(folder, 'shellport', 'config.mjs');
  return path && existsSync(path) ? path : undefined;
}

export const findConfig = (flag: string | undefined): string | undefined =>
  flag ?? (process.env.SHELLPORT_CONFIG || defaultPath());

export async function loadConfig(path: string): Promise<void> {
  const fail = (what: string, hint: string): never => {
    throw new ShellportError({ code: 'config', message: `the config file ${path} ${what}`, hint });
  };
  if (!existsSync(path)) fail('does not exist', 'Check --config and SHELLPORT_CONFIG.');
  try {
    const { pathToFileURL } = require('node:url') as typeof import('node:url');
    const { default: configure } = (await importModule(pathToFileURL(resolve(path)).href)) as { default?: unknown };
    if (typeof configure !== 'function')
      return fail('exports no function', 'Write: export default ({ defineShell }) => { … };');
    await configure({ defineShell });
  } catch (error) {
    if (error instanceof ShellportError) throw error;
    const line = /:(\d+)(?::\d+)?\)?$/m.exec(
      error instanceof Error ? (error.stack?.split('\n').find((frame) => frame.includes('file:')) ?? '') : '',
    )?.[1];
    fail(
      `fails${line ? ` at line ${line}` : ''}: ${error instanceof Error ? error.message : String(error)}`,
      `Mend it; \`node ${path}\` shows where a syntax error is.`,
    );
  }
}
