import { type Atom, FALSE, group, TRUE, valueOr } from './atom.js';
import { logical } from './control/conditions.js';

/** Statements in nu. A status other than 0 is a thrown error, as it is for nu's own programs. */
export interface Code {
  readonly text: string;
  /** It can throw. */
  readonly fails: boolean;
  /** An operand that does the same, and is true where `text` would not throw. */
  readonly test?: Atom | undefined;
  /** Statements that do the same, and save the status in place of throwing. */
  readonly saving?: string | undefined;
  /** The text up to an `e>|` or `o+e>|` at its end, which takes the place of the `|` before a next command. */
  readonly openPipe?: string | undefined;
}

export const NOTHING: Code = { text: '', fails: false, test: TRUE };

/** Ends a block whose value is written out. Null would be an error there. */
export const NO_OUTPUT = "''";

export const safe = (text: string): Code => ({ text, fails: false });
export const fallible = (text: string): Code => ({ text, fails: true });
export const inBraces = (text: string): string => (text === '' ? '{ }' : `{ ${text} }`);
export const joinStatements = (texts: readonly string[], separator = '; '): string =>
  texts.filter((text) => text !== '').join(separator);

export const pipeInto = ({ text, openPipe }: Pick<Code, 'text' | 'openPipe'>, next: string, gap = ' '): string =>
  `${openPipe ?? `${text} |`}${gap}${next}`;

export function toTest({ text, fails, test }: Code): Atom {
  const passing = joinStatements([text, 'true']);
  return test ?? (fails ? valueOr(passing, FALSE) : group(passing));
}

export const swallow = (code: Code): Code => (code.fails ? safe(`try { ${code.text} }`) : code);

/** One after the other, as far as the first failure. */
export function sequence(codes: readonly Code[], separator = '; '): Code {
  const active = codes.filter(({ text }) => text !== '');
  if (active.length <= 1) return active[0] ?? NOTHING;
  const tests = active.flatMap(({ test }) => test ?? []);
  return {
    text: active.map(({ text }) => text).join(separator),
    fails: active.some(({ fails }) => fails),
    test: tests.length === active.length ? logical('and', tests) : undefined,
  };
}
