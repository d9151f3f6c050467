import type { Script } from '../syntax/tree.js';
import { walk } from '../syntax/walk.js';

/** Makes the names of a translation's own variables and functions, which the script must not be using. */
export class Names {
  /** Every name in the script's commands, and every run of text that could become one. */
  private readonly taken = new Set<string>();
  private readonly chosen = new Map<string, string>();

  constructor({ body }: Script) {
    const { taken } = this;
    const addText = (text: string): void => {
      taken.add(text);
      if (text.includes('_')) for (const name of text.split(/\W+/)) taken.add(name);
    };
    walk(body, {
      word: ({ literal }) => void (literal !== undefined && addText(literal)),
      part(part) {
        if (part.kind === 'text') addText(part.value);
        else if ('name' in part) taken.add(part.name);
        else if ('array' in part) taken.add(part.array);
      },
      arithmetic: (expression) => void ('target' in expression && taken.add(expression.target.name)),
      command(command) {
        if (command.kind === 'simple') for (const { name } of command.assignments) taken.add(name);
        else if ('name' in command) taken.add(command.name);
      },
    });
  }

  /** A new name on every call: `wanted`, or that with a number after it. */
  fresh(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(name); number++) name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${number}`;
    this.taken.add(name);
    return name;
  }

  /** The same name on every call with this `purpose`. */
  shared(wanted: string, purpose: string = wanted): string {
    let name = this.chosen.get(purpose);
    if (name === undefined) {
      name = this.fresh(wanted);
      this.chosen.set(purpose, name);
    }
    return name;
  }
}
