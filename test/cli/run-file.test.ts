import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inheritedFiles } from '../../src/process/inherited.js';
import { BIN, CLEAN_ENV, shellport } from '../support/cli.js';
import { testOnLinux, testOnUnix, until } from '../support/processes.js';
import { scratch } from '../support/scratch.js';

const FILES = {
  'my tools/a.sh': 'cd "$(dirname "$0")" && cat beside\necho "${0##*/} $#"; shift; for a; do echo "<$a>"; done',
  'my tools/beside': 'found\n',
  'handed.sh': 'eval "$(echo :)"; coproc :; echo "$0 $1"',
};
const ARGS = ['first', 'a b', '--help', '$x'];

for (const shell of ['bash', 'sh', 'zsh', 'fish', 'nu', 'tcsh', 'pwsh', 'portable', 'none'])
  testOnUnix(
    test,
    `${shell}: a file has its name as $0, and the arguments after --`,
    () => {
      const cwd = scratch(FILES);
      const { stdout, stderr } = shellport(['run', '-s', shell, '--file', 'my tools/a.sh', '--', ...ARGS], { cwd });
      assert.is(stdout, spawnSync('bash', ['my tools/a.sh', ...ARGS], { cwd, encoding: 'utf8' }).stdout, stderr);
    },
    ['bash', /^(?:none|portable)$/.test(shell) ? 'sh' : shell],
  );

testOnUnix(
  test,
  'they reach a script that is handed to bash',
  () => {
    const args = ['run', '-s', 'fish', '--fallback', '--file', 'handed.sh', '--', 'a b'];
    assert.is(shellport(args, { cwd: scratch(FILES) }).stdout, 'handed.sh a b\n');
  },
  ['bash', 'fish'],
);

testOnUnix(test, '$0 leads to the file under --cwd and --detach', async () => {
  const cwd = scratch(FILES);
  shellport(
    ['run', '-s', 'none', '--cwd', '/', '--detach', '--stdout', 'out', '--file', 'my tools/a.sh', '--', '1', '2'],
    { cwd },
  );
  await until(() => readFileSync(join(cwd, 'out'), 'utf8') === 'found\na.sh 2\n<2>\n');
});

test('an operand before -- is still an error beside --file', () => {
  const { status, stderr } = shellport(['run', '--file', 'handed.sh', 'a'], { cwd: scratch(FILES) });
  assert.is(status, 125);
  assert.match(stderr, 'both --file and an operand');
});

testOnUnix(test, 'a variable whose bytes Node has replaced is warned of, and refused under --strict', () => {
  const cwd = scratch();
  const run = (...flags) =>
    spawnSync(
      'sh',
      ['-c', 'ODD=$(printf "\\377") exec "$@"', 'sh', process.execPath, BIN, 'run', ...flags, 'touch ran'],
      { cwd, env: CLEAN_ENV, encoding: 'utf8' },
    );
  assert.equal([run('--strict').status, existsSync(join(cwd, 'ran'))], [125, false]);
  assert.match(run().stderr, /warning.* ODD /);
  assert.is(run('--unset', 'ODD').stderr, '');
});

testOnLinux(test, 'without /proc, only plain files count as inherited', () => {
  const before = inheritedFiles();
  const [file, device] = [openSync(BIN, 'r'), openSync('/dev/null', 'r')];
  assert.equal(
    inheritedFiles().filter((fd) => !before.includes(fd)),
    [file],
  );
  [file, device].forEach(closeSync);
});

test.run();
