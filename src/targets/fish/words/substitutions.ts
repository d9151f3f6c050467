import { readCall } from '../../../analysis/facts.js';
import { leavesInput } from '../../../semantics/programs.js';
import { fileRead } from '../../../syntax/file-read.js';
import type { Block, Command, CommandSubstitution, FileRedirect, ProcessSubstitution } from '../../../syntax/tree.js';
import { pipelinesOf, walk } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import { asPipeline, begin, builtin, type Code, sequence, withStatus } from '../code.js';
import { redirected } from '../commands/redirects.js';
import { subshell } from '../commands/subshells.js';
import { STDERR, STDIN, STDOUT, streamOf } from '../place.js';
import type { Need, Printer } from '../printer.js';
import { ownFormOf } from './own-forms.js';
import type { Piece } from './tokens.js';
import { captured } from './tokens.js';

/** `$(…)`. Inside double quotes fish drops the last line breaks just as bash does. */
export function substitutionPiece(p: Printer, part: CommandSubstitution): Piece {
  const { expanding, job, place } = p;
  const own = ownFormOf(p, part.body);
  if (own) return own();
  const needsStreams = usesStreams(p, part.body);
  if (needsStreams && !expanding.lazy) {
    // A substitution in fish has the shell's own streams. A pipeline before the command has those of its block.
    const output = p.uniqueName('out');
    const isWord = p.singleWords?.has(part);
    p.declare(
      `${asPipeline(p, printBody(p, part, place.streams, expanding.wantsStatus ? 'tested' : 'none')).text} | read -l${isWord ? '' : 'z'} ${output}`,
    );
    if (isWord && !expanding.wantsStatus) return { quoted: `$${output}`, bare: `$${output}` };
    const status = expanding.wantsStatus ? p.uniqueName('code') : undefined;
    if (status) p.before(`set -l ${status} $pipestatus[-2]`);
    expanding.ran = status ? 'command' : 'hidden';
    return captured(`(printf %s "$${output}"${status ? `; ${withStatus(`$${status}`)}` : ''})`);
  }
  if (needsStreams)
    job.warn(part, 'substitution', 'in fish this substitution ignores the pipe or redirect of the commands around it');
  const { text } = p.inline(() => printBody(p, part, 0, expanding.wantsStatus ? 'tested' : 'none'));
  expanding.ran = 'command';
  p.substitutions++;
  return {
    quoted: `$(${text})`,
    bare: p.singleWords?.has(part) ? `(${text})` : undefined,
    substitutes: true,
  };
}

/** The output of `$(…)` piped into `filter`, unless it has to run before its command. */
export function filteredOutput(p: Printer, part: CommandSubstitution, filter: string): string | undefined {
  if (usesStreams(p, part.body)) return undefined;
  const { wantsStatus } = p.expanding;
  const { text } = p.inline(() => asPipeline(p, printBody(p, part, 0, wantsStatus ? 'tested' : 'none')));
  const token = p.helper(`${text} | ${filter}${wantsStatus ? `; ${withStatus('$pipestatus[-2]')}` : ''}`);
  p.expanding.ran = wantsStatus ? 'command' : 'hidden';
  return token;
}

/** `<(…)` as an argument. */
export function processPiece(p: Printer, part: ProcessSubstitution): Piece {
  p.job.warn(
    part,
    'substitution',
    "fish's `psub` runs this to its end first, and passes a temporary file that it makes with mktemp and cat",
  );
  return { bare: p.helper(`${p.inline(() => printOutput(p, part))} | psub`) };
}

/** The body of `<(…)`, ready to be piped. */
export function printOutput(p: Printer, part: ProcessSubstitution): string {
  return asPipeline(p, printBody(p, part, p.place.streams, 'none')).text;
}

function printBody(p: Printer, part: CommandSubstitution | ProcessSubstitution, streams: number, need: Need): Code {
  const { body } = part;
  const input = fileRead(body);
  const { status, at, stages } = p;
  p.status = p.disturbed || status === 'lost' ? 'lost' : 'unknown';
  const isCaptured = part.kind === 'substitution';
  const code = p.within(
    {
      streams: streams | STDOUT,
      captured: isCaptured,
      capture: isCaptured && { afterProgram: false },
      savesStages: false,
    },
    () =>
      p.layout.inline(() =>
        input ? printFile(p, input, part.kind === 'process' ? 'tested' : need) : subshell(p, body, need, part),
      ),
  );
  p.status = status;
  p.at = at;
  p.stages = stages;
  return code;
}

/** `$(< file)`. `string collect` fails on an empty file, so it serves only where nobody sees the status. */
function printFile(p: Printer, input: FileRedirect, need: Need): Code {
  const text = p.helperName('text');
  const copy =
    need === 'none' ? builtin('string collect') : begin(p, sequence(p, [`read -lz ${text}`, `printf %s "$${text}"`]));
  return p.command(() => redirected(p, [input], () => copy, false));
}

/** Could the body read or write one of these streams, apart from its own output? */
function usesStreams({ job, place: { streams } }: Printer, body: Block): boolean {
  if ((streams & ~STDOUT) === 0) return false;
  let used = 0;
  walk(body, {
    statement(statement) {
      for (const { commands } of pipelinesOf(statement))
        for (const [index, command] of commands.entries()) used |= streamsOf(command, job) & (index > 0 ? ~STDIN : ~0);
    },
  });
  return (used & streams & ~STDOUT) !== 0;
}

/** The streams around a command that it may use by itself. */
function streamsOf(command: Command, job: Job): number {
  const call = command.kind === 'simple' ? readCall(command, job) : undefined;
  const runs = call?.kind === 'program' || call?.kind === 'function' || call?.kind === 'exec' || call?.kind === 'read';
  const reads = runs && !(call.kind === 'program' && job.assumes.valuesArePlain && leavesInput(call.words, true));
  let streams = (reads ? STDIN : 0) | (runs ? STDERR : 0);
  for (const redirect of command.redirects.toReversed()) {
    streams &= ~streamOf(redirect.fd);
    if (redirect.kind === 'duplicate') streams |= streamOf(redirect.source);
  }
  return streams;
}
