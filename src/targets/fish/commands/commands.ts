import { readCall } from '../../../analysis/facts.js';
import type { Command, SimpleCommand } from '../../../syntax/tree.js';
import { checkPatterns } from '../../../translation/redirected-files.js';
import { printBuiltin } from '../builtins/builtins.js';
import { isQuietLookup } from '../builtins/lookup.js';
import { asStage, begin, type Code } from '../code.js';
import { printCompound } from '../control/branches.js';
import { printFunction } from '../control/functions.js';
import { streamOf } from '../place.js';
import type { Need, Printer } from '../printer.js';
import { printAssignments } from '../variables/assignments.js';
import { printLiteralCall, printProgram, type Role } from './programs.js';
import { checkInput, givesWholeLines, redirected } from './redirects.js';

export function printCommand(p: Printer, command: Command, need: Need, role: Role): Code {
  if (command.kind === 'function') return printFunction(p, command);
  const literal = printLiteralCall(p, command);
  if (literal !== undefined) {
    p.status = 'unknown';
    return { text: literal, shape: 'program' };
  }
  const outer = p.startCommand(command);
  if (command.redirects.length > 0) checkInput(p, command);
  if (command.kind === 'simple') {
    const code = printSimple(p, command, need, role);
    // The earlier redirects may stand on a block around the command.
    if (command.redirects.length > 1 && code.shape === 'block')
      checkPatterns(command.words, command.redirects.slice(0, -1), p.job, 'fish');
    return p.endCommand(code, outer);
  }
  if (command.redirects.length === 0) return p.endCommand(printCompound(p, command, need), outer);

  const streams = command.redirects.reduce((all, { fd }) => all | streamOf(fd), p.place.streams);
  const wholeLines = givesWholeLines(p, command);
  const code = redirected(
    p,
    command.redirects,
    () => {
      const inner = p.within(
        { streams, wholeLines, capture: !command.redirects.some(({ fd }) => fd === 1) && p.place.capture },
        () => p.command(() => printCompound(p, command, need)),
      );
      // A block that has redirects of its own cannot take more, since the outer ones apply first.
      return inner.closed ? inner : begin(p, inner.text);
    },
    true,
  );
  p.status = 'unknown';
  return p.endCommand(code, outer);
}

function printSimple(p: Printer, command: SimpleCommand, need: Need, role: Role): Code {
  const call = readCall(command, p.job);
  if (call.kind === 'program' || call.kind === 'function' || call.kind === 'exec') {
    const code = printProgram(p, command, call, role);
    p.status = 'unknown';
    return code;
  }
  const { redirects } = command;
  if (call.kind === 'nothing') return printAssignments(p, command, need);
  if (redirects.length === 0) return printBuiltin(p, command, call, need);
  if (call.kind === 'lookup' && isQuietLookup(p, command, call.name)) return printBuiltin(p, command, call, need);
  const code = redirected(p, redirects, () => asStage(p, printBuiltin(p, command, call, need)), false);
  p.status = 'unknown';
  return code;
}
