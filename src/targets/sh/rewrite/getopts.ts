import { Effect } from '../../../analysis/effects.js';
import { kindOf, someCommand } from '../../../analysis/search.js';
import type { Table } from '../../../lower/index.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import { isName } from '../../../syntax/characters.js';
import { blockOf } from '../../../syntax/nodes.js';
import type { Block, Command, SimpleCommand, Statement } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import type { Flavour } from './rewrite.js';

// The shells' `getopts` agree on the usual loop, and on little else: when they start again, and what OPTIND is meanwhile.

/** The table with the shell's own `getopts`, if that does for this script what bash's does. */
export function withOwnGetopts(table: Table, job: Job, { mayBe }: Flavour): Table {
  // zsh and mksh also take `+a` for an option.
  const agrees = job.assumes.valuesArePlain || (!mayBe('zsh') && !mayBe('mksh'));
  return agrees && hasUsualLoop(job) ? { ...table, features: { ...table.features, getopts: 'native' } } : table;
}

export const isGetopts = (command: Command, job: Job): command is SimpleCommand =>
  command.kind === 'simple' && command.words[0]?.literal === 'getopts' && kindOf(command, job) === 'builtin';

/** One `while getopts ab: name` in the script's own list, with OPTIND read only after it, and its results only inside. */
export function hasUsualLoop(job: Job): boolean {
  const { script, context } = job;
  if (script.plain || context.form === 'session' || !job.uses.script.calls.has('builtin')) return false;
  const index = script.body.statements.findIndex((statement) => loopOf(statement, job));
  const loop = index < 0 ? undefined : loopOf(script.body.statements[index] as Statement, job);
  if (!loop) return false;
  const { body, call } = loop;
  const name = call.words[2]?.literal ?? '';
  const after = blockOf(...script.body.statements.slice(index + 1));
  const readOutside = job.uses.of(blockOf(...script.body.statements.toSpliced(index, 1))).read;
  const readsIndex = (block: Block): boolean => job.uses.of(block).read.has('OPTIND');
  return (
    !someCommand(script.body, (command) => command !== call && isGetopts(command, job)) &&
    ['OPTIND', 'OPTERR', 'OPTARG'].every((variable) => job.places.writesOf(variable).length === 0) &&
    !job.effects.of(body).has(Effect.positionals | Effect.break | Effect.return) &&
    !readsIndex(body) &&
    !job.uses.ofFunctions.read.has('OPTIND') &&
    (readsIndex(after) || !readOutside.has('OPTIND')) &&
    !readOutside.has(name) &&
    !readOutside.has('OPTARG')
  );
}

function loopOf(statement: Statement, job: Job): { body: Block; call: SimpleCommand } | undefined {
  const loop = onlyCommand([statement]);
  const call = loop?.kind === 'while' && !loop.until ? onlyCommand(loop.condition.statements) : undefined;
  if (loop?.kind !== 'while' || !call || !isGetopts(call, job)) return undefined;
  const [, letters, name, operand] = call.words;
  const fits = /^:?(?:[A-Za-z0-9]:?)+$/.test(letters?.literal ?? '') && isName(name?.literal ?? '') && !operand;
  return fits && call.assignments.length === 0 ? { body: loop.body, call } : undefined;
}
