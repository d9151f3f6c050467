import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { complete, ShellportError, split, translate } from '../../src/index.js';
import { listShells } from '../../src/registry/registry.js';
import { parse } from '../../src/syntax/parse.js';
import { fixtures, outcomeOf } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { propertyOptions, randomLine } from '../support/random-lines.js';
import { randomScript } from '../support/random-scripts.js';
import { scratch } from '../support/scratch.js';

const TOKENS = [
  ...'if then elif else fi for in do done while until case esac function select time ! { } [[ ]] -n == =~'
    .split(' ')
    .map((word) => `${word} `),
  ..."; ;; ;& & && | || |& ( ) (( )) $( $(( ${ } ` < > >> << <<- <<< >& <& &> <( 2 - = += [ ] * ? ~ # $ \\ ' \" $' , .. : / % + @".split(
    ' ',
  ),
  ...[
    'a',
    'a ',
    'b ',
    'x=',
    '$x',
    'f()',
    'E',
    '\nE\n',
    ' ',
    ' ',
    '\n',
    '\t',
    '\\\n',
    'é',
    'echo ',
    'export ',
    'declare -A ',
    'a=(',
    'a[1]=',
    '${a[',
    '${!',
    '@Q',
    ';;&',
    '{v}>',
    '^^',
    '!(',
    '__proto__',
    'constructor',
  ],
];
const token = fc.constantFrom(...TOKENS);
const soup = fc.array(token, { minLength: 1, maxLength: 10 }).map((tokens) => tokens.join(''));
const valid = fc.oneof(
  { arbitrary: fc.constantFrom(...fixtures.map(({ line }) => line)), weight: 4 },
  { arbitrary: randomLine, weight: 4 },
  { arbitrary: randomScript, weight: 1 },
);
const damaged = fc
  .tuple(valid, fc.nat(), fc.nat(3), fc.array(token, { maxLength: 2 }))
  .map(([line, place, cut, inserted]) => {
    const at = place % (line.length + 1);
    return line.slice(0, at) + inserted.join('') + line.slice(at + cut);
  });
const anyText = fc.oneof(soup, damaged);
const check = (property, runs) => fc.assert(property, { ...propertyOptions(runs), includeErrorInReport: true });

function orRefusal(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof ShellportError) return error;
    throw error;
  }
}

/** For a fault inside `[[ ]]`, bash complains and still exits 0. */
function bashAccepts(lines) {
  const loop = String.raw`while IFS= read -rd '' line; do o=+O; [[ $line == shopt\ -s\ extglob\;* ]] && o=-O; bash $o extglob -n -c -- "$line" 2>&1; printf '%s\0' $?; done`;
  const { stdout } = spawnSync('bash', ['-c', loop], {
    input: `${lines.join('\0')}\0`,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return stdout.split('\0').map((answer) => /(?:^|\n)0$/.test(answer) && !/syntax error|expected/.test(answer));
}

testWith(test, ['bash'], 'rejects what bash -n rejects, and calls nothing else a syntax error', () => {
  const lines = fc.sample(anyText, propertyOptions(1000));
  const accepted = bashAccepts(lines);
  const disagreements = lines.filter((line, index) => {
    // bash -n runs no `shopt`, so it knows only of the one that it was told of.
    if (
      line.includes('expand_aliases') ||
      (line.includes('extglob') && !/^shopt -s extglob;[^\n!]*'p q' ''\n/.test(line))
    )
      return false;
    if (!(orRefusal(() => parse(line)) instanceof ShellportError))
      // After a redirect, bash forgets that `declare` takes arrays.
      return !accepted[index] && !/(?:declare|local|export)[^;\n]*[<>][^;\n]*=\(/.test(line);
    // bash reads these only when it runs them, and gives up on a `[[` that lacks an operand without a word.
    return accepted[index] && !/`|<<|\(\(|\$\[|\[\[/.test(line);
  });
  assert.equal(disagreements.sort((a, b) => a.length - b.length).slice(0, 20), []);
});

/** The tree without what only tells how the line was spelled. */
function meaningOf(node) {
  if (Array.isArray(node)) return node.map(meaningOf);
  if (typeof node !== 'object' || node === null) return node;
  if (node.kind === 'wildcard') return node.set ?? node.value;
  const spelling = [
    'id',
    'start',
    'end',
    'startsLine',
    'leading',
    'gaps',
    'trailing',
    'closing',
    'shorthand',
    'delimiter',
    'braces',
  ];
  const fields = Object.entries(node).filter(([name]) => !spelling.includes(name));
  const meaning = Object.fromEntries(fields.map(([name, value]) => [name, meaningOf(value)]));
  if (node.parts) meaning.parts = joinedText(meaning.parts);
  // The printer puts a blank of its own before an expression.
  if (node.kind === 'pasted') return JSON.stringify(meaning.word.parts).replace(/^\[\{"text":" *(?:"\},)?/, '[');
  return meaning;
}

function joinedText(parts) {
  const joined = [];
  for (const part of parts) {
    if (part.kind !== 'text') joined.push(part);
    else if (typeof joined.at(-1)?.text === 'string') joined.at(-1).text += part.value;
    else if (part.value !== '') joined.push({ text: part.value });
  }
  return joined;
}

test('the printed tree parses to the same tree', () => {
  const property = fc.property(fc.oneof(anyText, valid), (line) => {
    const result = orRefusal(() => translate(line, { shell: 'none', platform: 'unix' }));
    fc.pre(!(result instanceof ShellportError) && !/^\s*\$ /m.test(line));
    assert.equal(meaningOf(parse(result.text).body), meaningOf(parse(line).body), `printed as ${result.text}`);
  });
  check(property, 2000);
});

test('every target, split and the completer answer or refuse', () => {
  const dir = scratch({ 'a b': '' });
  const property = fc.property(
    anyText,
    fc.nat(),
    fc.boolean(),
    fc.constantFrom('unix', 'windows'),
    (line, place, idiomatic, platform) => {
      for (const { name } of listShells())
        assert.not.match(outcomeOf(line, name, { idiomatic, platform }).text ?? '', /undefined|\[object /);
      orRefusal(() => split(line));
      const cursor = place % (line.length + 1);
      const { start, end } = complete(line, { cursor, dir, env: {} });
      assert.ok(
        start >= 0 && start <= cursor && cursor <= end && end <= line.length,
        `the region is ${start} to ${end}`,
      );
    },
  );
  check(property, 1500);
});

test.run();
