import { errorAt, excerpt, type Problem } from '../diagnostics/diagnostic.js';
import type { Report } from '../diagnostics/report.js';
import type { OtherBuiltin } from '../semantics/calls.js';
import type { Script, Unsupported } from '../syntax/tree.js';
import { FALLBACK_HINT, type Job } from './job.js';

export const EXPORTED_PREFIX =
  'a function exports this variable or makes it read-only, after which bash alone keeps it beyond the call';

const onlyBash = ({ what, incomplete }: Unsupported): Problem => ({
  code: 'not-supported',
  message: `only bash itself can run ${what.replace(/,$/, '')}`,
  hint: FALLBACK_HINT,
  incomplete,
});

export function refuseUnsupported({ unsupported, source }: Script): void {
  if (unsupported) throw errorAt(onlyBash(unsupported), source, unsupported.start);
}

/** Reports each piece of the script that has no node in the tree. */
export function rejectUnsupported({ unsupported }: Script, report: Report): void {
  for (const piece of unsupported ? [unsupported, ...(unsupported.all ?? [])] : [])
    report.refuse(onlyBash(piece), piece.start);
}

/** For the builtins that a pass or a printer takes in some forms: why one is left, and what would be taken. */
const LEFT_OVER: readonly (readonly [names: RegExp, cause: string, remedy: string])[] = [
  [
    /^(?:\.|source)$/,
    'runs a file of bash commands, which is not read until then',
    'Translate that file too, or run the line with `shellport env`.',
  ],
  [
    /^eval$/,
    'runs text that is not known, or not valid, until then',
    'Write the commands out, or run the line with `shellport env`.',
  ],
  [/^(?:un)?alias$/, 'lists aliases, or gives one that is computed or is not one whole command', 'Define a function.'],
  [
    /^trap$/,
    'lists traps, names an unusual signal, or has text that cannot become a function',
    'Give it the name of a function, and EXIT, ERR or a common signal.',
  ],
  [
    /^(?:declare|typeset|readonly|local|export)$/,
    'lists variables, computes a name, or sets an attribute that a later command can notice',
    'Use plain assignments, each with its name written out.',
  ],
  [/^let$/, 'has an expression that is pasted together from pieces', 'Write it inside `((…))`.'],
  [
    /^getopts$/,
    'has computed letters, or has to keep its place in a running shell',
    'Loop over the arguments with `case` and `shift`.',
  ],
  [/^(?:pushd|popd|dirs)$/, 'rotates the stack or has options', 'Use only `pushd DIRECTORY` and `popd`.'],
  [/^(?:type|hash)$/, 'prints a function, lists commands, or looks past a builtin', 'Use `command -v`.'],
  [/^(?:shift|break|continue)$/, 'has a count that is not known to be a positive number', 'Write the number.'],
  [
    /^unset$/,
    'removes a function, an element or a variable whose name is computed',
    "Name a whole variable, or set it to ''.",
  ],
  [
    /^(?:jobs|fg|bg|disown|suspend)$/,
    "works on bash's table of jobs",
    'Keep `$!` in a variable, and use `wait` or `kill`.',
  ],
  [/^umask$/, 'prints the mask, or has one that is not in octal', 'Write the mask as digits, as in `umask 077`.'],
  [/^ulimit$/, "changes a limit of the shell's own process", 'Set it before the shell starts.'],
  [
    /^(?:complete|compgen|compopt|bind|history|fc)$/,
    "belongs to bash's line editor",
    "Use the target's own completions and key bindings.",
  ],
];

export function refuseBuiltin({ name, words, culprit }: OtherBuiltin, job: Job, shell: string): never {
  const at = culprit ?? words[0] ?? { start: 0, end: 0 };
  const [, cause, remedy] = LEFT_OVER.find(([names]) => names.test(name)) ?? [];
  if (cause) job.refuse(at, 'builtin', `this \`${name}\` cannot be translated for ${shell}: it ${cause}`, remedy);
  if (!culprit)
    job.refuse(at, 'builtin', `this \`${name}\` shows or changes bash's own state, which ${shell} does not have`);
  const operand = excerpt(job.script.source.slice(culprit.start, culprit.end));
  job.refuse(
    at,
    'builtin',
    `${shell} has nothing that means the same as bash's \`${name}\` with ${operand}`,
    'Leave that operand out, if the script can do without it.',
  );
}
