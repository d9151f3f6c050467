import { readCall } from '../../../analysis/facts.js';
import { drainsInput, endsByItself, inputUse } from '../../../semantics/programs.js';
import type { Block, Command, FunctionDefinition, SimpleCommand, Span } from '../../../syntax/tree.js';
import { blocksOf, pipelinesOf } from '../../../syntax/walk.js';
import type { Printer } from '../printer.js';

/** PowerShell relays a pipe itself. When the reader has gone it keeps its end open, so no SIGPIPE stops the writer. */
export function checkEarlyExit(p: Printer, readers: readonly SimpleCommand[]): void {
  const stops = readers.find(({ words }) => inputUse(words) === 'part');
  const culprit = stops ?? (p.assumes.stagesSucceed ? undefined : readers.find(({ words }) => !drainsInput(words)));
  const message =
    'if this program stops reading, pwsh does not stop the one before it, and hangs once the pipe is full';
  if (!culprit) return;
  // The helpers would bury a line that is shown for pasting, so a mere doubt gets a warning there.
  const isPasted = p.job.context.form === 'command' && !p.job.context.invoked;
  if (isPasted && !stops && !p.windows && !p.fellShort)
    p.job.warn(culprit, 'pipeline', message, 'The text of --as script and of `run` is safe from that.');
  else needPipes(p, culprit, message, 'End it with a program that reads everything.');
}

/** Real pipes can start only programs, and in a session any name may be that of an earlier line's function. */
export function needPipes(p: Printer, at: Span, message: string, remedy?: string): void {
  if (p.windows || p.session || p.assumes.builtinsAgree) p.job.warn(at, 'pipeline', message, remedy);
  else p.fellShort = true;
}

/** Which programs count as ending: those that are known to, or all of them, since a closed pipe would stop them. */
type Programs = 'known' | 'all';

/** Do these stages end without waiting for anything? Then their reader can as well start afterwards. */
export function stagesEnd(p: Printer, stages: readonly Command[], programs: Programs = 'known'): boolean {
  const seen = new Set<FunctionDefinition>();
  const blockEnds = ({ statements }: Block): boolean =>
    statements.flatMap(pipelinesOf).every(({ commands }) => commands.every(ends));
  const ends = (command: Command): boolean => {
    if (command.kind === 'function') return true;
    if (command.kind === 'while' && !p.uses.of(command.condition).calls.has('read')) return false;
    if (command.kind === 'arithmetic-for' && !command.condition) return false;
    if (command.kind !== 'simple') return blocksOf(command).every(blockEnds);
    const call = readCall(command, p.job);
    if (call.kind === 'program')
      return programs === 'all' || endsByItself(call.words) || (command !== stages[0] && drainsInput(call.words));
    if (call.kind !== 'function') return call.kind !== 'exec' && call.kind !== 'builtin';
    return (p.uses.functions.get(call.name) ?? []).every(
      (each) => seen.has(each) || (seen.add(each) && ends(each.body)),
    );
  };
  return stages.every(ends);
}
