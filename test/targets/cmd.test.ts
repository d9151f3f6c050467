import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, quote, split, translate } from '../../src/index.js';
import { testWith } from '../support/installed.js';
import { refusalOf } from '../support/refusal.js';
import { argumentsSeen, launch, PROBE } from '../support/windows-probe.js';

const CMD = { shell: 'cmd', platform: 'windows' };

test('a plain line stays plain, and keeps the grouping of sh', () => {
  for (const [line, text] of [
    ['git commit -m "fix it" && git push', 'git commit -m "fix it" && git push'],
    ['a && b || c', 'a && b || c'],
    ['a || b && c', '(a || b) && c'],
    ['a && { b || c; }', 'a && (b || c)'],
    ['a && (b; c); d', 'a && (b & c) & d'],
    ['./bin/a < in | b > out/x 2> /dev/null', '.\\bin\\a <in | b >out\\x 2>nul'],
    ['cd ~/src && export A=1 && make', 'cd /d "%USERPROFILE%\\src" && set "A=1" && make'],
    ['echo hi && date', 'echo hi&& "date"'],
  ]) {
    const { text: got, warnings } = translate(line, CMD);
    assert.equal([got, warnings], [text, []]);
  }
});

test('--idiomatic drops the guards around a variable', () => {
  assert.is(prepare('a $V', { ...CMD, idiomatic: true }).text, 'cmd /v:on /d /s /c "a "!V!""');
});

test('a batch file doubles percent signs, and calls what may be another batch file', () => {
  const { text } = translate('a.exe 5%\nb || exit 2\nc', { ...CMD, batchFile: true });
  assert.is(text, '@a.exe "5%%"\n@call b || exit /b 2\n@c');
  assert.is(refusalOf(() => prepare('a', { ...CMD, batchFile: true })).code, 'usage');
});

test('a script is the batch file, with its comments', () => {
  const line = '# 100% /?\na\n\n# /?\nb # last ^';
  assert.is(translate(line, { ...CMD, as: 'script' }).text, '@rem 100%% /?\n@call a\n\n@rem # /?\n@rem last \n@b');
  assert.is(translate(line, { ...CMD, batchFile: true }).text, '@call a\n@b');
});

test('a session is warned of what would not last, would leak, or would close it', () => {
  const codes = (line) => translate(line, { ...CMD, as: 'session' }).warnings.map(({ code }) => code);
  assert.equal(['cd a && export A=1', 'export A="$B/x"', 'x=1', 'a || exit 1'].map(codes), [
    [],
    ['subshell'],
    ['variable'],
    ['exit-status'],
  ]);
});

const WARNED = {
  glob: ['a *.c'],
  'word-splitting': ['echo $V'],
  builtin: ['echo a > f', 'echo a | b', '[ -f x ]', 'cd //host/share'],
  quoting: ['a "$V"', 'echo "$V!"', "a $'\\x1a'", 'cd "$D" && (cd "$E"; a)'],
  redirect: ['a > aux.log', 'a > f 2> f'],
  variable: ['x=1; a', 'A= a', 'export a=1 A=2', 'echo "$DATE"', 'echo "$RANDOM"'],
};

const REFUSED = {
  arithmetic: ['a $((1 + 1))'],
  background: ['a &'],
  builtin: ['echo -n a', 'cd -', 'read x', 'eval "$a"', 'exec a', 'time a'],
  'control-flow': ['if a; then b; fi', 'for x in 1; do a; done', '[[ -f x ]]'],
  'exit-status': ['! a', 'a || exit', 'exit "$V"'],
  function: ['f() { a; }'],
  'here-document': ['a <<< b', 'a <<E\nE'],
  'program-name': ['"$CC" x', `'a"b'`, "''"],
  quoting: ["a 'b\nc'", "echo $'\\r'", "a > 'b?'", `a '"' "$V"`],
  redirect: ['a 3> f', 'a >&-', 'a <> f', 'a > f > g', 'a < /dev/zero', 'A=1 a > "$A"'],
  'shell-option': ['set -e; a'],
  subshell: ['{ cd x; } > f; a'],
  substitution: ['a "$(b)"', 'true "$(b)"', 'a <(b)'],
  tilde: ['a ~root'],
  'too-long': [`a ${'b'.repeat(8190)}`, `${'(cd "a&b"; '.repeat(40)}a${')'.repeat(40)}`],
  variable: ['a "$?"', 'a "$1"', 'a "${V%x}"', 'a "${V:-$W}"'],
};

for (const [code, lines] of Object.entries(WARNED))
  test(`warns with the code ${code}`, () => {
    for (const line of lines)
      assert.equal([...new Set(translate(line, CMD).warnings.map((warning) => warning.code))], [code], line);
  });

for (const [code, lines] of Object.entries(REFUSED))
  test(`refuses with the code ${code}`, () => {
    for (const line of lines) assert.is(refusalOf(() => translate(line, CMD)).code, code, line);
  });

test('a batch file warns of text that its code page may alter', () => {
  assert.is(translate('a é', { ...CMD, batchFile: true }).warnings[0].code, 'encoding');
});

test('neither quote nor --raw lets a line break through, and the limit counts the whole invocation', () => {
  assert.is(refusalOf(() => quote('a\nb', CMD)).code, 'quoting');
  assert.is(refusalOf(() => prepare('a\nb', { ...CMD, raw: true })).code, 'quoting');
  assert.is(prepare('a'.repeat(8176), CMD).text.length, 8191);
  assert.is(refusalOf(() => prepare('a'.repeat(8177), CMD)).code, 'too-long');
});

test('the invocation is the command line that Windows gets, on any platform', () => {
  for (const platform of ['windows', 'unix'])
    assert.is(prepare('a "b c"', { ...CMD, platform }).text, 'cmd /d /s /c "a "b c""');
  const { text } = prepare('a', { ...CMD, shell: 'C:/my tools/cmd.exe /u' });
  assert.is(text, '"C:\\my tools\\cmd.exe" /u /d /s /c "a"');
});

test('an outer shell that would escape the quotes is refused', () => {
  assert.is(refusalOf(() => prepare("a 'b&c'", { ...CMD, outer: 'posix' })).code, 'quoting');
});

testWith(test, PROBE, 'the invocation for sh survives the quoting that sh leaves to Windows', () => {
  for (const [line, wanted] of [
    ['probe a && probe b', [['a'], ['b']]],
    ['probe "a b" && probe c', [['a b'], ['c']]],
  ]) {
    const argv = split(prepare(line, { ...CMD, outer: 'posix' }).text);
    assert.equal(argumentsSeen(launch(prepare(argv, { ...CMD, shell: 'msvc' }).text)), wanted);
  }
});

test.run();
