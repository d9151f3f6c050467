// The builtins that run a text: `eval`, `source` and `let`.
import { statSync } from 'node:fs';
import { delimiter } from 'node:path';
import { COMMAND_TOO_LARGE, MAX_COMMAND_BYTES } from '../../diagnostics/limits.js';
import { isPath } from '../../process/lookup.js';
import { attempt } from '../../process/system.js';
import type { Arguments } from '../../semantics/options.js';
import { decode } from '../bytes.js';
import type { Eventually } from '../eventually.js';
import { endCall } from '../execute/functions.js';
import { openStream } from '../execute/open.js';
import { modeOf } from '../execute/run.js';
import { runText } from '../execute/text.js';
import { evaluateText } from '../expand/arithmetic.js';
import { ArithmeticError, Failure } from '../jumps.js';
import { callsOf } from '../state/origin.js';
import { Positionals } from '../state/positionals.js';
import type { ShellState } from '../state/shell.js';
import { BLOCK } from '../state/streams.js';

export const evaluate = (shell: ShellState, source: string): Eventually<number> =>
  runText(shell, { source, file: shell.origin.file, line: shell.lineNumber }, modeOf(shell));

function findFile(shell: ShellState, name: string): string {
  const folders =
    isPath(name) || !shell.options.sourcepath ? [] : (shell.variables.get('PATH')?.split(delimiter) ?? []);
  const paths = folders.map((folder) => `${folder || '.'}/${name}`);
  return paths.find((path) => attempt(() => statSync(shell.pathTo(path)).isFile())) ?? name;
}

async function readFile(shell: ShellState, file: string): Promise<string> {
  const stream = await openStream(shell, file, '<');
  try {
    const chunks: Buffer[] = [];
    for (let size = 0; size <= MAX_COMMAND_BYTES; ) {
      const chunk = await shell.peek(stream, BLOCK);
      if (chunk.length === 0) return decode(Buffer.concat(chunks)).replaceAll('\0', '');
      stream.consume(chunk.length);
      chunks.push(chunk);
      size += chunk.length;
    }
    return shell.abort(COMMAND_TOO_LARGE);
  } finally {
    stream.release();
  }
}

export async function source(shell: ShellState, { operands }: Arguments): Promise<number> {
  if (operands[0] === undefined) throw new Failure('filename argument required', 2);
  const { memory, call } = shell;
  const { positionals } = memory;
  const mode = modeOf(shell);
  const file = findFile(shell, operands[0]);
  const origin = { source: await readFile(shell, file), file, line: 1 };
  const given = operands.length > 1 ? new Positionals(operands, 1) : undefined;
  memory.positionals = given ?? positionals;
  shell.call = { name: 'source', origin, from: shell.origin, position: shell.position, outer: call };
  try {
    return await endCall(shell, await runText(shell, origin, mode));
  } finally {
    shell.call = call;
    // Outside a function, bash keeps the parameters that the file has given to `set`.
    if (given && (given.sharesWords(memory.positionals) || shell.variables.localScope > 0))
      memory.positionals = positionals;
  }
}

export function letExpressions(shell: ShellState, { operands }: Arguments): number {
  const expressions = operands[0] === '--' ? operands.slice(1) : operands;
  if (expressions.length === 0) throw new Failure('expression expected');
  try {
    return expressions.map((text) => evaluateText(shell, text)).at(-1) === 0 ? 1 : 0;
  } catch (error) {
    throw error instanceof ArithmeticError ? new Failure(error.message) : error;
  }
}

export async function caller(shell: ShellState, { operands: [level] }: Arguments): Promise<number> {
  if (level !== undefined && !/^\d+$/.test(level)) throw new Failure(`${level}: invalid number`, 2);
  const [inner, outer] = callsOf(shell).slice(Number(level ?? 0));
  if (!inner || (level !== undefined && !outer)) return 1;
  await shell.write(`${inner.line} ${level === undefined ? '' : `${outer?.name} `}${outer?.file ?? 'NULL'}\n`);
  return 0;
}
