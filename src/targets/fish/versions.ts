import type { Requirement } from '../../diagnostics/report.js';

/** The text is written for fish 3.3, apart from `$(…)`, `set -f` and handlers of signals, which came with this one. */
export const RECENT_FISH = '3.4';

/** `fish -c` reports what it cannot read, and then goes on with the next command. */
export function stopIfOlder({ version }: Requirement): string {
  return `if string match -qr '^(2|3\\.[0-3])\\.' $version; echo 'this needs fish ${version} or later' >&2; exit 2; end`;
}

/** fish checks a whole file before it runs any of it. An older one rejects this line, and shows it with its comment. */
export const rejectedIfOlder = ({ version }: Requirement): string => `true "$()" # needs fish ${version}`;
