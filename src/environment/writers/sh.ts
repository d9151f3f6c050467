import { joinArguments, quoteSh } from '../../syntax/quote.js';
import { attemptTranslation } from '../../verbs/attempt.js';
import { ownedBy, type Writer } from './writer.js';

/** Some shell of the family evaluates these as arithmetic, which can run a command. */
const INTEGER =
  /^(?:COLUMNS|LINES|HISTSIZE|SAVEHIST|KEYTIMEOUT|LISTMAX|LOGCHECK|MAILCHECK|TMOUT|FUNCNEST|JOBMAX|PERIOD|BAUD|DIRSTACKSIZE|REPORT(?:TIME|MEMORY)|ZLE_RPROMPT_INDENT)$/;

const OWN = /^(?:OPTIND|RANDOM|SECONDS|LINENO|HISTCMD|PPID|E?UID|BASHPID|KSH_VERSION|KSHE?[GU]ID|PGRP|USER_ID)$/;

/** From zshparam(1) and zshmodules(1). Setting `UID` or `USERNAME` changes the shell's user, and prompts are expanded. */
const ZSH_OWN =
  /^(?:ARGC|E?GID|ERRNO|USERNAME|TTYIDLE|TRY_BLOCK_\w+|ZSH_(?:EVAL_CONTEXT|SUBSHELL)|[RS]?PROMPT\w*|RPS[12]|HISTCHARS|KEYBOARD_HACK|(?:READ)?NULLCMD|argv|status|pipestatus|signals|prompt|histchars|watch|psvar|fignore|(?:cd|f|mail|man|module_)?path|dirstack|(?:dis_)?(?:[gs]?aliases|builtins|functions(?:_source)?|patchars|reswords)|commands|options|parameters|modules|history(?:words)?|job(?:dirs|states|texts)|(?:named|user)dirs|usergroups|func(?:filetrace|sourcetrace|stack|trace)|keymaps|widgets|term(?:cap|info)|z(?:sh|le)_\w+|\w+_functions)$/;

function readsAlike(text: string, shell: string): boolean {
  const translation = attemptTranslation(text, { shell, strict: true, as: 'session' });
  return 'text' in translation && translation.text === text.trim();
}

function writerFor(shell: string, own: readonly RegExp[]): Writer {
  return {
    obstacle(name, value) {
      if (own.some((names) => names.test(name))) return ownedBy(shell);
      return INTEGER.test(name) && !/^\d*$/.test(value ?? '') ? `${shell} takes only a number there` : undefined;
    },
    export: (name, value) => `export ${name}=${quoteSh(value)}`,
    assign: (name, value) => `${name}=${quoteSh(value)}`,
    unset: (name) => `unset -v ${name}`,
    directory: (path) => `cd ${quoteSh(path)}`,
    umask: (octal) => `umask ${octal}`,
    // The words have been through every alias already, and a backslash keeps the first from going through again.
    alias: (name, words) => `alias ${name}=${quoteSh(joinArguments(words).replace(/^\w/, '\\$&'))}`,
    aliasAsWritten: (name, text) => (readsAlike(text, shell) ? `alias ${name}=${quoteSh(text)}` : undefined),
    unalias: (name) => `unalias ${name} 2>/dev/null || :`,
  };
}

export const posix: Writer = writerFor('sh', [OWN]);
export const bash: Writer = writerFor('bash', [OWN]);
export const zsh: Writer = writerFor('zsh', [OWN, ZSH_OWN]);
