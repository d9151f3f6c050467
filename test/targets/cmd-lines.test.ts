import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, translate } from '../../src/index.js';
import { testWith, which } from '../support/installed.js';
import { scratch } from '../support/scratch.js';
import { argumentsSeen, bin, buildUnixProbe, launch, PROBE } from '../support/windows-probe.js';
import { windowsPath } from '../support/wine.js';

const CMD = { shell: 'cmd', platform: 'windows' };
const NEEDED = [...PROBE, 'bash', 'gcc'];
const env = {
  x: 'expanded',
  WORD: 'one',
  DIR: 'my dir',
  SYNTAX: 'a & probe ran | b > c ^ (d) <e',
  QUOTES: 'a" & probe ran & "b \\" \\\\"',
  SLASH: 'C:\\my dir\\',
  SIGNS: '%x% !x!',
};

/** Runs in a fresh folder, and returns what can be seen afterwards. Line ends are Windows' own business. */
function observe(run) {
  const cwd = join(scratch({ 'box/in.txt': 'text\n', 'box/my dir/keep': '' }), 'box');
  const { status, stdout, stderr } = run(cwd);
  const files = readdirSync(cwd, { recursive: true })
    .filter((name) => statSync(join(cwd, name)).isFile())
    .sort()
    .map((name) => `${name}: ${readFileSync(join(cwd, name), 'utf8')}`);
  const errors = stderr.match(/\S*-err\b/g) ?? [];
  return JSON.parse(JSON.stringify({ status, stdout, errors, files }).replace(/\\r(?=\\n)/g, ''));
}

function inBash(line) {
  buildUnixProbe();
  const options = { env: { ...env, PATH: bin }, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] };
  return observe((cwd) => spawnSync(which('bash'), ['-c', line], { ...options, cwd }));
}

const FORMS = {
  prepare: (line) => prepare(line, CMD).text,
  translate: (line) => `cmd /d /s /c "${translate(line, CMD).text}"`,
  '--batch-file'(line) {
    const file = join(scratch(), 'line.bat');
    writeFileSync(file, `${translate(line, { ...CMD, batchFile: true }).text}\n`);
    return `cmd /d /c ${windowsPath(file)}`;
  },
};

/** Each line takes the forms in turn, or all of them with `RUNS` set. `ONLY=text` picks lines. */
function assertLikeBash(lines) {
  const forms = Object.entries(FORMS);
  for (const [index, line] of lines.entries()) {
    if (!line.includes(process.env.ONLY ?? '')) continue;
    const wanted = inBash(line);
    for (const [name, form] of process.env.RUNS ? forms : [forms[index % forms.length]]) {
      const text = form(line);
      assert.equal(
        observe((cwd) => launch(text, { cwd, env })),
        wanted,
        `${name} of ${line}\n${text}`,
      );
    }
  }
}

const TOPICS = {
  lists: [
    'probe a && probe b; probe fail',
    'probe fail || probe b && probe c',
    'probe fail || echo mended',
    'probe fail; true',
    'probe a; false',
    'probe a; exit 260',
    '{ probe a; probe "b)"; } && (probe c)',
    'probe fail; export A=1',
    'probe a\nprobe b\nprobe fail',
  ],
  pipelines: [
    'probe "a&b" | probe - | probe -',
    'probe fail > out | probe -',
    'probe > out | probe fail',
    'echo plain | probe -',
    "echo 'a & b ^ %x%' | probe -",
    '{ probe a; echo b; } | probe - > out',
    'probe a 2>&1 | probe -',
    'cd "my dir" | probe; probe',
  ],
  redirects: [
    'probe - < in.txt > "my dir/a&b" 2> /dev/null',
    'probe a > out 2>&1; echo 2 >> out',
    "probe a &> '%x%.log'",
    'echo to-err >&2; echo b 2>/dev/null > out',
    '{ probe a; probe b; } > out; > empty',
  ],
  echo: [
    `echo 'a "b" & (c) | <d> ^ 100% %x% !x!'`,
    `echo; echo '/?'; echo '  a  b '; echo '5" &'`,
    'echo "$SYNTAX"; echo "$UNSET"; echo "is $WORD$UNSET."',
  ],
  cd: ['cd "my dir" && probe', '(cd "my dir"; probe; exit 4); probe', 'cd "$DIR"; probe > here'],
  variables: [
    'A=1 B="x & y" probe; probe',
    `A='a"b & %x% ^' probe && probe`,
    'export A=old; A=new probe "$A"; probe',
    'export A="$SYNTAX" B=2; probe; unset A; probe',
    'export A=1; export A=2 B="$A"; A+=3; probe',
    'probe "$SYNTAX" "$UNSET" "<$WORD|$UNSET|$DIR>" > "$WORD.log"',
    'probe "${UNSET:-a b}" "${WORD:-c}"; (export A=1); probe',
    'echo "$SYNTAX" | probe - "$DIR"',
  ],
};

for (const [topic, lines] of Object.entries(TOPICS))
  testWith(test, NEEDED, `${topic} do in cmd what they do in bash`, () => assertLikeBash(lines));

/** Wine 8 runs both sides of `&&` and `||` whatever the status, and cannot edit a `!V!`. */
const BEYOND_WINE_8 = [
  'probe fail && probe no',
  'probe a || probe no && probe yes',
  'probe fail && probe no || probe yes',
  'probe a || probe no; false || exit 5; probe no',
  'true || probe no',
  'echo a || probe no',
  'probe fail || { probe a; probe fail; } && probe no',
  'probe fail && export A=1 B=2 || probe',
  'probe fail && probe "$WORD"; probe a || probe "$WORD"',
  'probe "$QUOTES" "$SLASH" "x$SLASH$UNSET$QUOTES"',
  'cd "$DIR" && A=1 probe "a b" | probe - && probe "$SLASH"',
];

testWith(test, NEEDED, 'conditions and awkward values do in cmd what they do in bash', () => {
  const isOld = argumentsSeen(launch('cmd /d /c probe fail && probe')).length > 1;
  if (isOld) console.log('skipped: conditions and awkward values in cmd (set WINE_CMD to the cmd.exe of Wine 10)');
  else assertLikeBash(BEYOND_WINE_8);
});

testWith(test, PROBE, 'a value never becomes a command', () => {
  for (const name of ['QUOTES', 'SLASH', 'SIGNS']) {
    const { text } = prepare(`export A="$${name}"; echo "$A" > /dev/null; probe "$A" last`, CMD);
    assert.is(argumentsSeen(launch(text, { env })).length, 1, text);
  }
});

testWith(test, PROBE, "cmd's builtins capture no program", () => {
  // Wine 10, unlike Microsoft's cmd and Wine 8, finds a builtin in a quoted name.
  const first = process.env.WINE_CMD ? 'probe' : 'mkdir';
  const { text } = prepare(`${first} a; mkdir.exe b; type-check c; "my tool" d`, CMD);
  assert.equal(argumentsSeen(launch(text)), [['a'], ['b'], ['c'], ['d']]);
});

testWith(test, PROBE, 'a batch file goes on after it has called another', () => {
  const text = FORMS['--batch-file']("forward a\nforward 'b^c'\nprobe d");
  assert.equal(argumentsSeen(launch(text)), [['a'], ['b^c'], ['d']]);
});

testWith(test, PROBE, 'a script passes its arguments on, and runs none of its comments', () => {
  const file = join(scratch(), 'script.bat');
  writeFileSync(file, translate('# 5%~ & probe ran ^\nprobe a # /?\n\nprobe b "$@"', { ...CMD, as: 'script' }).text);
  assert.equal(argumentsSeen(launch(`cmd /d /c ${windowsPath(file)} c "d e"`)), [['a'], ['b', 'c', 'd e']]);
});

testWith(test, PROBE, 'the home directory is USERPROFILE', () => {
  const home = launch('cmd /d /c echo %USERPROFILE%').stdout.trim();
  const { text } = prepare('probe ~/a "$HOME"; probe "$WORD" ~; A=1 probe ~', CMD);
  assert.equal(argumentsSeen(launch(text, { env })), [[`${home}/a`, home], ['one', home], [home]]);
});

test.run();
