import { quoteNu, quoteProgram, stringLiteral } from '../../targets/nu/quote.js';
import { ownedBy, type Place, type Writer } from './writer.js';

const OWN =
  /^(?:CONFIG|PWD|FILE_PWD|CURRENT_FILE|PROCESS_PATH|ENV_CONVERSIONS|LAST_EXIT_CODE|CMD_DURATION_MS|NU_[A-Z_]+|(?:TRANSIENT_)?PROMPT_(?:COMMAND|INDICATOR|MULTILINE)\w*)$/i;

const twinOf = (name: string, { environment }: Place): string | undefined =>
  [...environment.keys()].find((other) => other !== name && other.toUpperCase() === name.toUpperCase());

const ignoresCase = (twin: string): string => `nu ignores case in its environment, and there is a \`${twin}\` too`;

export const nu: Writer = {
  obstacle(name, value, place) {
    if (OWN.test(name)) return ownedBy('nu');
    const twin = twinOf(name, place);
    return twin && place.environment.get(twin) !== value ? ignoresCase(twin) : undefined;
  },
  caveat(name, _value, place) {
    const twin = twinOf(name, place);
    return twin && ignoresCase(twin);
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
