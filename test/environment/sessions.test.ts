// Lines that are translated one by one and sourced files, in every shell that people live in, held against bash.
import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { testWith } from '../support/installed.js';
import { scratch } from '../support/scratch.js';
import { ENV, runIn } from './support.js';

const inBash = (script, cwd) =>
  execFileSync('bash', ['-O', 'expand_aliases', '-c', script], { cwd, env: ENV, encoding: 'utf8', stdio: 'pipe' });

const SESSION = [
  ...['DIR="/srv/a b"', 'echo "$DIR/out"', 'printenv DIR || echo private'],
  ...['export STAGE=dev', 'STAGE=prod', 'printenv STAGE'],
  ...['TOKEN=abc', 'export TOKEN', 'printenv TOKEN', 'unset TOKEN', 'echo "${TOKEN-gone}"'],
  ...['N=1', 'N=$((N + 1))', 'for x in a b; do N=$N$x; done', 'echo "$N $x"'],
  ...["alias show='printf %s-%s'", 'show a b', 'greet() { echo "hi $1, $STAGE"; }', 'greet Ada'],
  ...['cd sub', 'ls'],
  ...['true', 'echo $?'],
];

/** After a failure, nu drops the rest of a file, so prompt.test.ts has this for it. */
const FAILURES = ["sh -c 'exit 3'", 'echo $?', 'cd missing && echo never', 'echo alive'];

const SOURCING = `NAME=Ada
. ./vars.sh one
echo "$GREETING $PLAIN"; printenv GREETING
set -a; source ./.env; set +a
printenv KEY
eval "$(echo export COMPUTED=1)"; printenv COMPUTED
source ./fails.sh || echo "status $?"
source venv/bin/activate && sh -c 'command -v python'`;

const FILES = {
  'sub/inside': '',
  'vars.sh': 'echo "sourcing $1"; export GREETING="hi $NAME"; PLAIN="not exported"\n',
  '.env': 'KEY="a b"\n',
  'fails.sh': 'return 4\n',
};

for (const shell of ['fish', 'nu', 'tcsh', 'pwsh', 'zsh']) {
  testWith(test, ['bash', shell], `lines that are translated one by one share ${shell} as they would bash`, () => {
    const cwd = scratch(FILES);
    const lines = shell === 'nu' ? SESSION : [...SESSION, ...FAILURES];
    const texts = lines.map((line) => translate(line, { shell, as: 'session' }).text);
    const { stdout, stderr } = runIn(shell, shell, texts.join('\n'), cwd);
    assert.fixture(stdout, inBash(lines.join('\n'), cwd), stderr);
  });

  testWith(test, ['bash', 'python3', shell], `a script for ${shell} sources files, and activates a venv`, () => {
    const cwd = scratch(FILES);
    execFileSync('python3', ['-m', 'venv', '--without-pip', 'venv'], { cwd });
    const { stdout, stderr } = runIn(shell, shell, translate(SOURCING, { shell, as: 'script' }).text, cwd);
    assert.fixture(stdout, inBash(SOURCING, cwd), stderr);
  });
}

testWith(test, ['tcsh'], 'tcsh evaluates a whole file with comments', () => {
  const cwd = scratch({
    'a.sh': "#!/bin/sh\n# It's a comment!\nexport A='x # y' # and another\n\nif true; then\n  B=2\nfi\n",
  });
  const script = 'eval "`shellport translate -s tcsh --as session --file a.sh`"\nprintenv A; echo $B';
  assert.equal(runIn('tcsh', 'tcsh', script, cwd), { status: 0, stdout: 'x # y\n2\n', stderr: '' });
});

test.run();
