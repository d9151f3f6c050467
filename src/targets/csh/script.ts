import { readCall } from '../../analysis/facts.js';
import type { Block, Command, Script } from '../../syntax/tree.js';
import { walk } from '../../syntax/walk.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { checkRaces } from '../../translation/redirected-files.js';
import { builtin, type Code, NOTHING, subshell } from './code.js';
import { printStatements } from './lists.js';
import { type Place, topOf } from './place.js';
import { type Flavor, list, Printer } from './printer.js';
import { quoteCsh } from './quote.js';
import { catchExit } from './status.js';

const EXPORTED_BY_TCSH = ['GROUP', 'HOST', 'HOSTTYPE', 'LOGNAME', 'MACHTYPE', 'OSTYPE', 'USER', 'VENDOR'];

export function printScript(script: Script, job: Job, flavor: Flavor): string {
  checkBashVariables(job, flavor, [], EXPORTED_BY_TCSH);
  checkRaces(job);
  checkUnquotedValues(job, flavor);
  const { body } = script;
  const place = topOf(new Printer(job, flavor));
  const statements = printStatements(body, place);
  const multiline = spansLines(body);
  const code = multiline ? onLines(statements, body, place) : place.printer.sequence(statements.flat());
  const text = withHelpers(catchExit(code, place), place, multiline).text || 'true';
  checkPath(place.printer);
  if (!multiline || job.context.invoked) return text;
  return [...(body.statements[0]?.leading ?? []).map(asComment), text, ...body.closing.map(asComment)].join('\n');
}

/** An interactive csh knows no comments, so a text of one line has none. */
function spansLines({ statements, closing }: Block): boolean {
  return (
    closing.length > 0 ||
    statements.some(({ startsLine, leading }, index) => (startsLine && index > 0) || leading.length > 0)
  );
}

/** Defines the texts that the code runs, and leaves no helper behind in the shell that it is pasted into. */
function withHelpers(code: Code, { printer, shell }: Place, multiline: boolean): Code {
  const helpers = [...printer.definitions.values(), ...shell.helpers];
  const undo = [...(helpers.length > 0 ? [`unset ${helpers.join(' ')}`] : []), ...(printer.unhashes ? ['rehash'] : [])];
  if (undo.length === 0) return code;
  const definitions = [...printer.definitions].map(([text, name]) => builtin(`set ${name} = ${quoteCsh(text)}`));
  if (!multiline && !code.changesState) return subshell(list([...definitions, code.inner ?? code]));
  const forget = printer.job.context.invoked ? NOTHING : builtin(`eval "${undo.join('; ')}; (exit $status)"`);
  return list([...definitions, code, forget], multiline ? '\n' : '; ');
}

/** Anything but a bare program or an assignment may be printed with `printf`, `test`, `true` or `env`. */
function checkPath({ job, flavor }: Printer): void {
  const narrowed = !job.script.plain && job.spellings.narrowedPath;
  if (!narrowed) return;
  const isBare = (command: Command): boolean => {
    if (command.kind !== 'simple' || command.redirects.length > 0) return false;
    const { kind } = readCall(command, job);
    return (
      kind === 'nothing' ||
      kind === 'export' ||
      kind === 'unset' ||
      (kind === 'program' && command.assignments.length === 0)
    );
  };
  let bare = true;
  walk(job.script.body, {
    command(command) {
      bare &&= isBare(command);
    },
  });
  const message = `${flavor} needs programs such as \`printf\` and \`test\`, which the new PATH may not lead to`;
  if (!bare) job.warn(narrowed, 'variable', message, 'Keep "$PATH" in it.');
}

/** A backslash at its end would carry the comment on. */
const asComment = (comment: string): string => (comment.endsWith('\\') ? `${comment}.` : comment);

/** One statement a line, each below its comments. */
function onLines(statements: readonly Code[][], { statements: sources }: Block, { printer }: Place): Code {
  const jumps = new Set<string>();
  const lines = statements.flatMap((codes, index) => {
    const { leading = [], trailing } = printer.job.context.invoked ? {} : (sources[index] ?? {});
    const comments = [...(index > 0 ? leading : []), ...(trailing ? [trailing] : [])];
    const line = list(codes.map((code) => printer.unlessJumped([...jumps], code)));
    for (const flag of line.jumps) jumps.add(flag);
    return [...comments.map((comment) => ({ ...NOTHING, text: asComment(comment) })), line];
  });
  return list(lines, '\n');
}
