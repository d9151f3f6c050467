import { readCall } from '../../analysis/facts.js';
import { fileRead } from '../../syntax/file-read.js';
import type { Block, CommandSubstitution, FileRedirect, ProcessSubstitution } from '../../syntax/tree.js';
import { pipelinesOf, walk } from '../../syntax/walk.js';
import { asPipeline, begin, builtin, type Code } from './code.js';
import { type Need, type Printer, STDIN, STDOUT } from './printer.js';
import { redirected } from './redirects.js';
import { subshell } from './subshells.js';
import type { Piece } from './tokens.js';

/** `$(…)`. Inside double quotes fish drops the last line breaks just as bash does. */
export function substitutionPiece(p: Printer, part: CommandSubstitution): Piece {
  const { expanding, job, place } = p;
  const needsStreams = !job.idiomatic && usesStreams(p, part.body, place.streams);
  if (needsStreams && !expanding.lazy) {
    // A substitution in fish has the shell's own streams. A pipeline before the command has those of its block.
    const output = p.uniqueName('out');
    p.declare(`${asPipeline(printBody(p, part, place.streams, 'tested')).text} | read -lz ${output}`);
    expanding.ran = 'hoisted';
    return { quoted: `$(printf %s "$${output}")` };
  }
  if (needsStreams)
    job.warn(part, 'substitution', 'in fish this substitution ignores the pipe or redirect of the commands around it');
  const { text } = printBody(p, part, 0, expanding.wantsStatus ? 'tested' : 'none');
  expanding.ran = 'command';
  return { quoted: `$(${text})` };
}

/** `<(…)` as an argument. */
export function processPiece(p: Printer, part: ProcessSubstitution): Piece {
  p.job.warn(
    part,
    'substitution',
    "fish's `psub` runs this to its end first, and passes a temporary file that it makes with mktemp and cat",
  );
  return { bare: p.helper(`${printOutput(p, part)} | psub`) };
}

/** The body of `<(…)`, ready to be piped. */
export function printOutput(p: Printer, part: ProcessSubstitution): string {
  return asPipeline(printBody(p, part, p.place.streams, 'none')).text;
}

function printBody(p: Printer, part: CommandSubstitution | ProcessSubstitution, streams: number, need: Need): Code {
  const { body } = part;
  const input = part.kind === 'substitution' ? fileRead(body) : undefined;
  const { scope } = p.place;
  const { status } = p;
  p.status = p.disturbed || status === 'lost' ? 'lost' : 'unknown';
  // bash turns `set -e` off in a substitution.
  const options = { ...scope.options, errexit: false };
  const code = p.within({ scope: { ...scope, options }, streams: streams | STDOUT }, () =>
    p.layout.inline(() => (input ? printFile(p, input, need) : subshell(p, body, need, part))),
  );
  p.status = status;
  return code;
}

/** `$(< file)`. `string collect` fails on an empty file, so it serves only where nobody sees the status. */
function printFile(p: Printer, input: FileRedirect, need: Need): Code {
  const text = p.helperName('text');
  const copy = need === 'none' ? builtin('string collect') : begin(`read -lz ${text}; printf %s "$${text}"`);
  return p.command(() => redirected(p, [input], () => copy, false));
}

/** Could the body read or write one of these streams, apart from its own output? */
function usesStreams({ job }: Printer, body: Block, streams: number): boolean {
  const reads = (streams & STDIN) !== 0;
  const writes = (streams & ~(STDIN | STDOUT)) !== 0;
  let uses = false;
  if (!reads && !writes) return false;
  walk(body, {
    statement(statement) {
      for (const { commands } of pipelinesOf(statement))
        for (const [index, command] of commands.entries()) {
          const kind = command.kind === 'simple' ? readCall(command, job).kind : undefined;
          const runs = kind === 'program' || kind === 'function' || kind === 'exec' || kind === 'read';
          uses ||= reads && runs && index === 0 && !command.redirects.some(({ fd }) => fd === 0);
          uses ||= writes && (runs || command.redirects.some((redirect) => redirect.kind === 'duplicate'));
        }
    },
  });
  return uses;
}
