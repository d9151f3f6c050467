import type { Report } from '../diagnostics/report.js';

const COMMAND = '(?:^|[;|&]) {0,16}';

interface Language {
  readonly name: string;
  /** Spellings that are usual in it, and all but unknown in sh. */
  readonly strong: readonly string[];
  /** Spellings that count only once the line has been refused. */
  readonly weak: readonly string[];
}

const LANGUAGES: readonly Language[] = [
  {
    name: 'fish',
    strong: [
      `${COMMAND}(?:and|or) \\S`,
      `${COMMAND}set (?:-[a-z]{0,3}[glU][a-z]{0,3}|-x|--export) [A-Za-z_]`,
      '^#!.{0,40}fish',
    ],
    weak: [`${COMMAND}(?:end *(?:$|;)|begin\\b|switch )`, '[\\w-] \\(\\w'],
  },
  {
    name: 'nushell',
    strong: [
      '\\$env\\.[A-Za-z]',
      `${COMMAND}\\^\\w`,
      '\\| ?(?:sort-by|where \\w+ [<>=!]|(?:to|from) (?:json|csv)\\b)',
      ' o\\+e>',
    ],
    weak: ['\\{ ?\\|\\w', `${COMMAND}(?:(?:let|mut) \\w+ = |def \\S+ \\[)`],
  },
  {
    name: 'PowerShell',
    strong: [
      '\\$env:[A-Za-z]',
      `${COMMAND}(?:Get|Set|New|Remove|Write|Invoke|Select|Where|ForEach|Sort|Test|Out)-[A-Z]`,
    ],
    weak: [`${COMMAND}(?:foreach|if) ?\\(\\$`, '\\$_\\.', `${COMMAND}\\$\\w+ = `],
  },
];

/** Spares an ordinary line the patterns above. */
const FOREIGN_NAME = ' *(?:(?:and|or|set|where|to|from) |sort-by|[A-Z]\\w{2,6}-|\\^)';
const FOREIGN_START = new RegExp(`^(?:#!|${FOREIGN_NAME})`);
const FOREIGN_LATER = new RegExp(`[;|&\n]${FOREIGN_NAME}|\\$env|\\+e>`);
const QUOTED_OR_COMMENT = /\\.|'[^']*'|"[^"]*"|(?:^#(?!!)|(?<=[\s;])#)[^\n]*/gs;
/** A script shows its language early. */
const SAMPLE_LENGTH = 4000;

function findForeign(sample: string, refused: boolean): { name: string; offset: number } | undefined {
  const unquoted = sample.replace(QUOTED_OR_COMMENT, (text) => (/^".*\$/s.test(text) ? text : '_'.repeat(text.length)));
  for (const strength of refused ? (['strong', 'weak'] as const) : (['strong'] as const)) {
    for (const language of LANGUAGES) {
      const offset = unquoted.search(new RegExp(language[strength].join('|'), 'm'));
      if (offset >= 0) return { name: language.name, offset };
    }
  }
  return undefined;
}

const rawHint = (name: string): string => `If the line is already ${name}, pass --raw with that --shell.`;

/** Notes a line that is valid sh, but was probably written for another shell. */
export function noteForeignSyntax(line: string, report: Report): void {
  const sample = line.slice(0, SAMPLE_LENGTH);
  const found = FOREIGN_START.test(sample) || FOREIGN_LATER.test(sample) ? findForeign(sample, false) : undefined;
  if (!found) return;
  const message = `this looks like ${found.name}, but is read as sh`;
  report.note({ code: 'foreign-syntax', message, hint: rawHint(found.name) }, found.offset);
}

/** The hint about `--raw`, for a refused line that was probably written for another shell. */
export function foreignHint(line: string): string | undefined {
  const found = findForeign(line.slice(0, SAMPLE_LENGTH), true);
  return found && rawHint(found.name);
}
