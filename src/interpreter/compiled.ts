const MAX_REMEMBERED = 256;
const MAX_KEY_LENGTH = 4096;

/** What has been compiled from a value, such as a pattern, so that a loop compiles it once. */
export class Compiled<T> {
  private readonly known = new Map<string, T>();

  get(key: string, compile: () => T): T {
    const found = this.known.get(key);
    if (found !== undefined) return found;
    const made = compile();
    if (this.known.size >= MAX_REMEMBERED) this.known.clear();
    if (key.length <= MAX_KEY_LENGTH) this.known.set(key, made);
    return made;
  }
}
