import type { Word } from '../../syntax/tree.js';

/** How loosely a text binds, or `none` if there is no text. Unlike sh, csh ranks `&&` above `||`. */
export const Rank = { none: -1, command: 0, pipeline: 1, and: 2, or: 3, list: 4 } as const;
export type Rank = (typeof Rank)[keyof typeof Rank];

/** A piece of csh, with what it takes to put it inside another. */
export interface Code {
  readonly text: string;
  readonly rank: Rank;
  /** It changes something that later commands see, so parentheses would lose its work. */
  readonly changesState: boolean;
  /** The flags that it may raise to skip what follows. */
  readonly jumps: readonly string[];
  /** For a list, the rank of its last member. */
  readonly lastRank?: Rank;
  /** For parentheses that only hold helpers in, what stands between them. */
  readonly inner?: Code;
  /** csh runs this command itself, and gives up the whole line if it fails. */
  readonly builtin?: boolean;
  /** It starts one program, and does nothing else. */
  readonly isProgram?: boolean;
  readonly redirectsInput?: boolean;
  readonly redirectsOutput?: boolean;
  /** Its errors go into the pipe that follows it. */
  readonly pipesErrors?: boolean;
  /** Its last command is a pipeline. */
  readonly endsInPipe?: boolean;
  /** It reads its input to the end. */
  readonly drains?: boolean;
  /** It fails only if nobody reads its output. */
  readonly onlyPrints?: boolean;
  /** It can stand right after `if (…)`, which expands variables and opens files before it looks at its condition. */
  readonly safeToExpand?: boolean;
  /** It uses the status that the command before it left. */
  readonly readsStatus?: boolean;
  /** It never fails. */
  readonly succeeds?: boolean;
  /** It starts with `if (…)` or `repeat`, which would take a redirect for their own. */
  readonly prefixed?: boolean;
  /** It starts with the parentheses that group the start of a chain. */
  readonly regrouped?: boolean;
  /** Its program ignores SIGPIPE, so a subshell around it has no death to report when the reader goes. */
  readonly outlivesReader?: boolean;
  /** It holds a block that stands on lines of its own. */
  readonly spread?: boolean;
  readonly shape?: Shape;
}

/** What a code is made of. A script file spreads it over lines, where csh has real blocks and real jumps. */
export type Shape =
  | { readonly kind: 'list'; readonly members: readonly Code[] }
  | { readonly kind: 'when'; readonly expression: string; readonly body: Code }
  | {
      readonly kind: 'chain';
      readonly left: Code;
      readonly operator: '&&' | '||';
      readonly right: Code;
    }
  | { readonly kind: 'not'; readonly operand: Code }
  /** It only succeeds or fails, as this csh expression is true or false. */
  | { readonly kind: 'test'; readonly expression: Expression }
  | { readonly kind: 'jump'; readonly flag: string; readonly status: string }
  | { readonly kind: 'lines'; readonly lines: readonly string[] };

const NO_JUMPS: readonly string[] = [];

export const program = (text: string): Code => ({ text, rank: Rank.command, changesState: false, jumps: NO_JUMPS });
export const builtin = (text: string): Code => ({ ...program(text), builtin: true });
export const stateChange = (text: string): Code => ({ ...builtin(text), changesState: true });

/** For a command that expands nothing and opens no file. */
export const inert = (code: Code, holds = true): Code => (holds ? { ...code, safeToExpand: true } : code);

/** Is each of these text that needs no quotes? */
export const arePlain = (words: readonly Word[]): boolean =>
  words.every(({ literal = '' }) => /^[\w./=-]+$/.test(literal));

/** A command that succeeds, where nobody asks. */
export const NOTHING: Code = { ...program(''), rank: Rank.none };
export const isNothing = ({ rank }: Code): boolean => rank === Rank.none;
export const orTrue = (code: Code): Code => (isNothing(code) ? TRUE : code);
export const TRUE: Code = inert({ ...program('true'), succeeds: true });
export const FALSE = inert(program('false'));

/** A subshell replaces itself with its last program. After a pipeline, nobody would wait for the other stages. */
export function subshell(code: Code): Code {
  const { text, endsInPipe } = orTrue(code.inner ?? code);
  return program(`(${text}${endsInPipe ? '; exit $status' : ''})`);
}

/** Only sets the status. csh's `exit` does not stop the rest of its line, so it is always the last in a subshell. */
export const withStatus = (expression: string): Code => program(`(exit ${expression})`);

/** Parentheses and `eval` both start with a status of 0, so `$status` has to be expanded before them. */
export const fromStatus = (expression: string): Code => ({
  ...builtin(`eval "(exit ${expression})"`),
  readsStatus: true,
});

/** What stands between the parentheses of `if`. One without `&&` and `||` has the rank of a command. */
export type Expression = Pick<Code, 'text' | 'rank'>;

export const comparison = (text: string): Expression => ({ text, rank: Rank.command });

export function joined(operator: '&&' | '||', operands: readonly Expression[]): Expression {
  const rank = operator === '&&' ? Rank.and : Rank.or;
  const texts = operands.map((each) =>
    each.rank === Rank.command || each.rank === rank ? each.text : `(${each.text})`,
  );
  return operands.length === 1 ? (operands[0] as Expression) : { text: texts.join(` ${operator} `), rank };
}

/** Fails if the csh expression `fails` is true. `holds` is its opposite. */
export const testOf = (holds: Expression, fails: Expression): Code => ({
  ...withStatus(`(${fails.text})`),
  shape: { kind: 'test', expression: holds },
});

/** A text that has the effects of all these codes. */
export function combine(text: string, rank: Rank, codes: readonly Code[]): Code {
  const jumps = codes.some((code) => code.jumps.length > 0)
    ? [...new Set(codes.flatMap((code) => code.jumps))]
    : NO_JUMPS;
  const endsInPipe = rank > Rank.command && codes.at(-1)?.endsInPipe;
  const changesState = codes.some((code) => code.changesState);
  return { text, rank, endsInPipe, changesState, jumps, spread: codes.some((code) => code.spread) };
}

/** The same code, after the place that a flag jumps to. */
export const landed = (code: Code, flag: string): Code =>
  code.jumps.includes(flag) ? { ...code, jumps: code.jumps.filter((jump) => jump !== flag), shape: undefined } : code;

/** An expression that is true while none of these flags is raised. A flag is a list, empty until then. */
export const noneRaised = (flags: readonly string[]): string =>
  flags.length === 1 ? `! $#${flags[0]}` : `${flags.map((flag) => `$#${flag}`).join(' + ')} == 0`;
