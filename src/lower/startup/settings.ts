import { readCall } from '../../analysis/facts.js';
import { kindOf, someCommand } from '../../analysis/search.js';
import type { Call, OtherBuiltin } from '../../semantics/calls.js';
import { pipelineOf } from '../../syntax/nodes.js';
import { outlineOf } from '../../syntax/parts.js';
import type { Block, Command, Pipeline, SimpleCommand, Statement, Word } from '../../syntax/tree.js';
import { blocksOf, bodiesOf, pipelinesOf } from '../../syntax/walk.js';
import type { Job } from '../../translation/job.js';
import { isSourcing } from '../../translation/sourcing.js';
import { onlyCommand, parseInner } from '../rewriting.js';

const PROMPT_VARIABLE = /^(?:PS[0-2]|PROMPT_(?:COMMAND|DIRTRIM))$/;

const EDITOR_VARIABLE =
  /^(?:HIST(?:CONTROL|FILE|FILESIZE|IGNORE|SIZE|TIMEFORMAT)|histchars|IGNOREEOF|FIGNORE|HOSTFILE|COMP_WORDBREAKS)$/;

const SHOPT_OPTION =
  /^(?:autocd|cdspell|checkjobs|checkwinsize|cmdhist|complete_fullquote|direxpand|dirspell|force_fignore|histappend|histreedit|histverify|hostcomplete|interactive_comments|lithist|mailwarn|no_empty_cmd_completion|progcomp|progcomp_alias|promptvars)$/;

const SET_OPTIONS = /^[-+](?:[Hb]|o (?:histexpand|history|ignoreeof|notify))$/;

/** Through these a function answers the Tab key, or one that `bind -x` gave it. */
const KEY_VARIABLES = ['COMPREPLY', 'READLINE_LINE'];

const COMPLETION_FILE = /bash[-_]completion|completion\.bash$/;

/** Does the statement do nothing but make such settings, perhaps after asking whether it should? */
export function isSetting(statement: Statement, job: Job): boolean {
  const pipelines = pipelinesOf(statement);
  const sets = ({ commands: [command, piped] }: Pipeline): boolean => !piped && makesSetting(command, job);
  const first = pipelines.findIndex(sets);
  return (
    first >= 0 &&
    pipelines.slice(0, first).every((pipeline) => isQuestion(pipeline, job)) &&
    pipelines.slice(first + 1).every((pipeline) => sets(pipeline) || kindOf(pipeline.commands[0], job) === 'constant')
  );
}

/** Such as `[ -f x ]` or `command -v x`: it leaves the shell as it is. */
export function isQuestion({ commands }: Pipeline, job: Job): boolean {
  return commands.every((command) => {
    if (command.kind !== 'simple') return command.kind === 'test';
    const call = readCall(command, job);
    if (call.kind !== 'builtin') return /^(?:program|utility|lookup|constant)$/.test(call.kind);
    return /^(?:type|hash|command)$/.test(call.name) || (call.name === 'shopt' && /q/.test(operandsOf(call)[0] ?? ''));
  });
}

const operandsOf = ({ words }: OtherBuiltin): string[] => words.slice(1).map(outlineOf);

function makesSetting(command: Command, job: Job): boolean {
  if (command.kind === 'simple') return isSettingCall(command, readCall(command, job), job);
  if (command.kind === 'function')
    return KEY_VARIABLES.some((name) => job.effects.of(command.body).variables.has(name));
  if (command.kind !== 'if' && command.kind !== 'case' && command.kind !== 'group') return false;
  const bodies = bodiesOf(command);
  const asks = (block: Block): boolean =>
    block.statements.flatMap(pipelinesOf).every((pipeline) => isQuestion(pipeline, job));
  const statements = bodies.flatMap((body) => body.statements);
  return (
    statements.length > 0 &&
    blocksOf(command).every((block) => bodies.includes(block) || asks(block)) &&
    statements.every((statement) => isSetting(statement, job))
  );
}

function isSettingCall(command: SimpleCommand, call: Call, job: Job): boolean {
  // A command such as `touch "$HISTFILE"` needs the value. A prompt reads its own, to add to it.
  const isOwn = (name: string): boolean =>
    PROMPT_VARIABLE.test(name) || (EDITOR_VARIABLE.test(name) && !job.uses.script.read.has(name));
  const areOwn = (names: readonly string[]): boolean => names.length > 0 && names.every(isOwn);
  if (call.kind === 'nothing') return areOwn(command.assignments.map(({ name }) => name));
  if (call.kind === 'export') return areOwn(call.items.map(({ name }) => name));
  if (call.kind === 'unset') return areOwn(call.names);
  if (call.kind !== 'builtin') return false;
  const operands = operandsOf(call);
  const [first = '', ...others] = operands;
  switch (call.name) {
    case 'bind':
    case 'complete':
    case 'compopt':
      return true;
    case 'history':
      return /^-[acnrw]$/.test(first);
    case 'shopt':
      return /^-[su]$/.test(first) && others.length > 0 && others.every((name) => SHOPT_OPTION.test(name));
    case 'set':
      return SET_OPTIONS.test(operands.join(' '));
    case 'alias':
      return operands.length > 0 && call.words.slice(1).every((word) => readsHistory(word, job));
    default:
      return call.name !== 'eval' && isSourcing(call) && COMPLETION_FILE.test(first);
  }
}

/** As `alias h='history | tail'` does. */
function readsHistory(definition: Word, job: Job): boolean {
  const body = parseInner(definition.literal?.replace(/^[^=]*=?/, '') ?? '', definition, job);
  const asks = (each: Command): boolean =>
    each.kind === 'simple' && /^(?:history|fc)$/.test(each.words[0]?.literal ?? '');
  return body !== undefined && someCommand(body, asks);
}

/** Splits `shopt -s histappend globstar` into the text of the setting, and a statement for the other options. */
export function withoutPromptOptions(statement: Statement, job: Job): { taken: string; rest: Statement } | undefined {
  const command = onlyCommand([statement]);
  const call = command?.kind === 'simple' ? readCall(command, job) : undefined;
  if (command?.kind !== 'simple' || call?.kind !== 'builtin' || call.name !== 'shopt') return undefined;
  const [flag = '', ...names] = operandsOf(call);
  const taken = names.filter((name) => SHOPT_OPTION.test(name));
  if (!/^-[su]$/.test(flag) || taken.length === 0) return undefined;
  const words = command.words.filter(({ literal = '' }) => !taken.includes(literal));
  return {
    taken: ['shopt', flag, ...taken].join(' '),
    rest: { ...statement, first: pipelineOf({ ...command, words }), leading: [], gaps: undefined },
  };
}
