import type { Job } from '../../../translation/job.js';
import * as reserved from '../rewrite/reserved.js';
import type { Flavour } from '../rewrite/rewrite.js';

/** The builtins that POSIX calls special, and those that some sh treats so. No function can have such a name. */
const SPECIAL_BUILTIN =
  /^(?:alias|break|builtin|command|continue|declare|eval|exec|exit|export|local|readonly|return|set|shift|source|times|trap|typeset|unalias|unset|wait)$/;

/**
 * An invocation starts the shell as `sh` or by a name of its own, and zsh then emulates sh. Bare text may be pasted
 * into a zsh that does not.
 */
export function posixFlavour({ context, idiomatic }: Job): Flavour {
  const nativeZsh = !context.invoked && !idiomatic;
  const isBuiltin = (name: string): boolean =>
    reserved.SH_BUILTIN.test(name) ||
    (nativeZsh && (reserved.ZSH_BUILTIN.test(name) || reserved.ZSH_KEYWORD.test(name)));
  return {
    shell: 'sh',
    nativeZsh,
    isFamily: true,
    // ksh93's own `sleep` does what the program does.
    shadowsProgram: (name) => isBuiltin(name) && !(idiomatic && name === 'sleep'),
    allowsFunction: (name) => /^[A-Za-z_]\w*$/.test(name) && !SPECIAL_BUILTIN.test(name) && !isBuiltin(name),
    reservesVariable: (name) =>
      reserved.KSH_VARIABLE.test(name) ||
      (nativeZsh && (reserved.NATIVE_ZSH_VARIABLE.test(name) || reserved.ZSH_VARIABLE.test(name))),
    holdsIntegers: (name) => reserved.KSH_INTEGER.test(name) || (nativeZsh && reserved.ZSH_INTEGER.test(name)),
    presetsVariable: (name) => nativeZsh && reserved.ZSH_PRESET.test(name),
  };
}
