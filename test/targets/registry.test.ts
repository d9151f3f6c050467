import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineShell, prepare, quote, translate } from '../../src/index.js';
import { refusalOf } from '../support/refusal.js';

const argvOf = (shell, platform = 'unix') => prepare('ls', { shell, platform }).argv;
const withFlag = (flag) => (request, parent) => parent.prepare({ ...request, flags: [...request.flags, flag] });

test('a definition inherits what it does not override', () => {
  defineShell('login', { extends: 'bash', prepare: withFlag('-l') });
  assert.equal(argvOf('login'), ['bash', '-l', '-c', 'ls && true']);
  assert.is(quote('a b', { shell: 'login' }), "'a b'");
});

test('extending an alias keeps its program', () => {
  defineShell('my-dash', { extends: 'dash' });
  assert.is(argvOf('my-dash')[0], 'dash');
});

test('a path or an alias finds a definition, and is kept as the program', () => {
  defineShell('osh', { extends: 'bash', program: 'osh', aliases: ['oils'] });
  assert.equal([argvOf('osh')[0], argvOf('oils')[0], argvOf('/opt/osh')[0]], ['osh', 'oils', '/opt/osh']);
});

test("the parent's printer uses the child's quoting", () => {
  defineShell('always-quoted', { extends: 'bash', quote: (word, parent) => `""${parent.quote(word)}` });
  assert.is(translate('a b', { shell: 'always-quoted' }).text, '""a ""b');
});

test('translate can change the line, and keeps the warnings of its parent', () => {
  defineShell('timed', {
    extends: 'bash',
    translate: (request, parent) => parent.translate({ ...request, line: `nice ${request.line}` }),
  });
  const { text, warnings } = translate('ls –l', { shell: 'timed' });
  assert.equal([text, warnings.map(({ code }) => code)], ["nice ls '–l'", ['lookalike']]);
});

test('a platform overrides parts, and can call the general version', () => {
  defineShell('split', {
    extends: 'bash',
    prepare: withFlag('-a'),
    platforms: { windows: { program: 'bash.exe', prepare: withFlag('-w') } },
  });
  assert.equal(argvOf('split').slice(0, -2), ['bash', '-a']);
  assert.equal(argvOf('split', 'windows').slice(0, -2), ['bash.exe', '-w', '-a']);
});

test('a redefinition takes effect at once, for descendants too, and can extend its earlier self', () => {
  defineShell('child', { extends: 'base' });
  defineShell('base', { extends: 'bash' });
  assert.equal(argvOf('child').slice(0, -2), ['bash']);
  defineShell('base', { extends: 'base', prepare: withFlag('-1') });
  defineShell('base', { extends: 'base', prepare: withFlag('-2') });
  assert.equal(argvOf('child').slice(0, -2), ['bash', '-2', '-1']);
});

test('a built-in shell can be redefined', () => {
  defineShell('zsh', { extends: 'zsh', prepare: withFlag('-f') });
  assert.equal(argvOf('/bin/zsh').slice(0, -2), ['/bin/zsh', '-f']);
});

test('a shell may be named __proto__', () => {
  defineShell('__proto__', { extends: 'bash' });
  assert.is(argvOf('__proto__')[0], 'bash');
});

for (const [name, definition, message] of [
  ['orphan', { extends: 'fihs' }, /`fihs`, which is not defined/],
  ['own-parent', { extends: 'own-parent' }, /`own-parent`, which is not defined/],
  ['mistyped', { extends: 'bash', prepar() {} }, /unknown field `prepar`/],
  ['wrong-type', { extends: 'bash', quote: 'yes' }, /wrong `quote`/],
  ['wrong-platform', { extends: 'bash', platforms: { linux: {} } }, /unknown field `linux`/],
  ['wrong-result', { extends: 'bash', prepare: () => 'bash -c' }, /no list of strings/],
  ['partial', { program: 'x' }, /has no translate/],
  ['empty', null, /has no definition/],
])
  test(`the definition ${name} is an error`, () => {
    const error = refusalOf(() => {
      defineShell(name, definition);
      argvOf(name);
    });
    assert.is(error.code, 'shell-definition');
    assert.match(error.message, message);
  });

test('a cycle is an error that shows it', () => {
  defineShell('egg', { extends: 'hen' });
  defineShell('hen', { extends: 'egg' });
  assert.match(refusalOf(() => argvOf('egg')).message, 'egg → hen → egg');
});

test.run();
