/** `compgen -b` in bash 5.2. */
export const BASH_BUILTINS: ReadonlySet<string> = new Set(
  `. : [ alias bg bind break builtin caller cd command compgen complete compopt continue declare dirs disown echo enable
  eval exec exit export false fc fg getopts hash help history jobs kill let local logout mapfile popd printf pushd pwd
  read readarray readonly return set shift shopt source suspend test times trap true type typeset ulimit umask unalias
  unset wait`.split(/\s+/),
);

/** Builtins that mean what the program of the same name means. `cd` has no such program, and can mean nothing else. */
const LIKE_PROGRAMS: ReadonlySet<string> = new Set([
  '[',
  'cd',
  'echo',
  'false',
  'kill',
  'printf',
  'pwd',
  'test',
  'true',
]);

/** Would bash's builtin do something else than start a program of this name? */
export const shadowsProgram = (name: string): boolean => BASH_BUILTINS.has(name) && !LIKE_PROGRAMS.has(name);
