/** How loosely a text binds. Unlike sh, csh ranks `&&` above `||`. */
export const Rank = { command: 0, pipeline: 1, and: 2, or: 3, list: 4 } as const;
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
}

const NO_JUMPS: readonly string[] = [];

export const program = (text: string): Code => ({ text, rank: Rank.command, changesState: false, jumps: NO_JUMPS });
export const builtin = (text: string): Code => ({ ...program(text), builtin: true });
export const stateChange = (text: string): Code => ({ ...builtin(text), changesState: true });

/** A command that succeeds, where nobody asks. */
export const NOTHING = program('');

/** A subshell replaces itself with its last program. After a pipeline, nobody would wait for the other stages. */
export function subshell(code: Code): Code {
  const { text, endsInPipe } = code.inner ?? code;
  return program(`(${text || 'true'}${endsInPipe ? '; exit $status' : ''})`);
}

/** Only sets the status. csh's `exit` does not stop the rest of its line, so it is always the last in a subshell. */
export const withStatus = (expression: string): Code => program(`(exit ${expression})`);

/** Parentheses and `eval` both start with a status of 0, so `$status` has to be expanded before them. */
export const fromStatus = (expression: string): Code => builtin(`eval "(exit ${expression})"`);

/** A text that has the effects of all these codes. */
export function combine(text: string, rank: Rank, codes: readonly Code[]): Code {
  const jumps = codes.some((code) => code.jumps.length > 0)
    ? [...new Set(codes.flatMap((code) => code.jumps))]
    : NO_JUMPS;
  const endsInPipe = rank > Rank.command && codes.at(-1)?.endsInPipe;
  return { text, rank, endsInPipe, changesState: codes.some((code) => code.changesState), jumps };
}

/** The same code, after the place that a flag jumps to. */
export const landed = (code: Code, flag: string): Code => ({
  ...code,
  jumps: code.jumps.filter((jump) => jump !== flag),
});

/** An expression that is true while none of these flags is raised. A flag is a list, empty until then. */
export const noneRaised = (flags: readonly string[]): string =>
  flags.length === 1 ? `! $#${flags[0]}` : `${flags.map((flag) => `$#${flag}`).join(' + ')} == 0`;
