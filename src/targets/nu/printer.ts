import type {
  Command,
  CommandSubstitution,
  FunctionDefinition,
  Pipeline,
  ProcessSubstitution,
  Span,
  WordPart,
} from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';
import type { Layout } from '../shared/layout.js';
import type { Atom } from './atom.js';
import { type Code, inBraces } from './code.js';
import type { Helper, Shorthand } from './helpers/index.js';
import type { Placement } from './variables/placement.js';

export const SHELL = 'nu';

/** Where output goes. Two streams go to the same place if their sinks are the same object. */
export type Sink =
  | { readonly kind: 'own'; readonly print: string }
  /** The value of the command, which the text after it takes. */
  | { readonly kind: 'pipe' }
  /** `shared`: it is safe to open once more, for appending. */
  | { readonly kind: 'file'; readonly path: string; readonly append: boolean; readonly shared: boolean };

export const STDOUT: Sink = { kind: 'own', print: 'print' };
export const STDERR: Sink = { kind: 'own', print: 'print -e' };
export const PIPE: Sink = { kind: 'pipe' };

export interface Streams {
  readonly out: Sink;
  readonly err: Sink;
}

export const OWN_STREAMS: Streams = { out: STDOUT, err: STDERR };

/** A pipeline that gives a command's input. */
export interface Source extends Pick<Code, 'text' | 'openPipe'> {
  /** `held` is the bytes in `$input`, and `own` is nu's own stdin. */
  readonly kind: 'empty' | 'string' | 'held' | 'file' | 'pipe' | 'own';
}

export const NO_INPUT: Source = { text: "''", kind: 'empty' };

/** What bash's stdin is here, where it is not nu's own. */
export type Input =
  /** The text before the command pipes it in. */
  | { readonly kind: 'piped' }
  /** Waiting for the one command that reads it. */
  | { readonly kind: 'source'; readonly source: Source }
  /** Kept in `$input`, since nu gives a block's input to its first command alone. */
  | { readonly kind: 'held'; readonly loops: number; wasRead: boolean }
  /** Out of reach, for the reason given. */
  | { readonly kind: 'lost'; readonly reason: string; readonly remedy: string };

/** One pair of braces in the output: what `let` and `def` have made visible in it. */
export interface Frame {
  readonly parent: Frame | undefined;
  /** Nothing assigned here outlives the frame in bash either. */
  readonly isolated: boolean;
  /** The braces are a closure's, which cannot see a `mut` from outside. */
  readonly closure?: boolean;
  /** They are a function's, which sees a `let` from outside with the value that it has where the function stands. */
  readonly function?: boolean;
  names?: Map<string, Atom>;
}

/** What `exit` or `return` leaves. The flags are set while its inside is printed. */
export interface Boundary {
  readonly kind: 'script' | 'subshell' | 'function';
  /** Its status matters. */
  readonly observed: boolean;
  /** It is left by nu's `return`, with the status as its value. */
  returns?: boolean;
  /** An expansion in it can throw. */
  aborts?: boolean;
  /** It changes `$env`. */
  mutates?: boolean;
  /** It has a `local` whose outer value has to come back. */
  restores?: boolean;
  /** By now it may have entered a folder named `...`. */
  belowDots?: boolean;
}

/** What one printing of the script shares. */
export interface Pass {
  readonly layout: Layout;
  /** The name of each `def`. */
  readonly defNames: ReadonlyMap<FunctionDefinition, string>;
  readonly placement: Placement;
  readonly helpers: Set<Helper>;
  /** For each of nu's own streams, the functions that write to it through `print`, which a caller cannot redirect. */
  readonly relaying: Map<Sink, Set<FunctionDefinition>>;
  /** Who can end with a status that no program gave. `call`: a function's status can become the script's. */
  readonly raises: Set<'script' | 'function' | 'call'>;
  /** The first name in `$env` for each name in upper case. */
  readonly twins: Map<string, string>;
  readonly privateKeys: Map<string, string>;
  /** For a session that can `return`: its `def`s, which would end with the closure around the rest. */
  readonly lastingDefs: string[] | undefined;
  /** Warnings and refusals about a call, which have to wait until every function is printed. */
  readonly finalChecks: (() => void)[];
  /** The reads of PIPESTATUS that can be answered, and the pipelines that they ask about. */
  readonly stageReads: ReadonlySet<Pipeline | WordPart>;
  /** How often the text has needed each of these. */
  readonly uses: Map<Shorthand, number>;
  /** The text has set a trap by now. */
  setsTrap?: boolean;
  needsPipefailOff?: boolean;
  /** The script's file reads its own arguments. */
  takesArguments?: boolean;
  /** The substitution printed last, whose status bash would put into `$?`. */
  lastSubstitution?: Span;
}

/** All that the text of a command depends on, besides the command. */
export interface Scope {
  readonly job: Job;
  readonly pass: Pass;
  readonly frame: Frame;
  readonly boundary: Boundary;
  readonly owner: FunctionDefinition | undefined;
  readonly inSubshell: boolean;
  /** A failure has to throw. Otherwise only `set -e` makes it. */
  readonly needsStatus: boolean;
  /** What is thrown here ends the boundary. */
  readonly direct: boolean;
  /** What is thrown here can become the script's status. */
  readonly reachesTop: boolean;
  /** Inside a condition, where `set -e` does not apply. */
  readonly exempt: boolean;
  /** The script looks at this status, as `if`, `&&` and `$?` do. */
  readonly tested: boolean;
  /** It runs exactly once whenever the boundary gets this far. */
  readonly certain: boolean;
  /** A closure stands between here and the boundary, which `return` cannot cross. */
  readonly sealed: boolean;
  /** The shell certainly gets from here to a `wait` for all its jobs. */
  readonly awaited: boolean;
  /** The file in which this early stage of a pipeline saves its status. */
  readonly statusFile?: Atom | undefined;
  readonly inSubstitution: boolean;
  /** Prints a substitution whose status is that of the assignment around it. */
  readonly keepingStatus?: ((part: CommandSubstitution) => Atom | undefined) | undefined;
  /** `break` reaches a loop from here. */
  readonly canBreak: boolean;
  readonly loops: number;
  /** The command that is being printed, for the plans. */
  readonly site: Command | undefined;
  /** `set -e` is on here, and an error that is thrown does what it asks for. */
  readonly errexit: boolean;
  /** `$?`, as a number. */
  readonly status: (at: Span) => Atom;
  /** Where bash sends the streams. */
  readonly streams: Streams;
  /** Where nu sends those of a program without redirects. */
  readonly ambient: Streams;
  readonly input: Input | undefined;
  /** The `<(…)` whose files are in `$files`. */
  readonly processes?: readonly ProcessSubstitution[];
  /** How many temporary files are open around this place. */
  readonly spools: number;
}

export const errexit = (scope: Scope): boolean => scope.errexit && !scope.exempt;
export const mustThrow = (scope: Scope): boolean => scope.needsStatus || errexit(scope);

/** Inside a new pair of braces. */
export const nested = (scope: Scope): Scope => ({
  ...scope,
  frame: { parent: scope.frame, isolated: false },
  certain: false,
});

/** For words that are printed inside a closure. */
export const captured = (scope: Scope): Scope => ({
  ...scope,
  frame: { parent: scope.frame, isolated: false, closure: true },
  certain: false,
});

/** Can the text count on `test`, `printf`, `false` and their like as programs? */
export const hasUnixTools = ({ job, site }: Scope): boolean =>
  job.context.platform !== 'windows' && !(site && job.settings.narrowsPath(site));

/** For a command whose status nothing looks at. */
export function ignoring(scope: Scope): Scope {
  return errexit(scope)
    ? { ...scope, needsStatus: false, tested: false }
    : { ...scope, needsStatus: false, tested: false, direct: false, reachesTop: false };
}

/** Inside a `try` that looks at the status. */
export const caught = (scope: Scope): Scope => ({
  ...nested(scope),
  needsStatus: true,
  direct: false,
  reachesTop: false,
});

export const inCondition = (scope: Scope): Scope => ({ ...caught(scope), exempt: true, tested: true });

export const inClosure = (scope: Scope): Scope => ({ ...captured(scope), sealed: true, canBreak: false });

export function inSubshell(scope: Scope): Scope {
  const observed = mustThrow(scope);
  return {
    ...scope,
    frame: { parent: scope.frame, isolated: true, closure: true },
    boundary: { kind: 'subshell', observed, belowDots: scope.boundary.belowDots === true },
    inSubshell: true,
    needsStatus: observed,
    direct: observed,
    certain: true,
    awaited: false,
    statusFile: undefined,
    sealed: false,
    canBreak: false,
  };
}

/** For a command before the last, of a block whose value is piped on. It writes nothing. */
export const beforeOutput = (scope: Scope): Scope =>
  scope.streams.out === PIPE ? { ...scope, streams: { ...scope.streams, out: scope.ambient.out } } : scope;

/** Braces around what `print` gives, on several lines if the script has several. */
export function braces(
  { pass: { layout } }: Scope,
  print: () => Code,
  parameters = (): string => '',
  empty = inBraces(''),
): Code {
  let code: Code | undefined;
  const inside = layout.nested(
    () => {
      code = print();
      return code.text;
    },
    ' ',
    ' ',
  );
  return { text: code?.text ? `{${parameters()}${inside}}` : empty, fails: code?.fails ?? false };
}

/** Prints on one line, as inside a word or a condition. */
export const inline = ({ pass }: Scope, print: () => Code): Code => pass.layout.inline(print);

/** The nearest frame of this function that has a name. */
export function frameOf(name: string, from: Frame): Frame | undefined {
  let frame: Frame | undefined = from;
  while (frame && !frame.names?.has(name)) frame = frame.function ? undefined : frame.parent;
  return frame;
}

/** Does a closure begin between the frame that has a name and this place? */
export function isBeyondClosure(name: string, scope: Scope): boolean {
  let frame: Frame | undefined = scope.frame;
  for (; frame && !frame.names?.has(name); frame = frame.parent) if (frame.closure) return true;
  return false;
}

export const lookUp = (name: string, { frame }: Scope): Atom | undefined => frameOf(name, frame)?.names?.get(name);

export function bind(name: string, value: Atom, { frame }: Scope): void {
  frame.names ??= new Map();
  frame.names.set(name, value);
}

/** What the name means where the function around this place is defined. */
export function lookUpOutside(name: string, scope: Scope): Atom | undefined {
  let frame: Frame | undefined = scope.frame;
  while (frame && !frame.function) frame = frame.parent;
  return frame?.parent && lookUp(name, { ...scope, frame: frame.parent });
}
