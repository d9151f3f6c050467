import { ShellportError, usageError } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { splitMsvc } from '../syntax/msvc.js';
import { joinArguments, quoteForPasting } from '../syntax/quote.js';
import type { Context } from '../translation/job.js';
import { quoteProgram } from '../windows/c-runtime.js';
import { checkedLength, escapeSyntax, guardPercents } from '../windows/cmd-escapes.js';
import type { Shell } from './shell.js';
import { resolveTarget, type Target } from './target.js';

/** Spells an invocation for the shell that it will be pasted into. */
export function printInvocation(
  argv: readonly string[],
  target: Target,
  outer: string | undefined,
  context: Context,
): string {
  const { platform } = context;
  const verbatim = target.shell.options.findLast((layer) => layer.windowsVerbatim !== undefined)?.windowsVerbatim;
  const name = outer ?? (platform === 'windows' || verbatim ? 'msvc' : 'posix');
  if (name === 'posix') return joinArguments(verbatim ? requoted(argv, name) : argv, quoteForPasting);
  const { shell, unknown } = resolveTarget(name, platform);
  if (unknown) throw usageError(`--outer ${name} is not a known shell`, unknown.hint);
  if (!verbatim) return translateCall(argv, shell, context);

  const [program = '', ...args] = argv;
  if (shell.descendsFrom('msvc')) return [quoteProgram(program.replaceAll('/', '\\')), ...args].join(' ');
  if (!shell.descendsFrom('cmd')) return translateCall(requoted(argv, name), shell, context);
  const line = [translateCall([program], shell, context), ...args.map(escapeSyntax)].join(' ');
  return checkedLength(guardPercents(line));
}

/**
 * A shell that has a list of arguments quotes them by the C runtime's rule, which cmd does not read. This finds
 * arguments that come out as the verbatim ones: the text whole, or else cut into the words that it quotes.
 */
function requoted(argv: readonly string[], outer: string): readonly string[] {
  const last = argv.at(-1) ?? '';
  const text = /^".*"$/s.test(last) ? last.slice(1, -1) : last;
  const survives = (word: string): boolean => word !== '' && !word.includes('"') && !/[ \t]/.test(word);
  const quotesItself = (word: string): boolean => /[ \t]/.test(word) && !/"|\\$/.test(word);
  if (argv.slice(1, -1).every(survives)) {
    if (survives(text) || (text !== last && quotesItself(text))) return [...argv.slice(0, -1), text];
    const words = splitMsvc(text);
    const rebuilt = words.map((word) => (quotesItself(word) ? `"${word}"` : survives(word) ? word : '\0'));
    if (!text.startsWith('"') && rebuilt.join(' ') === text) return [...argv.slice(0, -1), ...words];
  }
  throw new ShellportError({
    code: 'quoting',
    message: `${outer} would put backslashes before the double quotes in this line, and ${argv[0]} does not read those`,
    hint: 'Use --outer cmd or --outer msvc, or write a .bat file with `translate --batch-file`.',
  });
}

function translateCall(argv: readonly string[], shell: Shell, context: Context): string {
  const { platform } = context;
  const report = new Report();
  const pasted: Context = {
    ...context,
    literal: true,
    invoked: false,
    raw: false,
    batchFile: false,
    report,
    quote: shell.quote,
  };
  const text = shell.translate({ line: joinArguments(argv), platform }, pasted);
  for (const warning of report.warnings) context.report.warn(warning);
  return text;
}
