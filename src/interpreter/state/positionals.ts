/** `$1` and the rest. A shift copies nothing, so a loop over all of them stays linear. */
export class Positionals {
  constructor(
    private readonly words: readonly string[],
    private readonly start = 0,
  ) {}

  get length(): number {
    return this.words.length - this.start;
  }

  /** Counted from 1. */
  get(number: number): string | undefined {
    return this.words[this.start + number - 1];
  }

  all(): string[] {
    return this.words.slice(this.start);
  }

  sharesWords(other: Positionals): boolean {
    return this.words === other.words;
  }

  shifted(count: number): Positionals {
    return new Positionals(this.words, this.start + count);
  }
}
