import type { Option } from 'commander';
import { knownNames } from '../../registry/registry.js';
import { buildCommand, COMMANDS } from '../program.js';

export interface OptionModel {
  /** Without its dashes. */
  readonly long: string;
  readonly short: string | undefined;
  /** The spellings, with their dashes. */
  readonly flags: readonly string[];
  readonly description: string;
  readonly takesValue: boolean;
  /** Where it is empty, the shell offers files. */
  readonly choices: readonly string[];
}

export interface CommandModel {
  readonly name: string;
  readonly summary: string;
  readonly options: readonly OptionModel[];
  readonly operandChoices: readonly string[];
}

/** The commands as the parser knows them, the default one first. */
export function describeCommands(): CommandModel[] {
  return COMMANDS.map((definition) => {
    const command = buildCommand(definition);
    const { name, summary, operandChoices = [] } = definition;
    return { name, summary, operandChoices, options: command.createHelp().visibleOptions(command).map(describeOption) };
  });
}

function describeOption({ long = '', short, description, required, flags, argChoices }: Option): OptionModel {
  // A user's shell may have any name, and these lists are written unquoted.
  const choices = flags.includes('<shell>')
    ? knownNames().filter((name) => /^\w[\w.-]*$/.test(name))
    : (argChoices ?? []);
  return {
    long: long.slice(2),
    short: short?.slice(1),
    flags: short ? [short, long] : [long],
    description,
    takesValue: required,
    choices,
  };
}
