import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, quote, translate } from '../../src/index.js';
import { joinArguments } from '../../src/syntax/quote.js';
import { requoting } from '../../src/targets/cmd/programs.js';
import { testWith } from '../support/installed.js';
import { scratch } from '../support/scratch.js';
import { argumentsSeen, awkwardWord, launch, PROBE } from '../support/windows-probe.js';

const CMD = { shell: 'cmd', platform: 'windows' };
const env = { x: 'expanded' };
const seed = Number(process.env.SEED ?? 1);
const words = (word = awkwardWord()) => fc.array(word, { minLength: 1, maxLength: 12, size: 'max' });

/** Adds a test that `run` brings random words to the probe. */
function roundTrip(name, runs, run, word = awkwardWord()) {
  testWith(test, PROBE, name, () => {
    const property = fc.property(words(word), (args) => assert.equal(argumentsSeen(run(args)), [['first', ...args]]));
    fc.assert(property, { seed, numRuns: Number(process.env.RUNS ?? runs), includeErrorInReport: true });
  });
}

const line = (program, args) => joinArguments([program, 'first', ...args]);
const run = (input, options = {}) => launch(prepare(input, { ...CMD, ...options }).text, { env });

roundTrip('literal words arrive whole', 12, (args) => run(['probe', 'first', ...args]));

roundTrip('quote gives words that can be joined', 5, (args) => run(`probe first ${quote(args, CMD)}`, { raw: true }));

roundTrip('words arrive from a second cmd', 5, (args) => run(`true; A=1 ${line('probe', args)}`));

roundTrip('words arrive from a stage of a pipeline', 4, (args) => run(`probe | ${line('probe', args)}`));

// Wine, unlike Microsoft's cmd, expands the percent signs in what it has put in for `%*`.
roundTrip(
  'words survive the second reading of a batch file',
  10,
  (args) => run(line('forward', args)),
  awkwardWord().filter((word) => !word.includes('%')),
);

roundTrip(
  'words arrive from --batch-file',
  8,
  (args) => {
    const { text } = translate(line('probe', args), { ...CMD, batchFile: true });
    return launch('cmd /d /c line.bat', { env, cwd: scratch({ 'line.bat': `${text}\n` }) });
  },
  awkwardWord().filter((word) => /^[\t -~]*$/.test(word)),
);

roundTrip('the invocation can be pasted into cmd', 5, (args) => {
  const { text } = prepare(['probe', 'first', ...args], { ...CMD, outer: 'cmd' });
  return launch(`cmd /d /s /c "${text}"`, { env });
});

testWith(test, PROBE, 'the steps that requote a value give what the C runtime reads back', () => {
  // `set /?` documents both forms: `!V:old=new!` replaces every match, and `!V:~from,-count!` slices.
  const step = (value, text) => {
    const [, from, count, old, next, after] = /set .=!.:(?:~(\d),(-\d)|(.+?)=(.*))!("?)\)?$/.exec(text);
    return (from ? value.slice(from, count) : value.split(old).join(next)) + after;
  };
  const values = fc.sample(fc.string({ unit: fc.constantFrom(...'\\\\"& a'), maxLength: 8 }), { seed, numRuns: 250 });
  const text = values.map((value) => requoting('V').split('& ').reduce(step, `"${value}"`)).join(' ');
  assert.equal(argumentsSeen(launch(`probe ${text}`)), [values]);
  assert.equal(argumentsSeen(launch(`cmd /d /s /c "forward ${text}"`)), [values]);
});

test.run();
