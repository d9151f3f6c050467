import { shapeOf } from '../../analysis/word-shapes.js';
import { BASH_BUILTINS } from '../../semantics/builtins.js';
import type { Call } from '../../semantics/calls.js';
import type { SimpleCommand, Span, Word } from '../../syntax/tree.js';
import { refuseBuiltin } from '../../translation/refusals.js';
import { declare, unset } from './assignments.js';
import { condition, readTest } from './conditions.js';
import { printEcho, write } from './echo.js';
import { homeDirectory } from './expansions.js';
import { callFunction } from './functions.js';
import { jump } from './loops.js';
import { providerPath } from './paths.js';
import type { Printer } from './printer.js';
import { findProgram } from './program-names.js';
import { printRead } from './read.js';
import {
  constant,
  jumped,
  LAST,
  type Need,
  program,
  type Step,
  sequence,
  setStatus,
  settled,
  tested,
} from './steps.js';
import { NULL, sinkOf } from './streams.js';
import { leave } from './subshells.js';
import { ARGUMENTS } from './variables.js';
import { fields, joined, list } from './words.js';

/** A call that no program stands in for, with its redirects already applied. */
export function printBuiltin(p: Printer, command: SimpleCommand, call: Call, need: Need): Step {
  switch (call.kind) {
    case 'function':
      return callFunction(p, command, call.name, call.words.slice(1));
    case 'echo':
      return printEcho(p, call, command);
    case 'constant': {
      const active = call.operands.filter(({ literal }) => literal === undefined);
      return constant(active.length > 0 ? `$null = ${list(p, active)}` : '', call.succeeds);
    }
    case 'utility': {
      if (call.name === 'pwd') return write(p, [{ code: '$PWD' }], true, command);
      if (call.name === '[' && call.words.at(-1)?.literal !== ']')
        p.job.refuse(command, 'builtin', 'this `[` has no `]`');
      const test = readTest(p, call.words.slice(1, call.name === '[' ? -1 : undefined), command);
      return tested('', condition(p, test), need, true);
    }
    case 'cd':
      return changeDirectory(p, call, command);
    case 'export':
    case 'local':
      return declare(p, call.kind, call.items, command);
    case 'unset':
      return unset(p, call.names);
    case 'set':
      return set(p, call, command);
    case 'shift': {
      const shifted = `${ARGUMENTS} = @(${ARGUMENTS} | Select-Object -Skip ${call.count})`;
      const short = `${ARGUMENTS}.Count -lt ${call.count}`;
      if (need === 'nothing') return constant(`if (${ARGUMENTS}.Count -ge ${call.count}) { ${shifted} }`);
      return settled(`${setStatus(`[int](${short})`)}; if (!${LAST}) { ${shifted} }`);
    }
    case 'read':
      return printRead(p, command, call);
    case 'exit':
      return jumped(leave(p, statusOf(p, call.status)));
    case 'return':
      return jumped(printReturn(p, statusOf(p, call.status), command));
    case 'break':
    case 'continue':
      return jump(p, call.kind, call.count, command);
    case 'lookup':
      return lookUp(p, call.name, command);
    case 'wait':
      if (call.operands[0]) p.job.refuse(call.operands[0], 'background', 'pwsh has no background process to wait for');
      return constant('');
    case 'builtin':
      return refuseBuiltin(call, p.job, 'pwsh');
    case 'nothing':
    case 'exec':
      return constant('');
    case 'program':
      throw new Error('a program was taken for a builtin');
    case 'shopt':
    case 'mapfile':
    case 'trap':
      return p.job.refuse(command, 'builtin', `pwsh has nothing that means the same as \`${call.kind}\``);
  }
}

function statusOf(p: Printer, word: Word | undefined): string {
  if (word === undefined) return LAST;
  if (word.literal !== undefined) return `${BigInt.asUintN(8, BigInt(word.literal))}`;
  if (shapeOf(word, p.job) === 'one') return `([long]${joined(p, word)} -band 255)`;
  return `([long](@(${fields(p, word)})[0] ?? ${LAST}) -band 255)`;
}

function printReturn(p: Printer, status: string, at: Span): string {
  if (!p.place.inFunction) p.job.refuse(at, 'function', '`return` stands outside a function', 'Use `exit`.');
  if (p.place.frame.kind === 'subshell') return leave(p, status);
  return sequence(status === LAST ? '' : setStatus(status), 'return');
}

function set(p: Printer, { options, positionals }: Call & { kind: 'set' }, at: Span): Step {
  if (Object.keys(options).length > 0 && !p.place.certain)
    p.job.refuse(
      at,
      'shell-option',
      'pwsh has no such option, so it must be known where it is on',
      'Move `set` to the top of the line.',
    );
  Object.assign(p.options, options);
  return constant(positionals ? `${ARGUMENTS} = ${list(p, positionals)}` : '');
}

/** PowerShell does not keep the environment's PWD up to date, and some programs read it. */
function changeDirectory(p: Printer, { target, previous, physical }: Call & { kind: 'cd' }, at: Span): Step {
  if (physical) p.job.warn(at, 'builtin', 'pwsh does not resolve symbolic links in the new directory');
  let path = previous ? '"$env:OLDPWD"' : homeDirectory(p);
  if (target && shapeOf(target, p.job) === 'one') path = target.literal === '' ? '.' : providerPath(p, target);
  else if (target) {
    // With no word bash goes home, and with two it fails, as Set-Location does for the empty string.
    const names = p.temporary('names');
    const one = `[IO.Path]::Combine($PWD, ${names}[0])`;
    path = `((${names} = @(${fields(p, target)})).Count -eq 1 ? ${one} : ${names}.Count ? '' : ${homeDirectory(p)})`;
  }
  const quiet = sinkOf(p.place.streams, 2) === NULL ? ' 2> $null' : '';
  const remembers = p.uses.readsPreviousDirectory;
  if (p.job.idiomatic && !remembers) return program(`cd ${path}${quiet}`, true);
  const old = remembers ? p.temporary('from') : '';
  const from = old && `${old} = $PWD`;
  const update = sequence(old && `$env:OLDPWD = ${old}`, '$env:PWD = $_');
  const text = `Set-Location -LiteralPath ${path} -PassThru${quiet} | ForEach-Object { ${update} }`;
  const runsMore = target !== undefined && target.literal === undefined && p.uses.ofWords([target]).substitutes;
  if (!remembers && !runsMore && !p.job.status.anyIsRead) return program(text, true);
  if (!previous) return { text: sequence(from, text), ok: '[bool]$?', status: '[int]!$?' };
  const show = write(p, [{ code: '$PWD' }], true, at).text;
  return settled(sequence(from, text, setStatus('[int]!$?'), `if (!${LAST}) { ${show} }`));
}

/** `command -v` */
function lookUp(p: Printer, word: Word, at: Span): Step {
  const name = word.literal ?? '';
  if (BASH_BUILTINS.has(name) || p.uses.functions.has(name)) return write(p, [name], true, at);
  const path = p.temporary('path');
  const find = `${path} = (${findProgram(joined(p, word))} -ErrorAction Ignore).Source`;
  const show = write(p, [{ code: path }], true, at).text;
  return { text: sequence(find, `if (${path}) { ${show} }`), ok: `[bool]${path}`, status: `[int]!${path}` };
}
