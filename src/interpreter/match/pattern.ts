// As in bash, an expanded pattern is text in which a backslash stands before each special character that was quoted.
import { MAX_NESTING, NESTED_TOO_DEEP } from '../../diagnostics/limits.js';
import type { SetMember } from '../../syntax/tree.js';
import { Compiled } from '../compiled.js';
import { charactersOf } from '../state/locale.js';
import type { ShellState } from '../state/shell.js';
import { type Accepts, ANY, type Characters, type Expression } from './automaton.js';
import { ExtendedMatcher, type Matcher, StarMatcher } from './matchers.js';
import { literal, oneOf } from './sets.js';

export const escapePattern = (text: string): string => text.replace(/[\\*?[\]()|+@!^:&#%-]/g, '\\$&');
export const unescapePattern = (pattern: string): string => pattern.replace(/\\(.)/gs, '$1');

export function hasWildcard(pattern: string, extended: boolean): boolean {
  const bare = pattern.replace(/\\./gs, '_');
  const open = bare.indexOf('[');
  return /[*?]/.test(bare) || (open >= 0 && bare.includes(']', open)) || (extended && /[+@!]\(/.test(bare));
}

export interface Dialect {
  readonly extended: boolean;
  readonly ignoresCase: boolean;
}

const matchers = new Compiled<Matcher>();

export function compilePattern(shell: ShellState, pattern: string, dialect: Dialect): Matcher {
  const characters = charactersOf(pattern, shell.variables);
  return matchers.get(`${+dialect.extended}${+dialect.ignoresCase}${characters.length} ${pattern}`, () => {
    const items = new PatternParser(shell, characters, dialect).sequence(0, characters.length, 0);
    const runs: Accepts[][] = [[]];
    for (const item of items) {
      if (item === STAR) runs.push([]);
      else if (item.kind === 'character') runs.at(-1)?.push(item.accepts);
      else return new ExtendedMatcher({ kind: 'sequence', items });
    }
    return new StarMatcher(runs);
  });
}

/** `compilePattern` for one place in a script, where the pattern is mostly the same as the last time. */
export function patternSite(): (
  shell: ShellState,
  pattern: string,
  extended: boolean,
  ignoresCase: boolean,
) => Matcher {
  let last: (Dialect & { pattern: string; matcher: Matcher }) | undefined;
  return (shell, pattern, extended, ignoresCase) => {
    if (last?.pattern === pattern && last.extended === extended && last.ignoresCase === ignoresCase)
      return last.matcher;
    const matcher = compilePattern(shell, pattern, { extended, ignoresCase });
    // What other characters mean depends on the locale.
    last = /[^\0-\x7f]/.test(pattern) ? undefined : { pattern, extended, ignoresCase, matcher };
    return matcher;
  };
}

const STAR: Expression = { kind: 'repeat', item: ANY, min: 0, max: Infinity };

const GROUPS: Readonly<Record<string, (item: Expression) => Expression>> = {
  '@': (item) => item,
  '?': (item) => ({ kind: 'repeat', item, min: 0, max: 1 }),
  '*': (item) => ({ kind: 'repeat', item, min: 0, max: Infinity }),
  '+': (item) => ({ kind: 'repeat', item, min: 1, max: Infinity }),
  '!': (item) => ({ kind: 'except', item }),
};

class PatternParser {
  /** Where a search for a closing bracket has failed, later ones fail too: this keeps `[[[[…` linear. */
  private hopeless = Infinity;

  constructor(
    private readonly shell: ShellState,
    private readonly text: Characters,
    private readonly dialect: Dialect,
  ) {}

  sequence(from: number, to: number, depth: number): Expression[] {
    if (depth > MAX_NESTING) this.shell.abort(NESTED_TOO_DEEP);
    const { text } = this;
    const { extended, ignoresCase } = this.dialect;
    const items: Expression[] = [];
    for (let index = from; index < to; index++) {
      const character = text[index] as string;
      const group = extended && text[index + 1] === '(' ? GROUPS[character] : undefined;
      const cuts = group && this.cutsOf(index + 1, to);
      const set = character === '[' ? this.set(index) : undefined;
      if (group && cuts) {
        const choices = cuts.slice(1).map((end, at) => this.sequence((cuts[at] as number) + 1, end, depth + 1));
        items.push(group({ kind: 'choice', items: choices.map((each) => ({ kind: 'sequence', items: each })) }));
        index = cuts.at(-1) as number;
      } else if (group) {
        // bash takes the rest for plain text.
        for (; index < to; index++) items.push(literal(text[index] as string, ignoresCase));
      } else if (set) {
        items.push(set.expression);
        index = set.end;
      } else if (character === '*' || character === '?') items.push(character === '*' ? STAR : ANY);
      else items.push(literal(text[character === '\\' && index + 1 < to ? ++index : index] as string, ignoresCase));
    }
    return items;
  }

  /** The places of a group's parentheses, and of the bars between them. */
  private cutsOf(open: number, to: number): number[] | undefined {
    const cuts = [open];
    for (let index = open + 1, depth = 0; index < to; index++) {
      const character = this.text[index];
      if (character === '\\') index++;
      else if (character === '[') index = this.set(index)?.end ?? index;
      else if (character === '(') depth++;
      else if (character === '|' && depth === 0) cuts.push(index);
      else if (character === ')' && depth-- === 0) return [...cuts, index];
    }
    return undefined;
  }

  private set(open: number): { expression: Expression; end: number } | undefined {
    if (open > this.hopeless) return undefined;
    const { text } = this;
    const negated = text[open + 1] === '!' || text[open + 1] === '^';
    const members: SetMember[] = [];
    let index = open + (negated ? 2 : 1);
    const ahead = (): string => [...text.slice(index, index + 16)].join('');
    const take = (): string => {
      const named = text[index] === '[' ? /^\[([.=])(.)\1\]/su.exec(ahead())?.[2] : undefined;
      index += named ? 5 : text[index] === '\\' ? 2 : 1;
      return named ?? text[index - 1] ?? '';
    };
    while (index < text.length) {
      if (text[index] === ']' && members.length > 0)
        return { expression: oneOf({ negated, members }, this.dialect.ignoresCase), end: index };
      const name = text[index] === '[' ? /^\[:([\w\\]*):\]/.exec(ahead())?.[1] : undefined;
      if (name !== undefined) {
        members.push({ kind: 'class', name: unescapePattern(name) });
        index += name.length + 4;
        continue;
      }
      const from = take();
      const ranges = text[index] === '-' && index + 1 < text.length && text[index + 1] !== ']' && ++index > 0;
      members.push({ kind: 'range', from, to: ranges ? take() : from });
    }
    this.hopeless = open;
    return undefined;
  }
}
