import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLEAN_ENV, ROOT } from './support/cli.js';
import { testWith } from './support/installed.js';
import { scratch } from './support/scratch.js';

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env: CLEAN_ENV, encoding: 'utf8', stdio: 'pipe' });

/** Packing builds, and other tests are using `dist/`. */
function copyOfSource() {
  const folder = scratch();
  for (const name of ['package.json', 'package-lock.json', 'tsconfig.json', '.gitignore', 'bin', 'scripts', 'src'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  return folder;
}

function assertInstalls(spec) {
  const app = scratch({
    'package.json': '{}',
    'a.cjs': `console.log(require('shellport').quote('a b', { shell: 'fish' }));
      console.log(Object.keys(require.cache).some((path) => /commander|cli/.test(path.split('node_modules').at(-1))));`,
    'a.mjs': "import { split } from 'shellport'; console.log(split('a \"b c\"')[1]);",
    'a.mts': "import { prepare } from 'shellport'; export const argv: readonly string[] = prepare('a').argv;",
  });
  run(app, 'npm', 'install', '--prefer-offline', spec);
  assert.is(run(app, 'node_modules/.bin/shellport', '-s', 'posix', 'echo hi'), "sh -c 'echo hi && true'\n");
  assert.is(run(app, 'node_modules/.bin/shellport', 'run', '-s', 'none', 'echo hi'), 'hi\n');
  assert.is(run(app, 'node_modules/.bin/shellport', 'exec', 'PATH= basename', 'a/b'), 'b\n');
  assert.is(run(app, 'node_modules/.bin/shellport-sh', '-c', 'echo "$1"', 'name', 'hi'), 'hi\n');
  assert.ok(existsSync(join(app, 'node_modules/shellport/dist/man/shellport.1')));
  assert.is(run(app, process.execPath, 'a.cjs'), "'a b'\nfalse\n");
  assert.is(run(app, process.execPath, 'a.mjs'), 'b c\n');
  const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
  run(app, join(ROOT, 'node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', ...types, 'a.mts');
}

testWith(test, ['npm'], 'the tarball installs a command and a typed library', () => {
  const source = copyOfSource();
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  assertInstalls(join(source, run(source, 'npm', 'pack', '--silent').trim()));
});

testWith(test, ['npm', 'git'], 'a git URL installs them too', () => {
  const source = copyOfSource();
  run(source, 'git', 'init');
  run(source, 'git', 'add', '.');
  run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.test', 'commit', '-m', 'Add the source');
  assertInstalls(`git+file://${source}`);
});

test.run();
