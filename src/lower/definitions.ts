import { bindingOf, functionNamedBy } from '../analysis/definitions.js';
import { callsIn, kindOf } from '../analysis/search.js';
import { blockOf, literalWord } from '../syntax/nodes.js';
import type { Command, FunctionDefinition, SimpleCommand, Statement } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, replaceCommands } from './rewriting.js';

/** What stands in for a name whose definition only the run shows. */
interface Choice {
  /** The variable that holds the number of the definition in force, or 0. */
  readonly variable: string;
  /** The function that calls that definition. */
  readonly caller: string;
  readonly variants: readonly string[];
}

/**
 * Every function is defined once, at the start of the script.
 *
 *     if a; then f() { b; }; else f() { c; }; fi; f
 *     →    f_chosen=0; f_1() { b; }; f_2() { c; }
 *          f() { case $f_chosen in 1) f_1 "$@" ;; 2) f_2 "$@" ;; *) command f "$@" ;; esac; }
 *          if a; then f_chosen=1; else f_chosen=2; fi; f
 */
export const lowerDefinitions: Pass = (job) => {
  const choices = findChoices(job);
  const hoisted: Statement[] = [];
  const body = replaceCommands(job, (command, { original }) => {
    if (command.kind === 'simple') {
      const name = functionNamedBy(original, job) ?? '';
      const choice = choices.get(name);
      return choice && choice.caller !== name ? renamed(command, name, choice, job) : undefined;
    }
    if (command.kind !== 'function' || bindingOf(command.name, job) === 'top') return undefined;
    const choice = choices.get(command.name);
    const index = job.uses.functions.get(command.name)?.indexOf(original as FunctionDefinition) ?? 0;
    hoisted.push(...blockOf({ ...command, name: choice?.variants[index] ?? command.name }).statements);
    if (choice && index === 0) hoisted.push(...callerOf(command, choice, job));
    return choice ? commandsFrom(`${choice.variable}=${index + 1}`, command, job) : [];
  });
  if (!body) return undefined;
  const isSetting = ({ first }: Statement): boolean => /^(?:set|shopt)$/.test(kindOf(first.commands[0], job));
  const start = body.statements.findIndex((statement) => !isSetting(statement) || statement.rest.length > 0);
  const lines = hoisted.map((statement) => ({ ...statement, startsLine: body.statements.at(-1)?.startsLine ?? false }));
  return { ...body, statements: [...body.statements.slice(0, start), ...lines, ...body.statements.slice(start)] };
};

function findChoices(job: Job): Map<string, Choice> {
  const lookups = callsIn(job).filter(([call]) => call.kind === 'lookup');
  const lookedUp = new Set(lookups.map(([, command]) => functionNamedBy(command, job)));
  const choices = new Map<string, Choice>();
  for (const [name, definitions] of job.uses.functions) {
    const binding = bindingOf(name, job);
    // A later line of a session must not find a function whose definition never ran.
    if (binding === 'top' || (binding === 'nested' && job.context.form !== 'session')) continue;
    const stem = name.replace(/\W|^(?=\d)/g, '_');
    choices.set(name, {
      variable: job.names.fresh(`${stem}_chosen`),
      // `command -v f` has to find the program while no definition has run, and so no function may have the name.
      caller: lookedUp.has(name) ? job.names.fresh(`call_${stem}`) : name,
      variants: definitions.map((_, index) => job.names.fresh(`${stem}_${index + 1}`)),
    });
    if (lookedUp.has(name) && job.context.form === 'session')
      job.warn(definitions[0] as Command, 'function', 'later lines will not find this function under its name');
  }
  return choices;
}

function callerOf(at: FunctionDefinition, { variable, caller, variants }: Choice, job: Job): readonly Statement[] {
  const branches = variants.map((variant, index) => `${index + 1}) ${variant} "$@";;`).join(' ');
  const text = `${variable}=0; ${caller}() { case $${variable} in ${branches} *) command @name "$@";; esac; }`;
  return commandsFrom(text, at, job, { name: [literalWord(at.name, at)] });
}

function renamed(command: SimpleCommand, name: string, choice: Choice, job: Job): readonly (Command | Statement)[] {
  const at = command.words.findIndex(({ literal }) => literal === name);
  if (kindOf(command, job) === 'lookup')
    return commandsFrom(`if [ "$${choice.variable}" = 0 ]; then command -v @name; else echo @name; fi`, command, job, {
      name: command.words.slice(-1),
    });
  const words = command.words.map((word, index) => (index === at ? literalWord(choice.caller, word) : word));
  return [{ ...command, words, redirects: [] }];
}
