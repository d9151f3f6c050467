import { kindOf } from '../../../analysis/search.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import type { FunctionDefinition } from '../../../syntax/tree.js';
import type { Code } from '../code.js';
import { block, builtin, clause, inTurn, sequence } from '../code.js';
import { printCommand } from '../commands/commands.js';
import { canNameFunction } from '../commands/program-names.js';
import { asksExport, localCopy } from '../commands/subshells.js';
import { HIGHER_STREAMS, type Place, STDERR, STDIN, STDOUT } from '../place.js';
import type { Printer } from '../printer.js';
import { storageOf } from '../variables/arrays.js';
import { switchesErrexitIn } from './errexit.js';
import { printBlock } from './lists.js';
import { tailsOf } from './status.js';

/** A function whose name fish needs for itself gets another, unless the user is going to call it by that name. */
export function functionName(p: Printer, name: string): string {
  if (canNameFunction(name)) return p.job.quote(name);
  if (p.form === 'session')
    p.job.refuse(p.at, 'function', `fish needs the name \`${name}\` for itself`, 'Give the function another name.');
  return p.job.names.shared(`${/^\w+$/.test(name) ? name : 'function'}_`, `function ${name}`);
}

export function printFunction(p: Printer, definition: FunctionDefinition): Code {
  const { job, holdings } = p;
  const { course } = job;
  const { body } = definition;
  p.at = definition;
  const name = functionName(p, definition.name);
  const names = job.scopes.localsOf(definition);
  const own = body.kind === 'group' && body.redirects.length === 0 ? body.body : undefined;
  // With -S a function sees its caller's local variables, as every function does in bash.
  const shares = holdings.shares(definition) || switchesErrexitIn(p, definition);
  const outermost = new Set(own?.statements.map((statement) => onlyCommand([statement])));
  const isDeclaredFirst = (local: string): boolean => {
    const first = job.places.writesOf(local).find(({ owner }) => owner === definition)?.command;
    return first?.redirects.length === 0 && kindOf(first, job) === 'local' && outermost.has(first);
  };
  // There `set -f` would reach the caller, so a variable that is declared inside a block gets its copy at the start.
  const copied = shares ? [...names].filter((local) => !isDeclaredFirst(local)) : [];
  const copies = copied.flatMap((local) => localCopy(p, local, false));
  const isLost = copied.some((local) => asksExport(p, local, false));
  p.status = isLost ? 'lost' : job.assumes.programsSucceed && !job.status.sees(body) ? 'zero' : 'unknown';
  p.stages = undefined;
  // The user of a session may call it in any way.
  const isCalled = course.callersOf(definition).length > 0 || (p.form === 'session' && !job.assumes.builtinsAgree);
  const may = (what: 'fed' | 'diverted' | 'captured'): boolean => isCalled && course.is(what, body) !== false;
  const place: Partial<Place> = {
    scope: { kind: 'function', returns: false, outermost, tails: tailsOf(p, body), shares },
    streams: (may('fed') ? STDIN : 0) | STDOUT | (may('diverted') ? STDERR : 0) | HIGHER_STREAMS,
    shadows: { names, outer: undefined },
    owner: definition,
    inLoop: false,
    conditional: false,
    wholeLines: false,
    captured: false,
    capture: may('captured') && { afterProgram: false },
  };
  const { text } = p.within(place, () =>
    own ? printBlock(p, own, 'tested') : printCommand(p, body, 'tested', 'alone'),
  );
  p.status = 'zero';
  const globals = holdings.neededGlobalsOf(definition).flatMap((each) => storageOf(p, each));
  const isTop = p.place.scope.kind === 'script';
  return inTurn(p, [
    ...globals.map((each) => builtin(isTop ? `set -g ${each} $${each}` : `set -qg ${each}; or set -g ${each}`)),
    block(`${clause(p, `function ${name}${shares ? ' -S' : ''}`, sequence(p, [...copies, text]))}end`),
  ]);
}
