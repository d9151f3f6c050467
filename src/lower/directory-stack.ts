import { Effect } from '../analysis/effects.js';
import { readCall } from '../analysis/facts.js';
import { shapeOf } from '../analysis/word-shapes.js';
import { blockOf } from '../syntax/nodes.js';
import { outlineOf } from '../syntax/parts.js';
import type { Block, Command, Word } from '../syntax/tree.js';
import { blocksOf, walk } from '../syntax/walk.js';
import type { Job } from '../translation/job.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, discardsOutput, onlyCommand, replaceBuiltins } from './rewriting.js';

type Name = 'pushd' | 'popd' | 'dirs';

/** One way to keep the stack, as sh text. */
interface Stack {
  readonly start: string;
  /** The command for each builtin, without its listing, and the function that this needs. */
  readonly commands: Readonly<Record<Name, readonly [call: string, definition?: string]>>;
  /** The listing after a `pushd`, and after a `popd`. */
  readonly listings: readonly [string, string];
}

/**
 * Other shells' own `pushd` print something else, or nothing, so the stack is kept in a variable.
 *
 *     set -e; pushd src > /dev/null; make; popd > /dev/null
 *     →    set -e; previous_directory=$PWD; cd src; make; cd "$previous_directory"
 */
export const lowerDirectoryStack: Pass = (job) => {
  const { start, commands, listings } = comesInPairs(job) ? oneDeep(job) : anyDepth(job);
  const definitions = new Set<string | undefined>([start]);
  let complete = true;
  const body = replaceBuiltins(job, /^(?:pushd|popd|dirs)$/, ([first, ...operands], command, { dropRedirects }) => {
    const name = first?.literal as Name;
    const [target] = operands;
    complete &&=
      operands.length === (name === 'pushd' ? 1 : 0) &&
      (!target || (!/^[-+]/.test(outlineOf(target)) && shapeOf(target, job) !== 'list'));
    if (target) checkPushed(target, job);
    const [change, definition] = commands[name];
    definitions.add(definition);
    if (discardsOutput(command)) {
      // Nothing is printed that `> /dev/null` would have to take.
      if (command.redirects.length === 1) dropRedirects();
      return commandsFrom(change, command, job, { target: operands });
    }
    definitions.add(commands.dirs[1]);
    const listing = listings[name === 'popd' ? 1 : 0];
    // With `&&` a failure would get past `set -e`.
    const both = job.variables.options.errexit
      ? `if ${change}; then ${listing}; else false; fi`
      : `${change} && ${listing}`;
    return commandsFrom(name === 'dirs' ? listing : both, command, job, { target: operands });
  });
  if (!body || !complete) return undefined;
  const prologue = commandsFrom([...definitions].join('\n'), { start: 0, end: 0 }, job);
  return { ...body, statements: [...prologue, ...body.statements] };
};

export function checkPushed(target: Word, job: Job): void {
  const message = 'unless this gives exactly one word, bash does something else than go there';
  if (shapeOf(target, job) !== 'one' && !job.assumes.valuesAreWords)
    job.warn(target, 'builtin', message, 'Put it in double quotes.');
}

/** Prints directories as bash lists its stack. */
function listingFunction({ names }: Job, start: string, loop: (step: string) => string): string {
  const [list, entry, line] = ['list_directories', 'directory', 'listing'].map((name) => names.shared(name));
  const step = `case $${entry}/ in "$HOME"/*) ${entry}='~'\${${entry}#"$HOME"} ;; esac\n${line}="$${line} $${entry}"`;
  return `${list}() {\n${start}${line}=\n${loop(step)}\nprintf '%s\\n' "\${${line}# }"\n}`;
}

function oneDeep(job: Job): Stack {
  const [previous, list, entry] = ['previous_directory', 'list_directories', 'directory'].map((name) =>
    job.names.shared(name),
  );
  const succeeds = job.assumes.filesOpen || job.variables.options.errexit;
  return {
    start: '',
    commands: {
      // After a `pushd` that has failed, `popd` fails too.
      pushd: [`${previous}=$PWD; ${succeeds ? 'cd @target' : `{ cd @target || { ${previous}=; false; }; }`}`],
      popd: [`${succeeds ? '' : `[ -n "$${previous}" ] && `}cd "$${previous}"`],
      dirs: ['true', listingFunction(job, '', (step) => `for ${entry} in "$@"; do\n${step}\ndone`)],
    },
    listings: [`${list} "$PWD" "$${previous}"`, `${list} "$PWD"`],
  };
}

/** It parts the directories on the stack, since `$PWD` never holds it. */
const MARK = '/./';

function anyDepth(job: Job): Stack {
  const [stack, push, pop, list = '', rest, entry] = [
    'directory_stack',
    'push_directory',
    'pop_directory',
    'list_directories',
    'unlisted',
    'directory',
  ].map((name) => job.names.shared(name));
  const popping = `${pop}() {
    if [ -z "$${stack}" ]; then echo 'popd: directory stack empty' >&2; return 1; fi
    cd "\${${stack}%%${MARK}*}" && ${stack}=\${${stack}#*${MARK}}
  }`;
  const loop = (step: string): string =>
    `while [ -n "$${rest}" ]; do\n${entry}=\${${rest}%%${MARK}*} ${rest}=\${${rest}#*${MARK}}\n${step}\ndone`;
  return {
    start: job.context.form === 'session' ? `${stack}=\${${stack}-}` : `${stack}=`,
    commands: {
      pushd: [`${push} @target`, `${push}() { ${entry}=$PWD; cd "$1" && ${stack}=$${entry}${MARK}$${stack}; }`],
      popd: [`${pop}`, popping],
      dirs: ['true', listingFunction(job, `${rest}=$PWD${MARK}$${stack} `, loop)],
    },
    listings: [list, list],
  };
}

/** Is each `pushd` a statement of its own, with its `popd` further on in the same list and nothing of the kind between? */
function comesInPairs(job: Job): boolean {
  const nameOf = (command: Command | undefined): string | undefined => {
    const call = command?.kind === 'simple' ? readCall(command, job) : undefined;
    return call?.kind === 'builtin' && /^(?:pushd|popd|dirs)$/.test(call.name) ? call.name : undefined;
  };
  const order: Command[] = [];
  const partners = new Map<Command | undefined, Command | undefined>();
  const pair = ({ statements }: Block): void => {
    let open = -1;
    for (const [index, statement] of statements.entries()) {
      const command = onlyCommand([statement]);
      if (nameOf(command) === 'pushd') open = index;
      if (nameOf(command) !== 'popd' || open < 0) continue;
      const between = job.effects.of(blockOf(...statements.slice(open + 1, index)));
      if (!between.has(Effect.break | Effect.return | Effect.option) && between.calls.size === 0)
        partners.set(onlyCommand(statements.slice(open, open + 1)), command);
      open = -1;
    }
  };
  pair(job.script.body);
  walk(job.script.body, {
    command(command) {
      blocksOf(command).forEach(pair);
      if (nameOf(command)) order.push(command);
    },
  });
  // Without `set -e` all along, or inside a condition, a `pushd` that fails is not the end.
  const isSure = (command: Command): boolean =>
    !job.variables.options.errexit ||
    job.assumes.filesOpen ||
    (job.settings.option('errexit', command) === true && !job.places.of(command).owner);
  return (
    job.context.form !== 'session' &&
    order.every(
      (command, index) =>
        index % 2 === 1 || (partners.has(command) && partners.get(command) === order[index + 1] && isSure(command)),
    )
  );
}
