import { readCall } from '../analysis/facts.js';
import { holding, mayMatch } from '../analysis/risks.js';
import { callsIn, someCommand } from '../analysis/search.js';
import { quotedWord } from '../syntax/nodes.js';
import type { Command, FunctionDefinition, SimpleCommand, Statement, Word } from '../syntax/tree.js';
import { functionsExportedBy } from '../translation/exported-functions.js';
import type { Job } from '../translation/job.js';
import { commandsFrom, type Pass, replaceCommands } from './rewriting.js';

/**
 * bash hands a function to its programs in a variable whose name no other shell can assign, so `env` does.
 *
 *     f() { a; }; export -f f; tool    →    f() { a; }; exported_f='BASH_FUNC_f%%=() { a; }'; env "$exported_f" tool
 */
export const lowerExportedFunctions: Pass = (job) => {
  // The programs of a session's later lines would go without it.
  if (job.context.form === 'session') return undefined;
  const exports = new Map<Command, FunctionDefinition[]>();
  for (const [, command] of callsIn(job)) {
    const definitions = functionsExportedBy(command, job).map((name) => definitionOf(name, command, job));
    if (definitions.length > 0 && definitions.every((each) => each !== undefined)) exports.set(command, definitions);
  }
  const variableOf = ({ name }: FunctionDefinition): string =>
    job.names.shared(`exported_${name.replace(/\W/g, '_')}`, `exported ${name}`);
  const operandsAt = (command: Command): string[] => {
    const here = job.places.of(command);
    return [...exports].flatMap(([exporter, definitions]) => {
      const there = job.places.of(exporter);
      const isInOrder = !here.owner && !there.owner;
      if (isInOrder && here.order < there.order && !(here.repeats && there.repeats)) return [];
      return definitions
        .map(variableOf)
        .map((name) => (isInOrder && there.certain ? `"$${name}"` : `\${${name}:+"$${name}"}`));
    });
  };
  return replaceCommands(job, (command, { original }) => {
    const definitions = exports.get(original);
    if (definitions)
      return definitions.flatMap((definition) => {
        const { name, body } = definition;
        const text = job.script.source.slice(body.start, body.end);
        const value = quotedWord(`BASH_FUNC_${name}%%=() ${body.kind === 'group' ? text : `{ ${text}\n}`}`, command);
        return commandsFrom(`${variableOf(definition)}=@value`, command, job, { value: [value] });
      });
    const call = command.kind === 'simple' ? readCall(command, job) : undefined;
    const operands = (call?.kind === 'program' || call?.kind === 'exec') && call.words[0] ? operandsAt(original) : [];
    if (command.kind !== 'simple' || !call || !('words' in call) || operands.length === 0) return undefined;
    if (mayMatch(job.variables.valueOfWord(call.words[0] as Word), holding('='))) {
      job.warn(command, 'function', 'bash hands its exported functions to this program, and the translation does not');
      return undefined;
    }
    const [start] = commandsFrom(`${call.kind === 'exec' ? 'exec ' : ''}env ${operands.join(' ')}`, command, job);
    const { words } = (start as Statement).first.commands[0] as SimpleCommand;
    return [{ ...command, words: [...words, ...call.words], redirects: [] }];
  });
};

/** The one definition of the name, if it has run by then and its text in the source is the whole of it. */
function definitionOf(name: string, exporter: Command, job: Job): FunctionDefinition | undefined {
  const [definition, other] = job.uses.functions.get(name) ?? [];
  if (!definition || other || !job.course.isDefined(name, exporter)) return undefined;
  const { body } = definition;
  const isWritten = [name, 'function'].some((start) => job.script.source.startsWith(start, definition.start));
  // The lines of a here-document may come after the function's last word.
  const goesOn = ({ redirects }: Command): boolean =>
    redirects.some((redirect) => redirect.kind === 'here-document' && redirect.body.end > body.end);
  return isWritten && !someCommand(body, goesOn) ? definition : undefined;
}
