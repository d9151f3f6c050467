// Runs each test file in a process of its own, and adds up uvu's counts. Operands filter the files by path.
import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const filters = process.argv.slice(2);
const files = readdirSync('test', { recursive: true })
  .map((name) => join('test', name))
  .filter((file) => file.endsWith('.test.ts'))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.replaceAll('\\', '/').includes(filter)))
  .sort();

function runFile(file) {
  return new Promise((resolve) => {
    // Extra certificates add about 100 ms to every start of Node, and no test uses the network.
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
    const child = spawn(process.execPath, ['--require', './test/support/register.cjs', file], {
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const chunks = [];
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk));
    child.on('close', (status) => resolve({ status, output: stripVTControlCharacters(`${Buffer.concat(chunks)}`) }));
  });
}

const totals = { passed: 0, failed: 0, skipped: 0 };

async function report(file) {
  const started = Date.now();
  const { status, output } = await runFile(file);
  const count = (label) => Number(output.match(new RegExp(`^ +${label}: +(\\d+)$`, 'm'))?.[1] ?? 0);
  const skips = output.match(/^skipped: .*$/gm) ?? [];
  const passed = count('Passed');
  // A file that crashes, or ends before uvu's summary, is a failure too.
  const failed = Math.max(count('Total') - passed, status === 0 && output.includes('Total:') ? 0 : 1);
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += skips.length;
  console.log(
    `${failed ? 'FAIL' : 'ok  '} ${file} (${passed} passed, ${((Date.now() - started) / 1000).toFixed(1)} s)`,
  );
  for (const line of failed ? [output] : new Set(skips)) console.log(line);
}

const queue = files.values();
await Promise.all(
  Array.from({ length: Math.min(availableParallelism(), 8) }, async () => {
    for (const file of queue) await report(file);
  }),
);
console.log(`${totals.passed} passed, ${totals.failed} failed${totals.skipped ? `, ${totals.skipped} skipped` : ''}`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
