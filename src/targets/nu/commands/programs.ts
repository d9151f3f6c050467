import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import type { SimpleCommand, Span, Word } from '../../../syntax/tree.js';
import { isSpelledOut, mayMatch, newFilesOf } from '../../../translation/redirected-files.js';
import { type Atom, atom, list, pipe } from '../atom.js';
import { type Code, pipeInto } from '../code.js';
import { isOn, settingOf } from '../control/options.js';
import { raiseUnlessZero } from '../control/status.js';
import { fitsEnv, mayStartBraces } from '../guards.js';
import { helper } from '../helpers/index.js';
import { captured, hasUnixTools, mustThrow, PIPE, type Scope } from '../printer.js';
import { quoteProgram } from '../quote.js';
import { hasWildcard } from '../words/patterns.js';
import { argumentOf, type Callee, fieldsOf, listOf, runsCommands } from '../words/words.js';
import { takeInput } from './input.js';
import { requirePipefailOff } from './pipelines.js';
import { callInClosure, callThroughEnv, fitsShorthand, needsClosure, shorthandValue } from './prefixes.js';
import { isFreeName } from './program-names.js';
import { nullDevice, type Plan, planRedirects, redirectProgram, relayOf } from './redirects.js';

/** A call of a program, in parts, since the arguments may have to be worked out ahead. */
export interface Call {
  /** What stands before the arguments. */
  readonly head: string;
  readonly words: string;
  /** The arguments are given as a list, to be worked out before the redirects. */
  readonly early: boolean;
  /** It spans lines, which takes parentheses. */
  readonly continued?: boolean;
  readonly readsInput: boolean;
  /** The program may well be missing. */
  readonly doubtful: boolean;
  /** What stands around the program and its arguments. */
  readonly wrap?: (text: string) => string;
}

/** nu opens files before it looks at the arguments, and bash after: `cat *.txt > all.txt`. */
export function mustExpandEarly({ redirects }: SimpleCommand, words: readonly Word[], scope: Scope): boolean {
  const files = redirects.filter((redirect) => redirect.kind === 'file' && redirect.target.literal !== '/dev/null');
  if (files.length === 0) return false;
  const created = newFilesOf(files);
  const onlyAppends = files.every((redirect) => redirect.kind === 'file' && redirect.operator === '>>');
  const mayFind = (word: Word): boolean =>
    hasWildcard(word) && created.some((file) => mayMatch(word, file) || !isSpelledOut(word) || isOn('globstar', scope));
  return words.some(
    (word) => mayFind(word) || (runsCommands(word) && !(onlyAppends && scope.job.assumes.programsSucceed)),
  );
}

/** `utility` names the builtin of bash that the program stands in for. */
export function printProgram(command: SimpleCommand, words: readonly Word[], scope: Scope, utility?: string): Code {
  const { assignments } = command;
  const name = words[0]?.literal;
  const values = assignments.map(({ value }) => value);
  const early = mustExpandEarly(command, values.length === 0 ? words : [...words, ...values], scope);
  if (name === undefined) checkEmptyCommand(command, words, scope);
  const plan = planRedirects(command, early || needsClosure(command, words, scope) ? captured(scope) : scope);
  const runner = runnerOf(plan, words, utility, scope);
  const continued = !early && [...assignments, ...words].slice(1).some((node) => scope.pass.layout.continues(node));
  const traits = {
    early,
    continued,
    readsInput: !utility,
    doubtful: name === undefined || name === '' || name.includes('/'),
  };
  const print = (call: Partial<Call> & Pick<Call, 'head' | 'words'>): Code =>
    printCall({ ...traits, ...call }, command, scope, plan);
  if (needsClosure(command, words, scope)) return print(callInClosure(command, words, runner, scope));
  if (assignments.length > 0 && (name === undefined || !fitsShorthand(assignments, words)))
    return print(callThroughEnv(command, words, early, runner, scope));
  if (name === undefined) return print(computedCall(words, early, runner, scope));

  const rest = words.slice(1);
  const closed = name === '[' && rest.at(-1)?.literal === ']';
  const operands = closed ? rest.slice(0, -1) : rest;
  // In a session an earlier line may have defined a function of this name, which `^` would pass over.
  const mayBeFunction =
    scope.job.context.form === 'session' && !utility && words === command.words && !command.program && isFreeName(name);
  const inBraces = mayStartBraces(command, scope);
  const program = runner
    ? `${runner} ${argumentOf(words[0] as Word, scope, 'helper')}`
    : mayBeFunction
      ? name
      : quoteProgram(closed ? 'test' : name, inBraces);
  // The program resolves symbolic links unless told not to, and bash's builtin only if told to.
  const options = utility === 'pwd' && rest.length === 0 ? ' -L' : '';
  const prefix = assignments
    .map(({ name, value }) => `${name}=${shorthandValue(value.literal ?? '', inBraces)} `)
    .join('');
  return print({
    head: prefix + program + options,
    words: early
      ? listOf(operands, scope).text
      : printArguments(operands, scope, runner ? 'helper' : mayBeFunction ? 'function' : 'program'),
  });
}

/** What runs the program in place of nu's `^`, and takes its name as an argument. */
function runnerOf(
  { streams }: Plan,
  words: readonly Word[],
  utility: string | undefined,
  scope: Scope,
): string | undefined {
  const merged = streams.out === streams.err;
  if (scope.statusFile) return `${helper('stage', scope)} ${scope.statusFile} ${merged}`;
  if (utility) return undefined;
  // The errors of a program start with its name. nu would give it its whole path for one, and keep "not found" to itself.
  const keepsErrors = scope.inSubstitution && merged && streams.out !== nullDevice(scope) && hasUnixTools(scope);
  if (keepsErrors && !scope.job.assumes.programsSucceed && fitsEnv(words[0] as Word)) return '^env';
  if (settingOf('xtrace', scope) === false) return undefined;
  scope.pass.placement.require('xtrace');
  return helper('traced', scope);
}

/** For a builtin of bash that only the program of its name can stand in for. */
export function requireProgram(name: string, at: Span, scope: Scope): void {
  const where = scope.job.context.platform === 'windows' ? 'Windows lacks' : "the script's PATH may lack";
  if (!hasUnixTools(scope)) scope.job.warn(at, 'builtin', `nu needs the program \`${name}\` for this, which ${where}`);
}

export function printArguments(words: readonly Word[], scope: Scope, callee: Callee = 'program'): string {
  const { layout } = scope.pass;
  const text = layout.joined(words, (word) => argumentOf(word, scope, callee));
  return text && layout.gap(words[0] as Word) + text;
}

export type Spelling = Pick<Call, 'head' | 'words'>;

/** With no words at all, bash does nothing and succeeds. */
export const orNothing = (words: Atom, scope: Scope): Atom =>
  pipe(words, `default -e ${hasUnixTools(scope) ? "['true']" : "[$nu.current-exe '-n' '-c' 'null']"}`);

/** A call whose program is not known yet. */
function computedCall(words: readonly Word[], early: boolean, runner: string | undefined, scope: Scope): Spelling {
  const [first, ...rest] = words as [Word, ...Word[]];
  const { atom, many } = fieldsOf(first, scope);
  if (!many && !early)
    return {
      head: runner ? `${runner} ${atom}` : `^${atom}`,
      words: printArguments(rest, scope, runner ? 'helper' : 'program'),
    };
  const all = rest.length === 0 && many ? atom : list([`${many ? '...' : ''}${atom}`, `...${listOf(rest, scope)}`]);
  return { head: runner ?? 'run-external', words: `${early ? '' : ' ...'}${orNothing(all, scope)}` };
}

/** For a command whose words may all expand to nothing. */
function checkEmptyCommand({ assignments }: SimpleCommand, words: readonly Word[], scope: Scope): void {
  const { job } = scope;
  const parts = words.flatMap((word) => word.parts);
  const first = words[0] as Word;
  if (!parts.every(isUnquotedExpansion) || job.variables.valueOfWord(first).nonEmpty) return;
  if (mustThrow(scope) && scope.streams.out !== PIPE && parts.some(({ kind }) => kind === 'substitution'))
    job.warn(first, 'exit-status', "if this prints no command, bash keeps the substitution's status, and nu succeeds");
  if (assignments.length > 0)
    job.warn(first, 'variable', 'if this gives no command, the assignments before it last in bash, and not in nu');
}

/** Adds the redirects and the input. Where the output is piped on, `fails` leaves out the program's status. */
export function printCall(
  call: Call,
  command: SimpleCommand,
  scope: Scope,
  plan: Plan = planRedirects(command, call.early ? captured(scope) : scope),
): Code {
  const source = plan.source ?? (call.readsInput ? takeInput(command, scope) : undefined);
  if (plan.before.length > 0 && scope.input?.kind === 'piped' && !source && call.readsInput)
    scope.job.refuse(
      plan.at,
      'redirect',
      'nu cannot redirect one stream twice inside a pipeline',
      'Keep the last redirect.',
    );
  const relay = relayOf(plan.streams, scope);
  const piped = scope.streams.out === PIPE;
  const { suffix, operator, pipes } = redirectProgram(plan, relay ?? PIPE, scope);
  const completes = relay !== undefined && mustThrow(scope) && !piped;
  const output = completes ? outputOfBlock(plan, scope) : '';
  const spelled = `${call.head}${call.early ? ' ...$words' : call.words}`;
  const bare = call.continued ? `(${spelled})` : spelled;
  let text = `${call.wrap?.(bare) ?? bare}${output}${suffix}`;
  if (source) text = pipeInto(source, text);
  let openPipe = operator && `${text} ${operator}`;
  if (openPipe) text = `${openPipe} default ''`;
  if (relay) {
    requirePipefailOff(plan.at, scope);
    const print = `${relay.print} -rn`;
    // Only `complete` gives the status of a program that is piped on.
    const checked = (): string => `tee { ${print} } | complete | ${raiseUnlessZero(atom('$in.exit_code'), scope).text}`;
    text = pipeInto({ text, openPipe }, completes ? checked() : print);
  }
  const writesElsewhere = piped && (relay !== undefined || !pipes);
  if (writesElsewhere) text += "; ''";
  const opening = plan.before.map((statement) => `${statement}; `).join('');
  text = opening + text;
  openPipe = relay || writesElsewhere || call.early ? undefined : openPipe && opening + openPipe;
  if (call.early) text = `do {|words| ${text} } ${call.words}`;
  // Whoever hides a program's errors may expect it to be missing.
  const hidesErrors = call.readsInput && plan.streams.err === nullDevice(scope) && scope.input?.kind !== 'piped';
  const opens = plan.files.length + plan.before.length > 0 || source?.kind === 'file';
  return {
    text,
    openPipe,
    fails: !piped || writesElsewhere || (!scope.job.assumes.filesOpen && (opens || call.doubtful || hidesErrors)),
  };
}

/** `complete` would also take the output that the block around the program sends to a file. */
function outputOfBlock({ streams: { out }, at }: Plan, { ambient, job }: Scope): string {
  if (out !== ambient.out || out.kind !== 'file') return '';
  if (!out.append && !out.shared)
    job.refuse(
      at,
      'redirect',
      'nu cannot keep the status of this program and both its streams',
      'Write `>>` on the block.',
    );
  return ` o>> ${out.path}`;
}
