// Names that mean something in zsh 5.9, dash, ksh93, mksh, yash or BusyBox, and nothing in bash.
// Each list is one pattern, which costs nothing until it is first used.

/** Words that zsh reads as syntax, or as an alias, where a command starts. */
export const ZSH_KEYWORD = /^(?:end|float|foreach|integer|nocorrect|noglob|repeat|run-help|which-command|-)$/;

export const ZSH_BUILTIN =
  /^(?:autoload|bindkey|bye|chdir|comp(?:add|arguments|call|ctl|describe|files|groups|quote|set|tags|try|values)|disable|echot[ci]|emulate|functions|getln|limit|log|print|private|pushln|r|rehash|sched|setopt|ttyctl|un(?:function|hash|limit|setopt)|vared|whence|where|which|z(?:compile|format|le|modload|parseopts|regexparse|style))$/;

/** Builtins, aliases and keywords of the shells that are installed as `sh`. */
export const SH_BUILTIN =
  /^(?:array|autoload|bindkey|chdir|compound|enum|float|functions|global|hist|integer|login|mknod|nameref|namespace|newgrp|print|r|realpath|redirect|rename|sleep|stop|whence)$/;

/** Variables that zsh has only outside its emulation of sh. They are arrays, read-only or tied to others. */
export const NATIVE_ZSH_VARIABLE =
  /^(?:aliases|argv|builtins|cdpath|commands|dirstack|dis_[a-z_]+|fignore|fpath|func(?:filetrace|sourcetrace|stack|tions|tions_source|trace)|galiases|histchars|history|historywords|job(?:dirs|states|texts)|keymaps|mailpath|manpath|module_path|modules|nameddirs|options|parameters|patchars|path|pipestatus|prompt|psvar|reswords|saliases|signals|status|termcap|terminfo|userdirs|usergroups|watch|widgets|zsh_\w+|ARGC|HISTCHARS|PROMPT[234]?)$/;

/** Variables that act when zsh assigns them. */
export const ZSH_VARIABLE = /^(?:E?GID|ERRNO|KEYBOARD_HACK|(?:READ)?NULLCMD|TMPPREFIX|TTYIDLE|USERNAME|ZSH_[A-Z_]+)$/;

/** Variables that zsh keeps as integers. */
export const ZSH_INTEGER = /^(?:COLUMNS|FUNCNEST|HISTSIZE|KEYTIMEOUT|LINES|LISTMAX|MAILCHECK|SAVEHIST)$/;

/** Variables that zsh gives a value where the environment has none. */
export const ZSH_PRESET = /^(?:CPUTYPE|HOST|PS[12]|TIMEFMT|TTY|VENDOR|WORDCHARS)$/;

export const KSH_VARIABLE = /^(?:KSH(?:_VERSION|_MATCH|EGID|GID|UID)|PATHSEP|PGRP|USER_ID)$/;
export const KSH_INTEGER = /^(?:COLUMNS|HISTSIZE|JOBMAX|LINES|MAILCHECK|TMOUT)$/;
