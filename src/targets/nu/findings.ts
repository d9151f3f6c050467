/** Something that one place in the script does, and that changes the text of an earlier place. */
type Fact =
  /** The variable outlives a pair of braces, so `let` cannot hold it. */
  | 'escapes'
  | 'is-read'
  /** A `local`'s name is also used outside its function. */
  | 'is-shared'
  /** It is assigned without `export`. */
  | 'is-assigned'
  /** A status that no program gave can end the script. */
  | 'raises'
  | 'function-raises'
  | 'function-exits'
  | 'function-prints'
  /** Some function keeps its arguments or a `local` in `$env`. */
  | 'function-has-state';

/** The script is printed again until a printing has asked for nothing that it learned only later. */
export class Findings {
  /** The text printed so far took something to be false that a later place has shown to be true. */
  stale = false;
  private facts: Map<string, boolean> | undefined;
  private tables: Map<string, Map<string, string>> | undefined;

  has(fact: Fact, subject: string | number = ''): boolean {
    const key = `${fact} ${subject}`;
    this.facts ??= new Map();
    if (!this.facts.has(key)) this.facts.set(key, false);
    return this.facts.get(key) === true;
  }

  add(fact: Fact, subject: string | number = ''): void {
    const key = `${fact} ${subject}`;
    this.facts ??= new Map();
    if (this.facts.get(key) === false) this.stale = true;
    this.facts.set(key, true);
  }

  /** Names and what goes with them, kept for all printings. */
  table(name: string): Map<string, string> {
    this.tables ??= new Map();
    const table = this.tables.get(name) ?? new Map<string, string>();
    this.tables.set(name, table);
    return table;
  }
}
