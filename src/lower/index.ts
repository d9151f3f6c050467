import type { Feature, Support } from '../translation/features.js';
import { Job } from '../translation/job.js';
import { onlyStartsPrograms } from '../translation/ordinary.js';
import { EXPORTED_PREFIX } from '../translation/refusals.js';
import type { PASSES } from './passes.js';
import type { StartupShell } from './startup/tools.js';

export type Lowerable = keyof typeof PASSES;

/** What one target can do. A new feature does not compile until every table has a row for it. */
export interface Table {
  /** How messages name the target. */
  readonly shell: string;
  /** On Windows it keeps PATH and its like as Windows does, where a Unix shell's port converts them itself. */
  readonly windowsPathLists?: true;
  /** Its printer takes a `PromptCall`, so that a start-up file can be translated as a session. */
  readonly startup?: StartupShell;
  readonly features: { readonly [Name in Feature]: Support | (Name extends Lowerable ? 'lower' : never) };
}

/** The rows on which most targets agree. Most are bash's own forms that a pass can spell in plainer bash. */
export const USUALLY_LOWERED = {
  'exported-function': 'lower',
  alias: 'lower',
  eval: 'lower',
  'trap-text': 'lower',
  'many-sources': 'lower',
  declare: 'lower',
  let: 'lower',
  'printf-to-variable': 'lower',
  'exec-name': 'lower',
  probe: 'lower',
  getopts: 'lower',
  'directory-stack': 'lower',
  'computed-shift': 'lower',
  'inert-option': 'lower',
  'read-descriptor': 'lower',
  separators: 'native',
  'lasting-redirect': 'native',
  'far-jump': 'native',
  'inner-definition': 'native',
  'subshell-exit': 'native',
  'descriptor-loop': 'native',
  'repeated-local': 'lower',
  umask: 'refuse',
  'system-type': 'lower',
  'known-name': 'lower',
  'array-as-scalar': 'lower',
  'computed-call': 'lower',
  'glued-substitution': 'lower',
  'bash-format': 'lower',
  'bash-escapes': {
    warn: 'bash reads `\\e`, `\\x` and `\\u` in this value, and the printf of macOS and of some shells does not',
  },
  'echo-option': { warn: "bash's `echo` takes this value for an option if it is one, and the translation prints it" },
  'unset-function': { warn: 'if no variable has this name, bash removes the function, and the translation does not' },
  'double-slash': { warn: 'bash keeps both slashes in `$PWD`, and other shells need not' },
  'array-presence': { warn: 'bash asks here for the element 0, and the translation for the array' },
  'redirect-effect': { warn: "bash forgets what a program's redirects assign, and the translation keeps it" },
  'unset-outer-local': {
    warn: "if this is a caller's local, bash brings back the variable that it hid, and the translation does not",
  },
  'unset-exported-local': {
    warn: 'after this, bash gives programs the exported variable that the local hid, and the translation gives them none',
  },
  'write-before-local': {
    warn: "before this, bash assigns to the caller's variable, and the translation to the local one",
  },
  'exit-in-trap': {
    warn: "the `exit` in this handler has the status from before the trap in bash, and that of the handler's last command here",
  },
  'job-without-input': 'native',
  'job-with-input': { warn: 'in bash this job may read the input around it, and in the translation it reads none' },
  'exported-prefix': { warn: EXPORTED_PREFIX },
  'prefix-written': {
    warn: 'bash changes only the variable of this one command, and the translation that of the shell',
  },
  'usage-message': { warn: 'this command only fails, and each shell words the error in its own way' },
  'doubled-slash': {
    warn: 'if two slashes meet after the wildcard, bash puts one into the names that it finds, and other shells both',
  },
  'bare-script': { warn: 'this file has no `#!` line: bash runs it itself, and other shells hand it to sh or fail' },
  'byte-locale': {
    warn: 'the line changes the locale, in which bash may count bytes where the translation counts characters',
  },
  'negative-count': { warn: 'bash fails if the length of this slice is negative, and the translation does not' },
  'split-in-group': { warn: 'bash splits the word at a blank in this value, and the translation does not' },
} as const satisfies Partial<Table['features']>;

/** What csh, cmd and sh all have to refuse. */
export const BEYOND_SMALL_SHELLS = {
  'sparse-array': 'refuse',
  'array-keys': 'refuse',
  'associative-array': 'refuse',
  'pipe-status': 'refuse',
  'regex-groups': 'refuse',
  'bash-array': 'refuse',
  'variable-names': 'refuse',
  transform: 'refuse',
  select: 'refuse',
  'named-descriptor': 'refuse',
  nocasematch: 'refuse',
} as const satisfies Partial<Table['features']>;

/** Replaces what the target lacks, and warns of or rejects the rest. Returns the job for the tree that is left. */
export function lowerFor(table: Table, original: Job): Job {
  const job = table.windowsPathLists && original.context.platform === 'windows' ? withPathLists(original) : original;
  if (onlyStartsPrograms(job.script)) return job;
  return (require('./rounds.js') as typeof import('./rounds.js')).lowerInRounds(table, job);
}

function withPathLists({ script, context }: Job): Job {
  const { lowerPathLists } = require('./path-lists.js') as typeof import('./path-lists.js');
  return new Job({ ...script, body: lowerPathLists(script.body) }, context);
}
