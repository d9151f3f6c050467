import { ANY_VARIABLE, Effect } from '../../../analysis/effects.js';
import type { Write } from '../../../analysis/places.js';
import { kindOf } from '../../../analysis/search.js';
import { INTEGER, NON_EMPTY, type Value } from '../../../analysis/values.js';
import { isCommonlyExported } from '../../../analysis/variables.js';
import type { Declaration } from '../../../semantics/calls.js';
import { isName } from '../../../syntax/characters.js';
import type { Parameter, Span } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { builtin, type Code, inert, NOTHING, program, stateChange } from '../code.js';
import { isOn } from '../control/options.js';
import { exitShell, previousStatus } from '../control/status.js';
import { isExported, type Place } from '../place.js';
import { list } from '../printer.js';
import type { Steps } from '../steps.js';
import { type Literal, literal, type Reference, reference } from '../words/pieces.js';

/** The variables that csh sets itself or acts on, from the manuals of tcsh and csh. */
const RESERVED =
  /^(?:addsuffix|afsuser|ampm|anyerror|argv|auto(?:correct|expand|list|logout|rehash)|backslash_quote|catalog|cdpath|cdtohome|color|colorcat|command|compat_expr|complete|continue|continue_args|correct|csubstnonl|cwd|dextract|dirsfile|dirstack|dspmbyte|dunique|echo|echo_style|edit|editors|ellipsis|euid|euser|fignore|filec|gid|globdot|globstar|group|highlight|hist(?:chars|dup|file|lit|ory)|home|ignoreeof|implicitcd|inputmode|killdup|killring|list(?:flags|jobs|links|max|maxrows)|loginsh|logout|mail|matchbeep|no(?:beep|clobber|ding|glob|kanji|nomatch|stat|tify)|oid|owd|padhour|parseoctal|path|printexitvalue|prompt[23]?|promptchars|pushdsilent|pushdtohome|recexact|recognize_only_executables|rmstar|rprompt|savedirs|savehist|sched|shell|shlvl|status|symlinks|tcsh|term|time|tperiod|tty|uid|user|verbose|version|vimode|visiblebell|watch|who|wordchars)$/;

export const isReserved = (name: string): boolean => RESERVED.test(name);

/** tcsh puts these into the environment when it starts. */
const SET_BY_TCSH = /^(?:HOST|GROUP|VENDOR)$/;

const MAX_NAME_LENGTH = 30;

/** A parameter as csh has it. */
export interface Variable {
  readonly name: string;
  /** An expression that is true if it is set; none if it certainly is. */
  readonly isSet: string | undefined;
}

/** The csh variable that holds a script's variable. */
export function shellName(name: string, { renamed, printer }: Place): string {
  return renamed.get(name) ?? (RESERVED.test(name) ? printer.job.names.shared(`_${name}_`) : name);
}

export const argumentList = ({ frame }: Place): string => frame?.argumentList ?? 'argv';

export function variableOf(parameter: Parameter, place: Place): Variable {
  const { name } = parameter;
  const { job, flavor, form } = place.printer;
  if (/^\d/.test(name)) {
    const all = argumentList(place);
    return { name: `${all}[${name}]`, isSet: job.variables.isSet(parameter) ? undefined : `$#${all} >= ${name}` };
  }
  const assigned = job.variables.isAssigned(parameter);
  if (!assigned && !place.renamed.has(name) && (RESERVED.test(name) || SET_BY_TCSH.test(name)))
    job.warn(
      parameter,
      'variable',
      `${SET_BY_TCSH.test(name) ? 'tcsh' : flavor} keeps the name \`${name}\` for itself, so a value from the environment is not seen`,
      'Choose another name.',
    );
  if (flavor === 'csh' && name.length > MAX_NAME_LENGTH)
    job.warn(
      parameter,
      'variable',
      `bsd-csh cannot read a variable whose name is over ${MAX_NAME_LENGTH} characters`,
      'Use --shell tcsh.',
    );
  const own = shellName(name, place);
  // Whoever tests a variable for being empty expects that it may be unset.
  const doubted =
    job.assumes.variablesAreSet && form !== 'command' && place.printer.readings.testedForEmpty.has(parameter);
  return {
    name: own,
    isSet: assigned || (job.variables.isSet(parameter) && own === name && !doubted) ? undefined : `$?${own}`,
  };
}

/** The value of a parameter, less its operation. An unset one is empty, which in csh is an error. */
export function readVariable(parameter: Parameter, steps: Steps, mustBeSet = true): Literal | Reference {
  const { place, job } = steps;
  const special = readSpecial(parameter, steps);
  if (special) return special;

  const { name, isSet } = variableOf(parameter, place);
  const value = valueOfVariable(parameter, place);
  const usage = job.variables.usage(parameter.name);
  const checked = isSet !== undefined && mustBeSet && isOn('nounset', place);
  if (checked) steps.addOnce(place.printer.chain(program(`(true $${name}:q)`), '||', exitShell(place, 1)));
  if (place.changing.has(parameter.name)) return copyOf({ name, isSet }, value, labelOf(parameter), steps);
  if (!place.frame && /^\d/.test(parameter.name)) return reference(parameter.name, value);
  if (!isSet || checked) return reference(name, value);
  // The empty variable stays if no parentheses hold it in, where `set -u` or a sourced file would find it.
  const stays =
    job.variables.options.nounset ||
    job.variables.options.failglob ||
    (place.printer.form === 'script'
      ? job.uses.script.runsText
      : !place.command || job.effects.of(place.command).has(Effect.abort | ANY_VARIABLE));
  const unseen =
    steps.isolated &&
    !stays &&
    !place.renamed.has(parameter.name) &&
    name === parameter.name &&
    !usage.assigned &&
    !usage.exported &&
    !place.printer.readings.probed.has(name);
  if (!unseen) return copyOf({ name, isSet }, value, labelOf(parameter), steps);
  steps.addOnce(`if (! ${isSet}) set ${name}`);
  return reference(name, value);
}

function valueOfVariable(parameter: Parameter, { printer: { job } }: Place): Value {
  const value = job.variables.valueOfPart({ ...parameter, operation: undefined });
  const { name } = parameter;
  const fromLogin = (name === 'HOME' || name === 'PATH') && !job.variables.usage(name).value;
  return fromLogin ? { ...value, oneLine: true } : value;
}

function readSpecial(parameter: Parameter, steps: Steps): Literal | Reference | undefined {
  const { place, job, flavor } = steps;
  switch (parameter.name) {
    case '?': {
      const saved = previousStatus(steps, parameter);
      return saved ? reference(saved, INTEGER) : literal('0');
    }
    case '#':
      return reference(`#${argumentList(place)}`, INTEGER);
    case '$':
      return reference('$', INTEGER);
    case '0':
      return place.printer.form === 'script' ? reference('0', NON_EMPTY) : literal(flavor);
    case '-':
    case '_':
      return literal('');
    case '!':
      return job.refuse(
        parameter,
        'background',
        `${flavor} cannot tell the process id of a job that it starts quietly`,
      );
    default:
      return undefined;
  }
}

/** The label of a helper that holds the parameter's value. */
export const labelOf = ({ name }: Parameter): string =>
  /^\d/.test(name) ? `arg${name}` : isName(name) ? name : 'value';

/** A helper with the variable's value, or an empty one. */
export function copyOf({ name, isSet }: Variable, value: Value, label: string, steps: Steps): Reference {
  const copy = steps.helper(label);
  const assignment = builtin(`set ${copy} = $${name}:q`);
  if (isSet) steps.add(`set ${copy}`);
  steps.add(isSet ? steps.printer.when(isSet, assignment) : assignment);
  return reference(copy, value);
}

/** `export` and an assignment in front of a command go into the environment. */
function setsInShell({ command, assignment }: Write, job: Job): boolean {
  const kind = kindOf(command, job);
  return assignment ? kind === 'nothing' : kind !== 'unset' && kind !== 'local';
}

/** May the script keep it among csh's own variables, which hide those of the environment? */
export const isShellVariable = (name: string, { printer }: Place): boolean =>
  !printer.job.script.plain && printer.someWrite(name, setsInShell);

/** An earlier line of a session may have set any variable. */
const mayBeInShell = (name: string, place: Place): boolean =>
  place.printer.form === 'session' || place.printer.job.uses.script.runsText || isShellVariable(name, place);

/** bsd-csh does not follow a change of HOME. */
export const movesHome = ({ printer: { job }, changing }: Place): boolean =>
  !job.script.plain && (job.variables.usage('HOME').assigned || changing.has('HOME'));

/** Where an assignment goes: among csh's own variables, into the environment, or wherever the name is as the line runs. */
function storeOf(name: string, place: Place): 'shell' | 'environment' | 'either' {
  const { job, form } = place.printer;
  const usage = job.variables.usage(name);
  if (place.renamed.has(name) || usage.array) return 'shell';
  if (isOn('allexport', place)) return 'environment';
  const reserved = RESERVED.test(name);
  const exported = !usage.unset && (name === 'HOME' || name === 'PATH' || isExported(name, place.shell));
  if (exported || (reserved && usage.exported)) return 'environment';
  if (reserved) return 'shell';
  if (usage.exported || form === 'session' || job.variables.options.allexport) return 'either';
  if (job.assumes.environmentIsCommon) return isCommonlyExported(name) && !usage.unset ? 'environment' : 'shell';
  // Asking as the line runs is always right. A name in capitals is the likeliest to be inherited after all.
  return job.uses.script.runsText || usage.readFromOutside || name === name.toUpperCase() ? 'either' : 'shell';
}

/** The csh variable that `set`, `@` or `foreach` can assign for this name, if nothing more is needed. */
export const plainVariable = (name: string, place: Place): string | undefined =>
  storeOf(name, place) === 'shell' ? shellName(name, place) : undefined;

/**
 * `name=word`. csh keeps its variables apart from the environment, and reads its own first. A `repeatable` word starts
 * no program and does not read the variable.
 */
export function assign(name: string, word: string, steps: Steps, repeatable = true): Code {
  const { place } = steps;
  const store = storeOf(name, place);
  if (store === 'shell') return stateChange(`set ${shellName(name, place)} = ${word}`);
  const hidden = isOn('allexport', place) && !RESERVED.test(name);
  if (store === 'environment')
    return list([assignExported(name, word, place), hidden ? stateChange(`unset ${name}`) : NOTHING]);
  let value = word;
  if (!repeatable) {
    const copy = steps.keep(`new_${name}`, word);
    value = `$${copy}:q`;
  }
  const texts = [`unset ${name}`, `if ($?${name}) setenv ${name} ${value}`, `if (! $?${name}) set ${name} = ${value}`];
  return list(texts.map(stateChange));
}

function assignExported(name: string, word: string, place: Place): Code {
  const own = shellName(name, place);
  // A new PATH makes csh list the programs on it, and it would not find one that the line installs later.
  const unhashes = name === 'PATH' && place.ends !== 'shell' && !place.printer.job.assumes.builtinsAgree;
  place.printer.unhashes ||= unhashes;
  if (own === name) return list([stateChange(`setenv ${name} ${word}`), unhashes ? stateChange('unhash') : NOTHING]);
  return list([stateChange(`set ${own} = ${word}`), stateChange(`setenv ${name} $${own}:q`)]);
}

/** `export name=word`, or with no word `export name`. */
export function exportVariable(at: Declaration, word: string | undefined, place: Place): Code {
  const { name } = at;
  const { printer, shell, renamed } = place;
  const { job, flavor } = printer;
  if (job.variables.usage(name).array) job.refuse(at, 'variable', `${flavor} cannot export an array`);
  if (renamed.has(name)) job.refuse(at, 'variable', `${flavor} cannot export a local variable`);
  const own = shellName(name, place);
  const hides =
    mayBeInShell(name, place) && own === name && !(isExported(name, shell) && !job.variables.usage(name).unset);
  const uncover = hides ? [stateChange(`unset ${name}`)] : [];
  if (!place.conditional) shell.exported.add(name);
  if (word !== undefined) return list([assignExported(name, word, place), ...uncover]);
  const unsure = place.conditional || place.frame || job.variables.usage(name).unset;
  if (unsure && !job.variables.isAssigned(at.variable) && isShellVariable(name, place))
    job.warn(
      at,
      'variable',
      `if \`${name}\` is unset here, ${flavor} does not export its later value`,
      'Export it with its value.',
    );
  return printer.when(`$?${own}`, list([stateChange(`setenv ${name} $${own}:q`), ...uncover]));
}

export function unsetVariable(name: string, at: Span, place: Place): Code {
  const { job, flavor } = place.printer;
  const own = shellName(name, place);
  if (place.renamed.has(name) && !place.frame?.locals.has(name))
    job.refuse(
      at,
      'variable',
      `bash uncovers the variable that a caller's \`local\` hides, and ${flavor} cannot`,
      'Assign an empty value.',
    );
  if (place.renamed.has(name)) return inert(stateChange(`unset ${own}`));
  const inShell = own !== name || mayBeInShell(name, place);
  return inert(list([...(inShell ? [`unset ${own}`] : []), `unsetenv ${name}`].map(stateChange)));
}
