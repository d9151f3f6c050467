import { isTakenAsExported } from '../../../analysis/variables.js';
import type { Declaration, Read } from '../../../semantics/calls.js';
import type { Echo } from '../../../semantics/echo.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import { type CallOf, SimpleCommands } from '../rewrite/simple.js';

export class ZshCommands extends SimpleCommands {
  protected echo({ words, newline, escapes }: Echo): string {
    if (escapes) return this.call(`${this.rewrite.builtin('echo')} -e${newline ? '' : 'n'}`, words);
    return this.call(`print -r${newline ? '' : 'n'} --`, words);
  }

  protected local(items: readonly Declaration[]): string {
    // Without a value, zsh's `local` makes a variable empty, or prints it if it is local already.
    if (items.some(({ assignment }) => !assignment) && !this.job.idiomatic)
      this.rewrite.options.add('typesetsilent').add('typesettounset');
    const flags = items.map(({ name }) => this.exportFlag(name));
    if (flags.every((flag) => flag === flags[0])) return `local ${flags[0]}${this.declarations(items)}`;
    const names = new Set<string>();
    for (const item of items) {
      if (item.assignment && [...this.job.uses.ofWords([item.assignment.value]).read].some((name) => names.has(name)))
        this.job.warn(
          item,
          'variable',
          'in bash this does not see the `local` before it on the line, and in zsh it does',
          'Give each a `local` of its own.',
        );
      names.add(item.name);
    }
    return `{ ${items.map((item, index) => `local ${flags[index]}${this.declarations([item])}`).join('; ')}; }`;
  }

  /** In bash a local variable is exported if the one that it hides is. Names in capitals may be from the environment. */
  private exportFlag(name: string): string {
    if (this.job.idiomatic || (/[a-z]/.test(name) && !this.job.variables.usage(name).exported)) return '';
    return isTakenAsExported(name, false) ? '-x ' : `\${\${(M)\${(t)${this.words.variable(name)}-}:#*export*}:+-x} `;
  }

  protected set(_call: CallOf<'set'>, { words }: SimpleCommand): string {
    return this.call('set', words.slice(words.findIndex(({ literal }) => literal === 'set') + 1));
  }

  /** zsh reads `+1` as a place in the directory stack. */
  protected directory(target: Word): string {
    return `${/^[-+]/.test(target.literal ?? '') ? './' : ''}${this.words.argument(target)}`;
  }

  protected readOptions({ delimiter }: Read): string {
    return delimiter === '\n' ? '' : ` -d ${this.job.quote(delimiter)}`;
  }

  protected override hasBuiltin(name: string): boolean {
    return super.hasBuiltin(name) || /^(?:declare|dirs|disown|exec|let|local|popd|printf|pushd|typeset)$/.test(name);
  }
}
