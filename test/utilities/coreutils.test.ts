// Random calls of each built-in utility, beside the real program. SEED and CASES try others.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { testOnLinux } from '../support/processes.js';
import { outcome, withBuiltIns, withCoreutils } from './support.js';

const oneOf = (text) => fc.constantFrom(...text.split('|'));
const some = (words, minLength, maxLength) => fc.array(words, { minLength, maxLength }).map((list) => list.join(' '));

const FILE = `a|a|'b c'|./-n|.dot|run|bytes|d/a|d/hard|to-a|broken|absent|''`;
const FOLDER = 'd|d|d/|d/sub|empty|full|full/d|to-d';
const PATH = oneOf(`${FILE}|${FOLDER}|new|new/|new/deep/er|a/|a/x|to-d/a`);
const INPUT = oneOf(`${FILE}|-|d|/dev/stdin`);
const NAME = oneOf(`/|//a|a|a.c|.c|/x/y.c|x//y//|''|.|'a b'/|.//`);
const COUNT = oneOf('|-n 2|-n0|-n -1|-n +2|-n +0|-n 1K|-c 3|-c -2|-c +4|--lines=1|--bytes 5|-n x');
const MODE = oneOf('755|0600|4711|+x|u+x,go-r|a=rX|-w|g=u|o+t|=r|g+s|u+w-x|ug=|888|q+x');

const call = (name, options, ...operands) =>
  fc.tuple(fc.constant(name), some(oneOf(options), 0, 2), ...operands).map((words) => words.join(' '));

const CALLS = {
  rm: call('rm', '-r|-f|-rf|-R|-d|--force|--recursive|--', some(fc.oneof(PATH, PATH, oneOf('.|..|d/.|d/../')), 0, 3)),
  // Into itself, coreutils copies a part before it fails.
  cp: call(
    'cp',
    '-r|-R|-a|-p|-f|-n|-u|-rL|-P|-rH|-T|-t empty',
    some(PATH, 1, 2),
    oneOf(`${FILE}|new|new/|empty|full|full/`),
  ).filter((line) => !/ (full|empty)\b.* \1\b/.test(line)),
  mv: call('mv', '-f|-n|-u|-v|-T|-t empty', some(PATH, 1, 3)),
  ln: call('ln', '-s|-s|-f|-sf|-sfn|-v|-T|-sr|-t empty', some(PATH, 1, 3)),
  mkdir: call('mkdir', '-p|-p|-v|-m 700|-m g+w|--parents', some(fc.oneof(PATH, oneOf('x/../y|x/y/.')), 0, 2)),
  rmdir: call('rmdir', '-p|--ignore-fail-on-non-empty', some(fc.oneof(PATH, oneOf('empty|empty/|empty/.')), 0, 2)),
  touch: call(
    'touch',
    '-c|-a|-m|-r a|-r absent|-t 200102030405.06|-t 9902301200|-d @1234|-d 2020-01-02T03:04:05+02:00|-d 1960-01-02',
    some(PATH, 0, 2),
  ),
  chmod: call('chmod', '-R', MODE, some(PATH, 0, 2)).filter(
    (line) => process.getuid() === 0 || !/-R|0600|=r |-x|ug=/.test(line),
  ),
  cat: call(
    'cat',
    '-n|-u|--',
    some(INPUT, 0, 3).filter((words) => !/stdin.| \/dev/.test(words)),
  ),
  ls: call('ls', '-1|-a|-A|-d|-F|-p|-R|-r|-t|-S|-lA|-lh', some(PATH, 0, 3)).filter(
    (line) => !/-a/.test(line) || !/-[ltS]/.test(line),
  ),
  head: call(
    'head',
    '-q|-v',
    COUNT,
    some(INPUT, 0, 2).filter((words) => !/stdin.| \/dev/.test(words)),
  ),
  tail: call(
    'tail',
    '-q|-v',
    COUNT,
    some(oneOf(`${FILE}|-`), 0, 2).filter((words) => words !== '- -'),
  ),
  tee: call('tee', '-a|--append', some(PATH, 0, 2)),
  wc: call(
    'wc',
    '-l|-w|-c|-m|-lw',
    some(INPUT, 0, 3).filter((words) => !/stdin.| \/dev/.test(words)),
  ),
  seq: call('seq', "-w|-s,|-s ''", some(oneOf('1|3|0|10|-2|0.5|1.25|-.5|007|x'), 0, 4)),
  sleep: call('sleep', '', some(oneOf('0|.001|0.001s|0m|1e-3|x|1q'), 0, 2)),
  basename: call('basename', '-a|-s .c', some(NAME, 0, 3)),
  dirname: call('dirname', '--', some(NAME, 0, 2)),
  env: call(
    'env -i',
    '-u A|--',
    some(oneOf("A=1|A=|B='x y'|C==|__proto__=1"), 0, 3),
    oneOf('|./run|./a|./absent|/usr/bin/env'),
  ).filter((line) => !/-- -/.test(line)),
  which: call('PATH=.:d:$PWD which', '-a', some(oneOf('run|./run|a|d|absent'), 0, 2)).map(
    (line) => `w=$(command -v which); p=$(${line.replace('which', '${w:-which}')}); s=$?; echo "\${p//$PWD}"; exit $s`,
  ),
  mktemp: call('mktemp', '-d|-u|-t|-p d|-p absent|--tmpdir|--suffix=.c', some(oneOf('xXXX|XXXX.c|XX|d/XXX'), 0, 1)).map(
    (line) => `f=$(${line}) || exit; echo "\${f//[a-zA-Z0-9]/x}"; [ -d "$f" ] && echo d; [ ! -e "$f" ] || rm -d "$f"`,
  ),
};

const [seed, numRuns] = [Number(process.env.SEED ?? 1), Number(process.env.CASES ?? 15)];

for (const [name, lines] of Object.entries(CALLS).filter(([name]) => name.match(process.env.ONLY ?? '')))
  testOnLinux(
    test,
    `${name} does what the real one does`,
    async () => {
      for (const line of fc.sample(lines, { seed, numRuns }))
        assert.fixture(await outcome(withBuiltIns, line), await outcome(withCoreutils, line), line);
    },
    ['bash', name],
  );

test.run();
