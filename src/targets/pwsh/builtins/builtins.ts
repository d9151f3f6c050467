import { mayBe } from '../../../analysis/risks.js';
import { textsOf } from '../../../analysis/values.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { BASH_BUILTINS } from '../../../semantics/builtins.js';
import type { Call } from '../../../semantics/calls.js';
import { KEYWORDS } from '../../../syntax/keywords.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import { type PromptCall, promptCallOf } from '../../../translation/prompt-calls.js';
import { refuseBuiltin } from '../../../translation/refusals.js';
import { enclosed, operation, term, truthOf, variable } from '../code.js';
import { printWait } from '../commands/background.js';
import { findProgram, functionName } from '../commands/program-names.js';
import { NULL, sinkOf } from '../commands/streams.js';
import { exit, leave } from '../commands/subshells.js';
import { condition, nativeTest, refuseTest } from '../control/conditions.js';
import { callFunction, printReturn } from '../control/functions.js';
import { jump } from '../control/loops.js';
import {
  constant,
  jumped,
  LAST,
  type Need,
  type Step,
  sequence,
  setStatus,
  settled,
  tested,
} from '../control/status.js';
import { printTrap } from '../control/traps.js';
import { argument } from '../guards.js';
import type { Printer } from '../printer.js';
import { unsetElements } from '../variables/arrays.js';
import { declare, unset } from '../variables/assignments.js';
import { ARGUMENTS } from '../variables/storage.js';
import { fields, joined, list, stringValue } from '../words/words.js';
import { changeDirectory } from './directory.js';
import { printEcho, write } from './echo.js';
import { printSet } from './options.js';
import { printMapfile, printRead } from './read.js';

const PROMPT_CALLS: Readonly<Record<PromptCall, Step>> = {
  // PowerShell loads its line editor before the profiles, and only if it is going to show a prompt.
  interactive: tested(term('[bool](Get-Module PSReadLine)')),
  vi: constant('Set-PSReadLineOption -EditMode Vi'),
  emacs: constant('Set-PSReadLineOption -EditMode Emacs'),
};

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
      if (call.name === 'pwd') return write(p, [variable('$PWD')], true, command);
      if (call.name === '[' && call.words.at(-1)?.literal !== ']')
        p.job.refuse(command, 'builtin', 'this `[` has no `]`');
      const test = nativeTest(p, call) ?? refuseTest(p, call.words, command);
      return tested(condition(p, test), need);
    }
    case 'cd':
      return changeDirectory(p, call, command);
    case 'export':
    case 'local':
      return declare(p, call.kind, call.items, command);
    case 'unset':
      return unset(p, call.names);
    case 'set':
      return constant(printSet(p, call, command));
    case 'shift':
      return shift(call.count, need);
    case 'read':
      return printRead(p, command, call);
    case 'exit':
      return jumped(
        exit(
          p,
          statusOf(p, call.status, p.native && !p.windows && !p.exitsByBreak && p.place.frame.kind !== 'subshell'),
        ),
      );
    case 'return':
      if (!p.place.owner && !p.session)
        p.job.refuse(command, 'function', '`return` stands outside a function', 'Use `exit`.');
      return jumped((p.place.frame.kind === 'function' ? printReturn : leave)(p, statusOf(p, call.status)));
    case 'break':
    case 'continue':
      return jump(p, call.kind, call.count, command);
    case 'lookup':
      return lookUp(p, call.name, command);
    case 'umask':
      return setMask(p, call.mask);
    case 'wait':
      return printWait(p, call.operands);
    case 'builtin': {
      const prompt = promptCallOf(command, call, p.job);
      return prompt ? PROMPT_CALLS[prompt] : constant(unsetElements(p, call) ?? refuseBuiltin(call, p.job, 'pwsh'));
    }
    case 'nothing':
    case 'exec':
    case 'shopt':
      return constant('');
    case 'program':
      throw new Error('a program was taken for a builtin');
    case 'mapfile':
      return printMapfile(p, command, call);
    case 'trap':
      return printTrap(p, call, command);
  }
}

/** The system cuts a status to 8 bits if it `isLast`. */
function statusOf(p: Printer, word: Word | undefined, isLast = false): string {
  if (word === undefined) return LAST;
  const [only, more] = word.parts;
  if (only?.kind === 'parameter' && only.name === '?' && !only.operation && !more) return LAST;
  if (word.literal !== undefined) return `${BigInt.asUintN(8, BigInt(word.literal))}`;
  if (shapeOf(word, p.job) === 'one')
    return isLast ? enclosed(stringValue(p, word)) : `([long]${joined(p, word)} -band 255)`;
  return `([long](@(${fields(p, word)})[0] ?? ${LAST}) -band 255)`;
}

function shift(count: number, need: Need): Step {
  const shifted = `${ARGUMENTS} = ${ARGUMENTS}[${count}..${ARGUMENTS}.Count]`;
  if (need === 'nothing')
    return constant(count === 1 ? shifted : `if (${ARGUMENTS}.Count -ge ${count}) { ${shifted} }`);
  return settled(`${setStatus(`[int](${ARGUMENTS}.Count -lt ${count})`)}; if (!${LAST}) { ${shifted} }`);
}

function setMask(p: Printer, mask: Word): Step {
  if (p.windows)
    p.job.refuse(mask, 'builtin', 'Windows has no mask for the permissions of new files', 'Leave `umask` out.');
  if (mask.literal === undefined)
    p.job.warn(mask, 'builtin', 'pwsh takes only a mask in octal, and bash also one such as `u=rwx`');
  return constant(`$null = (${p.helper('Get-Libc')})::umask([Convert]::ToInt32(${joined(p, mask)}, 8))`);
}

/** `command -v` */
function lookUp(p: Printer, word: Word, command: SimpleCommand): Step {
  const { job, place } = p;
  const name = word.literal ?? '';
  const isDefined = p.uses.functions.has(name) && job.course.isDefined(name, place.command ?? command);
  if (BASH_BUILTINS.has(name) || KEYWORDS.has(name) || isDefined) return write(p, [name], true, command);
  const value = job.variables.valueOfWord(word);
  const functions = [...p.uses.functions.keys()].filter(
    (each) => mayBe(value, each) && (word.literal === undefined || isDefined !== false),
  );
  const builtins = [...BASH_BUILTINS].filter((each) => textsOf(value)?.includes(each));
  const isQuiet = sinkOf(place.streams, 1) === NULL;
  if (isQuiet && (p.native || functions.length + builtins.length === 0)) {
    const search = p.native ? `Get-Command ${argument(p, word)}` : findProgram(joined(p, word));
    const found = operation(`${search} -ErrorAction Ignore`);
    return tested(p.native ? found : truthOf(found));
  }
  const path = p.temporary('path');
  const own = [
    ...(builtins.length > 0 ? [`${path} -cin ${builtins.map((each) => p.string(each)).join(', ')}`] : []),
    ...functions.map((each) => `(${path} -ceq ${p.string(each)} -and (Test-Path function:${functionName(p, each)}))`),
  ];
  const program = (named: string): string =>
    `${path} = (${p.native ? `Get-Command ${named}` : findProgram(named)} -ErrorAction Ignore).Source`;
  const find =
    own.length === 0
      ? program(joined(p, word))
      : `${path} = ${joined(p, word)}; if (!(${own.join(' -or ')})) { ${program(path)} }`;
  const show = isQuiet ? '' : `if (${path}) { ${write(p, [variable(path)], true, command).text} }`;
  return { text: sequence(find, show), ok: variable(path), status: `[int]!${path}`, failure: '1' };
}
