import { runsCommands } from '../../../analysis/search.js';
import type { Call } from '../../../semantics/calls.js';
import type { Command, SimpleCommand } from '../../../syntax/tree.js';
import { checkPatterns } from '../../../translation/redirected-files.js';
import { isSourcing } from '../../../translation/sourcing.js';
import { printBuiltin } from '../builtins/builtins.js';
import { followDirectory } from '../builtins/directory.js';
import { echoToFile, isComputed } from '../builtins/echo.js';
import { callOf } from '../builtins/printf.js';
import { readHereString } from '../builtins/read.js';
import { printSourcing } from '../builtins/sourcing.js';
import { printCompound } from '../control/branches.js';
import { comparesText, nativeTest } from '../control/conditions.js';
import { defineFunction } from '../control/functions.js';
import { nativeFileLoop } from '../control/line-loops.js';
import {
  constant,
  jumped,
  LAST,
  type Need,
  type Step,
  sequence,
  settle,
  settled,
  surround,
} from '../control/status.js';
import type { Printer } from '../printer.js';
import { assignAll, withAssignments } from '../variables/assignments.js';
import { expandEarly } from '../words/early-expansion.js';
import { preferOwn, sourceOf, useStreams } from './descriptors.js';
import { envAssigns, printProgram, printVanishing, programWords, racingPrefix } from './programs.js';
import { fitsOneProgram, opensFile, withRedirects } from './redirects.js';
import { exit } from './subshells.js';
import { checkWriters } from './writers.js';

export function printCommand(p: Printer, command: Command, need: Need): Step {
  if (command.kind === 'function') return constant(defineFunction(p, command));
  const { scratchFiles, expanded } = p;
  p.scratchFiles = [];
  const printWith = (redirected: typeof withRedirects): Step =>
    command.kind === 'simple'
      ? printSimple(p, command, need, redirected)
      : redirected(p, command, need, () => printCompound(p, command, need));
  const own = (): Step => (p.native && nativeFileLoop(p, command, need)) || printWith(withRedirects);
  const real = (): Step => printWith(useStreams);
  const original = p.job.script.plain || p.job.places.has(command) ? command : p.place.command;
  const print = (): Step => {
    if (p.place.detached) return real();
    return command.redirects.length > 0
      ? preferOwn(p, command, own, () => withRealInput(p, command, need, real))
      : own();
  };
  const step = original === p.place.command ? print() : p.within({ command: original }, print);
  const removals = p.scratchFiles.map((path) => `if (${path}) { [IO.File]::Delete(${path}) }`);
  Object.assign(p, { scratchFiles, expanded });
  return surround('', step, sequence(...removals, followDirectory(p, command)), need);
}

/** For `tool < FILE` a real input may be all that is lacking, which takes fewer helpers than `real` does. */
function withRealInput(p: Printer, command: Command, need: Need, real: () => Step): Step {
  const [input, ...redirects] = command.redirects;
  if (command.kind !== 'simple' || input?.fd !== 0 || !opensFile(input)) return real();
  const call = callOf(p, command);
  if (call.kind !== 'program' || !isDirect(p, command, call) || p.job.effects.of(command).kinds !== 0) return real();
  const print = (): Step => {
    const source = sourceOf(p, input);
    const text = settle(printSimple(p, { ...command, redirects }, need, withRedirects), need);
    return settled(`${p.helper('Use-Input')} ${source} ${p.braced(text)}`);
  };
  return preferOwn(p, input, print, real);
}

function printSimple(p: Printer, command: SimpleCommand, need: Need, redirected: typeof withRedirects): Step {
  const isOwn = redirected === withRedirects;
  const call = callOf(p, command);
  if (isSourcing(call)) return printSourcing(p, command, call, need);
  if (isOwn) checkWriters(p, [command]);
  if (call.kind === 'nothing') {
    const assigned = assignAll(p, command.assignments, need);
    if (command.redirects.length === 0) return assigned;
    const opened = redirected(p, command, need, () => (command.assignments.length > 0 ? settled('') : constant('')));
    return surround(command.assignments.length > 0 ? settle(assigned, need) : '', opened, '', need);
  }
  if (call.kind === 'exec' && call.words.length > 0) {
    const step = printSimple(p, { ...command, words: call.words, program: true }, 'number', redirected);
    // bash is gone once the program starts, and its trap with it.
    const forget = p.place.frame.kind !== 'subshell' && p.trapped.has('EXIT') ? '$script:_onExit = $null' : '';
    return jumped(sequence(forget, p.throws ? `try { ${settle(step)} } catch { }` : settle(step), exit(p, LAST)));
  }
  if (call.kind === 'exec' && command.redirects.length > 0)
    p.job.refuse(
      command,
      'redirect',
      "pwsh cannot change the shell's own descriptors",
      'Redirect a group: `{ …; } > FILE`.',
    );
  const short =
    isOwn &&
    (call.kind === 'echo' ? echoToFile(p, call, command) : call.kind === 'read' && readHereString(p, command, call));
  if (short) return short;
  const isPlain = command.redirects.length === 0 || (isOwn && isDirect(p, command, call));
  if (isPlain && !racingPrefix(p, command)) return printCall(p, command, call, need);
  // bash expands the words before it opens any file, and before the assignments. A substitution cannot see `>&2`.
  checkPatterns(command.words, command.redirects, p.job, 'pwsh');
  const isUnseen =
    isOwn && !racingPrefix(p, command) && command.redirects.every(({ kind, fd }) => kind === 'duplicate' && fd === 1);
  const early = isUnseen ? '' : expandEarly(p, command, runsCommands);
  const step = redirected(p, command, need, () => printCall(p, { ...command, redirects: [] }, call, need));
  return surround(early, step, '', need);
}

/** Can the redirects stand on the program itself? */
function isDirect(p: Printer, command: SimpleCommand, call: Call): boolean {
  const { redirects } = command;
  if (!fitsOneProgram(redirects) || !programWords(p, call)) return false;
  if (isOwnCommand(p, call)) return false;
  if (call.kind === 'echo') return redirects.every((redirect) => redirect.fd === 1 && redirect.kind === 'file');
  const readsFile = redirects.some((redirect) => redirect.fd === 0 && opensFile(redirect));
  return !readsFile || (call.kind === 'program' && !p.uses.ofWords(command.words).substitutes);
}

function printCall(p: Printer, command: SimpleCommand, call: Call, need: Need): Step {
  const byProgram = call.kind !== 'echo' || call.escapes || command.redirects.length > 0;
  const words = byProgram && !isOwnCommand(p, call) ? programWords(p, call) : undefined;
  if (call.kind === 'program' && !p.windows && (command.assignments.length === 0 || envAssigns(p, command)))
    return printVanishing(p, command, call.words, need) ?? printProgram(p, command, call.words, true, need);
  const own = { ...command, assignments: [] };
  return withAssignments(p, command, call, need, () =>
    words ? printProgram(p, own, words, call.kind === 'program', need) : printBuiltin(p, command, call, need),
  );
}

/** A builtin takes PowerShell's own form where people will read it, and for a value, which may be too long for a program. */
function isOwnCommand(p: Printer, call: Call): boolean {
  if (call.kind === 'constant') return p.native;
  if (call.kind === 'echo') return !call.escapes && (p.native || isComputed(call.words));
  if (call.kind !== 'utility') return false;
  const test = nativeTest(p, call);
  return test !== undefined && (p.native || (isComputed(call.words) && comparesText(test)));
}
