import type { FunctionDefinition, SimpleCommand, Word } from '../../syntax/tree.js';
import { walk } from '../../syntax/walk.js';
import { type Code, fallible, safe, sequence } from './code.js';
import { printCommand, withRedirects } from './commands.js';
import { takeInput } from './input.js';
import { onlyPipeline, printBlock } from './lists.js';
import { bindPositionals } from './positionals.js';
import { mustExpandEarly } from './programs.js';
import { pipeInto } from './redirects.js';
import { bind, errexit, frameOf, lookUp, OWN_STREAMS, type Scope, type Sink, STDERR, STDOUT } from './scope.js';
import { boundaryBody, unknownStatus } from './status.js';
import { listOf } from './words.js';

/** A `def` of such a name would capture a keyword, or a command that translations use. */
const NU_NAME =
  /^(?:alias|and|append|bytes|catch|cd|char|chunks|compact|complete|const|date|decode|def|default|describe|do|drop|each|else|error|exec|exit|export(?:-env)?|extern|false|first|flatten|for|format|get|glob|hide(?:-env)?|if|ignore|input|into|is-empty|last|length|let|loop|main|match|math|mktemp|module|mut|not|null|open|or|overlay|path|plugin|print|random|return|rm|run(?:-external)?|save|skip|sort|source(?:-env)?|split|str|sys|table|take|tee|timeit|true|try|update|use|where|which|while|window|break|continue|inf|nan|infinity)$/i;

const keyOf = (name: string): string => `${name}()`;
const optionsOf = (scope: Scope): string => `${errexit(scope)} ${scope.options.nounset === true}`;

/** The `def`'s name for each definition, by its offset. */
function definitionsOf({ job, pass: { findings } }: Scope): Map<string, string> {
  const table = findings.table('definitions');
  if (table.size > 0) return table;
  const topLevel = new Set(job.script.body.statements.map(({ first }) => first.commands[0]));
  walk(job.script.body, {
    command(command) {
      if (command.kind !== 'function') return;
      const { name, start } = command;
      const isFirst = !table.has(keyOf(name));
      const keeps = isFirst && /^[A-Za-z_][\w-]*$/.test(name) && !NU_NAME.test(name);
      table.set(`${start}`, keeps ? name : `sh.${name.replace(/\W/g, '_')}-${table.size}`);
      // Only a name's one definition at the top level can be called before it is reached.
      table.set(keyOf(name), isFirst && topLevel.has(command) ? `${start}` : '');
    },
  });
  return table;
}

export function printDefinition(definition: FunctionDefinition, scope: Scope): Code {
  const { job, pass } = scope;
  const { name, body, start } = definition;
  const holder = frameOf(keyOf(name), scope.frame);
  if (scope.owner || (holder && holder !== scope.frame && !scope.frame.isolated))
    job.refuse(
      definition,
      'function',
      'in nu a function exists only inside the block that defines it',
      'Define it once, at the top level.',
    );
  const options = pass.findings.table('function-options');
  const isOneCommand =
    body.kind === 'group' && onlyPipeline(body.body)?.commands.every(({ kind }) => kind === 'simple');
  options.set(`${start}`, isOneCommand && !job.variables.options.nounset ? '' : optionsOf({ ...scope, exempt: false }));
  // The body sees no `let` from outside, whose value nu would fix at this point.
  const inner: Scope = {
    ...scope,
    frame: { parent: undefined, isolated: true },
    boundary: { kind: 'function', observed: true },
    owner: definition,
    options: { ...scope.options },
    ...{ inSubshell: false, needsStatus: true, direct: true, reachesTop: true, exempt: false, certain: false },
    ...{ sealed: false, canBreak: false, loops: 0, spools: 0, status: unknownStatus(scope) },
    ...{ streams: OWN_STREAMS, ambient: OWN_STREAMS, input: undefined },
  };
  const { text } = boundaryBody(inner, () => {
    const prologue = safe(bindPositionals('$args', inner));
    const code =
      body.kind === 'group' && body.redirects.length === 0 ? printBlock(body.body, inner) : printCommand(body, inner);
    return sequence([prologue, code], pass.layout.separator());
  });
  bind(keyOf(name), `${start}`, scope);
  return safe(`def --env ${definitionsOf(scope).get(`${start}`)} [...args] ${text}`);
}

export function printFunctionCall(command: SimpleCommand, name: string, words: readonly Word[], scope: Scope): Code {
  const { job, pass } = scope;
  const { findings } = pass;
  const definitions = definitionsOf(scope);
  const start = scope.owner ? definitions.get(keyOf(name)) : lookUp(keyOf(name), scope);
  const refuse = (message: string, remedy?: string): never => job.refuse(command, 'function', message, remedy);
  if (!start)
    return refuse(
      `nu cannot tell which \`${name}\` is meant here`,
      'Define it once, at the top level, before it is used.',
    );
  if (command.assignments.length > 0)
    refuse('nu cannot set a variable for one call of a function', 'Export it in a subshell.');
  if (scope.inSubshell && findings.has('function-exits'))
    refuse('a function that exits would end all of nu, and not only this subshell');
  if (scope.owner && Number(start) >= scope.owner.start && findings.has('function-has-state'))
    refuse(
      "nu cannot keep a function's changing locals apart if it may call itself",
      'Define each function before those that call it.',
    );
  if (scope.reachesTop && !scope.owner && findings.has('function-raises')) findings.add('raises');
  const options = findings.table('function-options').get(start);
  if (options && options !== optionsOf(scope))
    job.warn(
      command,
      'shell-option',
      'in nu `set -e` and `set -u` apply to a function as where it is defined, and in bash as where it is called',
    );

  const early =
    mustExpandEarly(command, words) ||
    (command.redirects.length > 0 && words.some(({ literal }) => literal === undefined));
  const list = listOf(words, scope);
  const operands = early ? '...$words' : list.startsWith('[') ? list.slice(1, -1) : `...${list}`;
  const call = `${definitions.get(start)} ${operands}`.trimEnd();
  const code = withRedirects(command, scope, true, (inner) => {
    checkStreams(command, inner);
    const source = takeInput(command, inner);
    if (source) job.warn(command, 'redirect', "in nu only the function's first command gets this input");
    return fallible(source ? pipeInto(source.text, call) : call);
  });
  return early ? fallible(`do --env {|words| ${code.text} } ${list}`) : code;
}

function checkStreams(command: SimpleCommand, { streams, ambient, job, pass }: Scope): void {
  if (streams.out !== ambient.out || streams.err !== ambient.err)
    job.refuse(command, 'redirect', "nu cannot join a function's stdout and stderr here", 'Send both to a file.');
  const misses = (own: Sink, sink: Sink): boolean =>
    own.kind === 'own' && sink !== own && pass.findings.has('function-prints', own.print);
  if (misses(STDOUT, streams.out) || misses(STDERR, streams.err))
    job.warn(
      command,
      'redirect',
      "in nu, `>&2` and `2>&1` inside a function go to nu's own streams, whatever the call redirects",
    );
}
