/** CreateProcess takes 32,767 UTF-16 units, and the last is the NUL. */
export const LONGEST_COMMAND_LINE = 32_766;

/**
 * Escapes text that stands between double quotes, for Microsoft's C runtime. Backslashes are doubled only before a
 * quote, the closing one included. `quote` spells a quote of the text: the runtime reads both `\"` and `""`.
 */
export function escapeInQuotes(text: string, quote: '\\"' | '""' = '\\"'): string {
  return text.replace(/\\+|"/g, (match, at: number) => {
    if (match === '"') return quote;
    return (text[at + match.length] ?? '"') === '"' ? match + match : match;
  });
}

/**
 * More than the C runtime asks for. Unless it is quoted, a program built with MinGW matches `*` and `?` against files.
 * One built on MSYS or Cygwin also reads `[`, `{`, `'` and a first `~`, but leaves the lone `{}` of `find` as it is.
 */
export const needsQuotes = (argument: string): boolean => argument !== '{}' && /^$|^~|[ \t\n\v\r"*?[{']/.test(argument);

export function quoteArgument(argument: string): string {
  return needsQuotes(argument) ? `"${escapeInQuotes(argument)}"` : argument;
}

/** In the program's name a backslash is no escape, so no name can hold a double quote. */
export function quoteProgram(name: string): string {
  return needsQuotes(name) ? `"${name}"` : name;
}
