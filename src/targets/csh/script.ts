import type { Block, Script } from '../../syntax/tree.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { checkRaces } from '../../translation/redirected-files.js';
import { builtin, type Code, NOTHING, orTrue, program, subshell } from './code.js';
import { asComment, layOutBlock } from './control/blocks.js';
import { layOut } from './control/lines.js';
import { printBlock, printStatements } from './control/lists.js';
import { catchExit, saveStatus } from './control/status.js';
import { aroundExitTrap, EXIT_LABEL } from './control/traps.js';
import type { PreviousStatus } from './place.js';
import { type Place, partOf, topOf } from './place.js';
import { type Flavor, list, Printer } from './printer.js';
import { quoteCsh } from './quote.js';
import { printAliases } from './session.js';

const EXPORTED_BY_TCSH = ['GROUP', 'HOST', 'HOSTTYPE', 'LOGNAME', 'MACHTYPE', 'OSTYPE', 'USER', 'VENDOR'];

/** `csh FILE` ignores the `-f` of the `#!` line, and reads .cshrc. These are the settings that change a command. */
const WITHOUT_CSHRC = [
  'unalias *',
  'unset backslash_quote cdpath compat_expr globdot globstar noclobber noglob parseoctal printexitvalue rmstar symlinks time',
];

export function printScript(script: Script, job: Job, flavor: Flavor): string {
  const { form } = job.context;
  checkBashVariables(job, flavor, form === 'script' ? ['0'] : [], EXPORTED_BY_TCSH);
  checkRaces(job);
  checkUnquotedValues(job, flavor);
  const printer = new Printer(job, flavor);
  // Something is left to do after the last command.
  const goesOn = form === 'session' || printer.trapsExit;
  const top = topOf(printer);
  const place = goesOn ? partOf(top) : top;
  return (form === 'script' ? asFile : form === 'session' ? asSession : asCommand)(script.body, place);
}

function asCommand(body: Block, place: Place): string {
  const { printer } = place;
  const statements = printStatements(body, place);
  const multiline = spansLines(body);
  const code = catchExit(multiline ? onLines(statements, body, place) : printer.sequence(statements.flat()), place);
  const [before, after] = place.ends ? [NOTHING, NOTHING] : aroundExitTrap(place);
  const text = orTrue(withHelpers(list([before, code, after]), place, multiline)).text;
  if (!multiline || printer.job.context.invoked) return text;
  return [...(body.statements[0]?.leading ?? []).map(asComment), text, ...body.closing.map(asComment)].join('\n');
}

/** One line with no comment, since an interactive csh reads `#` as a word, and `eval` joins the lines of backquotes. */
function asSession(body: Block, place: Place): string {
  const previous: PreviousStatus = {};
  const code = catchExit(printBlock(body, { ...place, previous }), place);
  const save = saveStatus(previous, place);
  const aliases = printAliases(place);
  const whole = withHelpers(previous.variable ? { ...code, changesState: true } : code, place, false);
  return orTrue(list([save, aliases, whole])).text;
}

function asFile(body: Block, place: Place): string {
  const { printer } = place;
  const lines = layOutBlock(body, { ...place, onLines: true });
  const head = [...(printer.globs ? ['set nonomatch'] : []), ...definitionsOf(printer).map(({ text }) => text)];
  if (!place.ends) {
    const [before, after] = aroundExitTrap(place);
    const flag = printer.shared('exit');
    head.push(before.text);
    lines.push(`set ${flag} = $status`, `${EXIT_LABEL}:`, `(exit $${flag})`, ...layOut(after, place, true));
  }
  const reset = printer.job.assumes.builtinsAgree ? [] : WITHOUT_CSHRC;
  return [`#!/bin/${printer.flavor} -f`, ...reset, ...head, ...(head.length > 0 ? [''] : []), ...lines].join('\n');
}

const definitionsOf = ({ definitions }: Printer): Code[] =>
  [...definitions].map(([text, name]) => builtin(`set ${name} = ${quoteCsh(text)}`));

/** An interactive csh knows no comments, so a text of one line has none. */
function spansLines({ statements, closing }: Block): boolean {
  return (
    closing.length > 0 ||
    statements.some(({ startsLine, leading }, index) => (startsLine && index > 0) || leading.length > 0)
  );
}

/** Defines the texts that the code runs, and leaves no helper behind in the shell that it is pasted into. */
export function withHelpers(code: Code, { printer, shell }: Place, multiline: boolean): Code {
  // The user of a running shell may have set this option.
  const option =
    printer.form === 'session' && shell.helpers.delete('nonomatch') ? printer.shared('had_nonomatch') : undefined;
  const quit = printer.quits ? printer.shared('quit') : undefined;
  const helpers = [
    ...printer.definitions.values(),
    ...shell.helpers,
    ...(option ? [option] : []),
    ...(quit ? [quit] : []),
  ];
  const undo = [
    ...(option ? [`if (! $${option}) unset nonomatch`] : []),
    ...(helpers.length > 0 ? [`unset ${helpers.join(' ')}`] : []),
    ...(printer.unhashes ? ['rehash'] : []),
    ...(quit ? [`if ($${quit}) exit`] : []),
  ];
  if (undo.length === 0) return code;
  const start = [
    ...(option ? [builtin(`set ${option} = $?nonomatch`)] : []),
    ...(quit ? [builtin(`set ${quit} = 0`)] : []),
    ...definitionsOf(printer),
  ];
  if (!multiline && !code.changesState) return subshell(list([...start, code.inner ?? code]));
  const forget = printer.job.context.invoked ? NOTHING : builtin(`eval "${undo.join('; ')}; (exit $status)"`);
  return list([...start, code, forget], multiline ? '\n' : '; ');
}

/** One statement a line, each below its comments. */
function onLines(statements: readonly Code[][], { statements: sources }: Block, { printer }: Place): Code {
  const jumps = new Set<string>();
  const lines = statements.flatMap((codes, index) => {
    const { leading = [], trailing } = printer.job.context.invoked ? {} : (sources[index] ?? {});
    const comments = [...(index > 0 ? leading : []), ...(trailing ? [trailing] : [])];
    const line = list(codes.map((code) => printer.unlessJumped([...jumps], code)));
    for (const flag of line.jumps) jumps.add(flag);
    return [...comments.map((comment) => program(asComment(comment))), line];
  });
  return list(lines, '\n');
}
