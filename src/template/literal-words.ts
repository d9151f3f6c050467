import { errorAt, type Problem } from '../diagnostics/diagnostic.js';
import { parse } from '../syntax/parse.js';
import { PART_NAMES } from '../syntax/parts.js';
import { onlySimpleCommand } from '../syntax/unexpanded.js';

const USE_A_SHELL = 'For a line with shell syntax, use shellCmd().';

/** What to write in place of each thing that only a shell can do. */
const REMEDIES: Readonly<Record<string, string>> = {
  'a pipe': 'Write cmd`a`.pipe(cmd`b`).',
  'a redirect': "Write cmd`a`.redirect({ stdout: 'file' }).",
  'a second command': 'Run each in turn, or end the line with a backslash to continue it.',
  'an assignment': "Write cmd`a`.with({ env: { NAME: 'value' } }).",
  'a variable': 'Write ${process.env.NAME}.',
  'a substitution': 'Write ${(await cmd`a`.read()).trimEnd()}.',
  'a wildcard': 'Interpolate an array of the files.',
  'a tilde': 'Write ${os.homedir()}.',
  '`&`': 'Call start() to run it without waiting.',
};

const needsShell = (what: string): Problem => ({
  code: 'needs-shell',
  message: `a cmd template is one program and its arguments, and this has ${what}`,
  hint: `${REMEDIES[what] ?? USE_A_SHELL} If it is text, put it in single quotes.`,
});

/** Splits text as sh would, and refuses all that sh would do besides. */
export function literalWords(source: string): string[] {
  const script = parse(source);
  if (script.body.statements.length === 0 && !script.unsupported) return [];
  const { assignments, words } = onlySimpleCommand(script, needsShell);
  if (assignments[0]) throw errorAt(needsShell('an assignment'), source, assignments[0].start);
  return words.map(({ parts, start }) =>
    parts
      .map((part) => {
        if (part.kind === 'text') return part.value;
        throw errorAt(needsShell(PART_NAMES[part.kind]), source, 'start' in part ? part.start : start);
      })
      .join(''),
  );
}
