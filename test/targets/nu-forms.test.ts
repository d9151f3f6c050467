import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { BIN } from '../support/cli.js';
import { differenceFromBash } from '../support/differential.js';
import { testWith, which } from '../support/installed.js';
import { furnish, observe } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';
import { programsFor, SHELLS } from '../support/shells.js';

const withNu = (name, body) => testWith(test, programsFor('nu'), name, body);
const toNu = (line, options) => translate(line, { shell: 'nu', platform: 'unix', ...options });

function exactText(line, options) {
  const { text, warnings } = toNu(line, options);
  assert.equal(warnings, [], line);
  return text;
}

/** Runs an invocation among the sandbox's files, with only these folders on PATH. */
function runWith(path, [program, ...args]) {
  const cwd = scratch();
  furnish(cwd);
  const env = { PATH: path, HOME: cwd, LANG: 'C.UTF-8', WORD: 'one', NUM: '7', XDG_CONFIG_HOME: scratch() };
  const { stdout, status } = spawnSync(which(program), args, { cwd, env, encoding: 'utf8' });
  return { stdout: stdout.replaceAll(cwd, 'HERE'), status };
}

withNu('a script file keeps its layout, and takes its arguments', () => {
  const line = `# greet\nf() { local x=$1; g; }\ng() { echo "$x"; }\n\nfor a; do f "$a"; done\nshift; tool "$@" | other\n[ "$1" = z ]`;
  const text = exactText(line, { as: 'script' });
  assert.match(text, /^#!\/usr\/bin\/env nu\n\n# /);
  assert.match(text, /\n {2}# greet\n[\s\S]*\n\n {2}for a in/);
  const file = join(scratch(), 'script.nu');
  writeFileSync(file, text);
  const args = ['a b', '-x', '', '007', '~', '...', ')', '--x;y', '*.c'];
  for (const shell of SHELLS.nu)
    assert.equal(observe([...shell.slice(0, -1), file, ...args]), observe(['bash', '-c', line, 'bash', ...args]));
});

withNu('a script file runs by its first line, and knows its name', () => {
  const file = join(scratch(), 'script.nu');
  writeFileSync(file, exactText('false | echo "$0"; (exit 4)', { as: 'script' }));
  chmodSync(file, 0o755);
  const { stdout, status } = spawnSync(file, { encoding: 'utf8' });
  assert.equal([stdout, status], [`${file}\n`, 4]);
});

withNu('a script file that nu starts without its flag goes on after a failed stage, with the same arguments', () => {
  const line = 'sh -c "exit 3" | cat; tool "$@"; exit 4';
  const file = join(scratch(), 'script.nu');
  writeFileSync(file, exactText(line, { as: 'script' }));
  const args = ['a b', '-x', '--help', '', '007', '~', '...', ')', '*.c'];
  assert.equal(observe(['nu', file, ...args]), observe(['bash', '-c', line, 'bash', ...args]));
});

withNu('a script file does not see the aliases of the user', () => {
  const home = scratch();
  mkdirSync(join(home, 'nushell'));
  writeFileSync(join(home, 'nushell', 'config.nu'), 'alias print = print aliased');
  const file = join(home, 'script.nu');
  writeFileSync(file, exactText('echo a', { as: 'script' }));
  for (const [program] of SHELLS.nu)
    assert.is(spawnSync(which(program), [file], { env: { XDG_CONFIG_HOME: home }, encoding: 'utf8' }).stdout, 'a\n');
});

withNu("on Windows, `$tmp` is not the system's TMP", () => {
  const line = 'f() { echo "<$tmp> <${temp-none}>"; }; f; tmp=own; f; printenv TMP; unset temp; printenv TEMP';
  const env = { PATH: process.env.PATH, TMP: '/system', TEMP: '/system' };
  for (const idiomatic of [false, true])
    for (const [program, ...flags] of SHELLS.nu) {
      const text = exactText(line, { platform: 'windows', idiomatic });
      const { stdout } = spawnSync(which(program), [...flags, text], { env, encoding: 'utf8' });
      assert.is(stdout, '<> <none>\n<own> <none>\n/system\n/system\n', text);
    }
});

withNu('set -x shows each program while it is on', () => {
  const text = exactText('env true 1; [ -n "$WORD" ] && set -x; env true "$WORD" 2> /dev/null; set +x; env true 3');
  for (const [program, ...flags] of SHELLS.nu) {
    const { stderr } = spawnSync(which(program), [...flags, text], {
      env: { PATH: process.env.PATH, WORD: 'one' },
      encoding: 'utf8',
    });
    assert.is(stderr, '+ env true one\n');
  }
});

withNu('a path with `...` from a value opens no other file', () => {
  const text = exactText('echo new > "$F"; echo new >> "$F"; cd "$D" && cat < f && echo last > f; [[ -f f ]] && ls f*');
  for (const [program, ...flags] of SHELLS.nu) {
    const root = scratch();
    const cwd = join(root, 'a', 'b');
    mkdirSync(join(cwd, '...'), { recursive: true });
    const { stdout } = spawnSync(which(program), [...flags, text], {
      cwd,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, TMPDIR: scratch(), F: '.../f', D: '...' },
    });
    assert.equal([readdirSync(root), readdirSync(join(cwd, '...'))], [['a'], ['f']]);
    assert.is(readFileSync(join(cwd, '...', 'f'), 'utf8'), 'last\n');
    assert.is(stdout, 'new\nnew\nf\n');
  }
});

withNu("a function exports its caller's local", () => {
  const line = 'f() { export A; }; g() { local A=1; f; tool; }; g; other';
  assert.not(differenceFromBash(line, exactText(line, { as: 'script' }), 'nu'));
});

withNu('continued lines stay', () => {
  const line = 'A=$WORD \\\n  tool -a \\\n  -b |\n  other &&\n  pass';
  const text = exactText(line, { as: 'script' });
  assert.match(text, /\n +tool -a\n +-b\) \|\n +\^other\n/);
  assert.not(differenceFromBash(line, text, 'nu'));
});

const SESSIONS = [
  ['DIR=/srv', 'tool "$DIR/out"', 'A=1', 'tool', 'export B=dev', 'B=prod', 'tool', 'unset B WORD', 'tool "${B-none}"'],
  ['a=(x "y z")', 'a+=(w); i=1', 'a[5]=v', 'tool "${a[@]}" "$a"', '[[ ab =~ a(.) ]]', 'tool "${BASH_REMATCH[1]}"'],
  ['greet() { tool "$@"; }', "alias hi='other -a'", 'greet 007 -x 12 ~ *.c', 'hi b | tool', 'cd sub', 'tool "$(hi)"'],
  ['relay() { tool "$1" | other; }', 'words | relay 7'],
  ['x=1; f() { local x=2; echo "$x"; }', 'f', 'tool "$x"'],
];

withNu('lines that are translated one by one share a session', () => {
  for (const lines of SESSIONS) {
    const text = lines.map((line) => exactText(line, { as: 'session' })).join('\n');
    const difference = differenceFromBash(['shopt -s expand_aliases', ...lines].join('\n'), text, 'nu');
    assert.not(difference, difference);
  }
});

test('a session warns of a function that would miss its input', () => {
  const { warnings } = toNu('f() { local x=2; tool "$x"; }', { as: 'session' });
  assert.match(warnings[0].message, 'pipes into this function');
});

withNu('a session gives its status to the next line, and keeps no helper', () => {
  const [failing, reading, helped] = ['pass && return 4; tool', 'echo $?', 'a=(); a[1]=x'].map((line) =>
    exactText(line, { as: 'session' }),
  );
  // The `catch` does what a prompt does after each line.
  const leftOver = "print (scope commands | where name == 'with-element' | length)";
  for (const shell of SHELLS.nu) {
    const { stdout } = observe([
      ...shell,
      `try { ${failing} } catch {|e| $env.LAST_EXIT_CODE = $e.exit_code }\n${reading}\n${helped}\n${leftOver}`,
    ]);
    assert.is(stdout, 'pass-out\n4\n0\n');
  }
});

withNu('source and eval go through shellport env', () => {
  const bin = scratch();
  symlinkSync(BIN, join(bin, 'shellport'));
  const line = `echo 'ID=$BASE-x; export MODE=a; unset WORD; cd sub' > env.sh; BASE=b
    . ./env.sh && echo "$ID \${WORD-none} $PWD"; printenv MODE ID; eval "$(echo false)" || echo $?`;
  const { text, warnings } = toNu(line);
  assert.is(warnings.length, 2);
  const path = `${bin}:${process.env.PATH}`;
  for (const shell of SHELLS.nu) assert.equal(runWith(path, [...shell, text]), runWith(path, ['bash', '-c', line]));
});

const WITHOUT_UNIX = `if [ -f a.txt ] && [ ! -d a.txt ] && [ -d sub -a -s main.c ]; then echo files; fi
[ -e "$UNSET" ] || [[ -d $UNSET ]] || [ $WORD = two ] || [ "$NUM" -lt 3 ] || echo none
f() { echo "in $1"; printf '%s=%-4s|\\n' k v; }; x=$(f a); echo "$x"; { f b; pwd; } > out; echo "$(< out)"
printf '<%s,%s>' a b c; printf '%03d\\n' $((1 + 1)); echo ~/x "$(pwd)"; cd sub; cd -; : ; $UNSET
e='\\\\t\\t\\0101'; echo -e "$e\\q\\n"; echo -e "$WORD\\cgone"
echo hidden > /dev/stderr; false || echo $?; true && false`;

withNu('text for Windows needs no Unix program', () => {
  const text = exactText(WITHOUT_UNIX, { platform: 'windows' });
  assert.not.match(text, /\^[a-z]|\/dev\/|\$env\.HOME[^?]/);
  const wanted = runWith('/none', ['bash', '-c', WITHOUT_UNIX]);
  for (const shell of SHELLS.nu) assert.equal(runWith('/none', [...shell, text]), wanted);
});

withNu('text for Windows sets variables for one program without env', () => {
  const line = 'A=$WORD B="x y" tool "$A" < a.txt | MODE=~ other > out; tool';
  const text = exactText(line, { platform: 'windows' });
  assert.not.match(text, '^env');
  const difference = differenceFromBash(line, text, 'nu');
  assert.not(difference, difference);
});

const NATIVE = [
  [
    'for f in *.txt; do tool "$f" "${f%.txt}.md"; done',
    `for f in (ls -D *.txt).name {\n  ^tool $f $"($f | str replace -r '\\.txt$' '').md"\n}`,
  ],
  ['tool -j$(other) -v "$(pwd)":/app; other', '^tool $"-j(^other)" -v $"($env.PWD):/app"\n^other'],
  ['tool * m*', '^tool ...(ls -D *).name m*'],
  ['[ -f a.txt ] || exit 1', "if ('a.txt' | path expand | path type) != 'file' { exit 1 }"],
  ['export PATH="$HOME/bin:$PATH"; tool', '$env.PATH = ($env.PATH | prepend $"($env.HOME)/bin")\n^tool'],
  [
    'if [ -z "$UNSET" ]; then echo local; else echo "ci: $UNSET"; fi',
    `if ($env.UNSET? | is-empty) {\n  print 'local'\n} else {\n  print $"ci: ($env.UNSET)"\n}`,
  ],
  ['while read -r l; do echo "$l"; done < a.txt', 'for l in (open --raw a.txt | lines | str trim) {\n  print $l\n}'],
];

withNu('--idiomatic writes a script as a user of nu would', () => {
  for (const [line, body] of NATIVE) {
    const text = exactText(line, { as: 'script', idiomatic: true });
    assert.is(text, `#!/usr/bin/env nu\n\n${body}`);
    const difference = differenceFromBash(line, text, 'nu');
    assert.not(difference, difference);
  }
});

withNu('--idiomatic drops the line break of a substitution wherever it stands', () => {
  const line = `tool > other-out; [ -f "$(other)" ] && tool "$(other)" $(words); export WORD=$(other); tool >> "$(pass)"`;
  const difference = differenceFromBash(line, exactText(line, { as: 'script', idiomatic: true }), 'nu');
  assert.not(difference, difference);
});

test.run();
