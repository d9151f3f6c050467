// Bundles the library and the CLI into dist/, and writes the man pages there.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { bundleCli } from './bundle-cli.mjs';
import { bundleLibrary } from './bundle-library.mjs';

const loader = Object.fromEntries(['.fish', '.nu', '.ps1', '.csh', '.sh'].map((ending) => [ending, 'text']));
const common = { loader, bundle: true, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'warning' };

// V8 checks bytecode only against its source's length, so none from an earlier build may stay.
rmSync('dist/cli', { recursive: true, force: true });
mkdirSync('dist/cli', { recursive: true });

await Promise.all([bundleLibrary(common), bundleCli(common)]);
for (const script of ['save-bytecode', 'write-manuals'])
  execFileSync(process.execPath, [`scripts/${script}.cjs`], { stdio: 'pipe' });
