import { failsQuietly } from '../analysis/errexit.js';
import { shapeOf } from '../analysis/word-shapes.js';
import { readTrap } from '../semantics/traps.js';
import { mapBlock } from '../syntax/map.js';
import { allQuoted, blockOf, groupOf } from '../syntax/nodes.js';
import { makeParameter, makeWord, outlineOf, text } from '../syntax/parts.js';
import type { Block, Statement, Word, WordPart } from '../syntax/tree.js';
import { walk } from '../syntax/walk.js';
import { isBareExit } from '../translation/hazards.js';
import type { Job } from '../translation/job.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, parseInner, replaceBuiltins, simpleCommand } from './rewriting.js';

/**
 * The text of a trap becomes a function, so that it is analysed and translated like any other.
 *
 *     trap 'rm -rf "$tmp"' EXIT    →    on_exit() { rm -rf "$tmp"; }; trap on_exit EXIT
 *     trap "rm -rf $tmp" EXIT      →    on_exit() { rm -rf $trap_value; }; trap_value=$tmp; trap on_exit EXIT
 */
export const lowerTrapTexts: Pass = (job) => {
  let lists = false;
  const body = replaceBuiltins(job, /^trap$/, (words, command, { hoist }) => {
    lists ||= words.length === 1 || words[1]?.literal === '-p';
    const trap = readTrap(words);
    if (!trap || shapeOf(trap.action, job) !== 'one') return undefined;
    const { action, signals } = trap;
    const values = new Map<string, WordPart>();
    const spelled = allQuoted(action).parts.map((part) => {
      if (part.kind === 'text') return part.value;
      const name = job.names.fresh('trap_value');
      values.set(name, part);
      return `${HOLE}${name}${HOLE}`;
    });
    const parsed = parseInner(spelled.join(''), action, job);
    const handler = parsed && filled(parsed, action);
    if (!handler || !fitsFunction(handler, job)) return undefined;
    if (![...values.values()].every((part) => isInert(part, job)))
      job.warn(
        action,
        'builtin',
        'bash reads quotes and operators in this value when the trap runs, and the translation keeps them as text',
        'Put the text of the trap in single quotes.',
      );

    const name = job.names.fresh(`on_${signals[0]?.toLowerCase()}`);
    const { start, end } = command;
    const last = handler.statements.at(-1);
    // `set -e` lets the text end with a failing `a && b`, but not a function.
    const succeeds = !last || (job.variables.options.errexit && failsQuietly(last));
    const statements = [
      ...(last ? keepingStatus(handler, action, job) : []),
      ...(succeeds ? [simpleCommand(['true'], command)] : []),
    ];
    hoist(blockOf({ kind: 'function', name, body: groupOf(statements, action), redirects: [], start, end }).statements);
    const kept = [...values].map(([variable, part]) => ({
      name: variable,
      append: false,
      value: makeWord([part], start, end),
      start,
      end,
    }));
    return [
      ...(kept.length > 0 ? [simpleCommand([], command, kept)] : []),
      simpleCommand(['trap', name, ...signals], command),
    ];
  });
  // A listing would show the functions' names in place of the texts.
  return lists ? undefined : body;
};

/** In a trap, an `exit` with no operand gives the status from before the trap. */
function keepingStatus(handler: Block, at: Word, job: Job): readonly Statement[] {
  const [first] = handler.statements;
  if (job.uses.of(blockOf(first as Statement)).readsStatus) return handler.statements;
  let saved: string | undefined;
  const { statements } = mapBlock(handler, {
    command(command) {
      if (command.kind !== 'simple' || !isBareExit(command)) return command;
      saved ??= job.names.fresh('trap_status');
      return { ...command, words: [...command.words, makeWord([makeParameter(saved, at, true)], at.start, at.end)] };
    },
  });
  return saved ? [...commandsFrom(`${saved}=$?`, at, job), ...statements] : statements;
}

/** A noncharacter, which marks where a value stands in the text while that is parsed. */
const HOLE = '\ufdd0';

function isInert(part: WordPart, { variables, assumes }: Job): boolean {
  return (
    assumes.valuesArePlain ||
    variables.valueOfPart(part).integer ||
    (variables.textsOf(part)?.every((value) => /^[\w./ -]*$/.test(value)) ?? false)
  );
}

/** Turns each hole into the variable that keeps its value. A hole is no argument if it names the command. */
function filled(body: Block, at: Word): Block | undefined {
  let namesCommand = false;
  const fill = (word: Word): Word => {
    const parts = word.parts.flatMap((part) =>
      part.kind === 'text' && part.value.includes(HOLE)
        ? part.value
            .split(HOLE)
            .flatMap((piece, index): WordPart[] =>
              index % 2 === 1
                ? [makeParameter(piece, at, part.quoted)]
                : piece === ''
                  ? []
                  : [text(piece, part.quoted)],
            )
        : [part],
    );
    return { ...word, ...makeWord(parts, word.start, word.end) };
  };
  const block = mapBlock(body, {
    command(command) {
      if (command.kind !== 'simple') return command;
      namesCommand ||= command.words.slice(0, 1).some((word) => outlineOf(word).includes(HOLE));
      return { ...command, words: command.words.map((word) => (word.assignment ? word : fill(word))) };
    },
  });
  let left = namesCommand;
  walk(block, {
    word(word) {
      left ||= outlineOf(word).includes(HOLE);
    },
  });
  return left ? undefined : block;
}

/** A function has arguments and a `return` of its own. */
function fitsFunction(body: Block, job: Job): boolean {
  const { read, calls } = job.uses.of(body);
  return !read.has('@') && !calls.has('return') && !calls.has('local');
}
