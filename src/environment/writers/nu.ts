import { quoteNu, quoteProgram, stringLiteral } from '../../targets/nu/quote.js';
import { ownedBy, type Writer } from './writer.js';

const OWN =
  /^(?:CONFIG|PWD|FILE_PWD|CURRENT_FILE|PROCESS_PATH|ENV_CONVERSIONS|LAST_EXIT_CODE|CMD_DURATION_MS|NU_[A-Z_]+|(?:TRANSIENT_)?PROMPT_(?:COMMAND|INDICATOR|MULTILINE)\w*)$/i;

export const nu: Writer = {
  obstacle(name, _value, { names }) {
    if (OWN.test(name)) return ownedBy('nu');
    const twin = names.find((other) => other !== name && other.toUpperCase() === name.toUpperCase());
    return twin && `nu ignores case in its environment, and there is a \`${twin}\` too`;
  },
  export(name, value, { platform }) {
    if (name.toUpperCase() !== 'PATH') return `$env.${name} = ${stringLiteral(value)}`;
    const folders = value.split(platform === 'windows' ? ';' : ':');
    return `$env.${name} = [${folders.map(stringLiteral).join(' ')}]`;
  },
  unset: (name) => `hide-env --ignore-errors ${stringLiteral(name)}`,
  directory: (path) => `cd ${stringLiteral(path)}`,
  umask: () => ({ obstacle: 'not every nu can set it' }),
  alias: (name, [program, ...args]) =>
    `alias ${stringLiteral(name)} = ${[program === 'cd' ? 'cd' : quoteProgram(program), ...args.map(quoteNu)].join(' ')}`,
  unalias: (name) => `hide ${stringLiteral(name)}`,
};
