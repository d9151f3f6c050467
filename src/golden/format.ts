import { type Diagnostic, ShellportError } from '../diagnostics/diagnostic.js';
import type { TranslateOptions } from '../verbs/options.js';

/** Format 2 adds the forms to headings. A file without them stays in format 1, which every release reads. */
const NEWEST = 2;
const HEADER = /^shellport golden (\d+)$/;

/** What a section was translated with. It never depends on the machine. */
export type Variant = Required<Pick<TranslateOptions, 'shell' | 'platform' | 'idiomatic' | 'fallback' | 'as'>>;

export interface Section {
  readonly variant: Variant;
  readonly lines: readonly string[];
}

export function headingOf({ shell, platform, idiomatic, fallback, as }: Variant): string {
  const marks = [
    platform === 'windows' && platform,
    idiomatic && 'idiomatic',
    fallback && 'fallback',
    as !== 'command' && as,
  ];
  return [`[${shell}]`, ...marks.filter(Boolean)].join(' ');
}

function readHeading(line: string): Variant | undefined {
  const [, shell, windows, idiomatic, fallback, form] =
    /^\[(.+)\]( windows)?( idiomatic)?( fallback)?(?: (script|session))?$/.exec(line) ?? [];
  if (shell === undefined) return undefined;
  return {
    shell,
    platform: windows ? 'windows' : 'unix',
    idiomatic: Boolean(idiomatic),
    fallback: Boolean(fallback),
    as: form === 'script' || form === 'session' ? form : 'command',
  };
}

/** A line that git or an editor could alter unseen is written as a JSON string. */
export function textLines(text: string): string[] {
  return text.split('\n').map((line) => {
    if (/[\0-\x08\x0b-\x1f\x7f]/.test(line) || line !== line.trimEnd()) return JSON.stringify(line);
    return line === '' ? '|' : `| ${line}`;
  });
}

export function diagnosticLine(outcome: 'warning' | 'refused', { code, line, column, message }: Diagnostic): string {
  return `${outcome} ${code} ${line}:${column} ${JSON.stringify(message)
    .slice(1, -1)
    .replace(/\\(["\\])/g, '$1')}`.trimEnd();
}

/** A message is there for the reader: rewording one must not fail anybody's check. */
export const comparable = (line: string): string => /^(?:warning|refused) \S+ \d+:\d+/.exec(line)?.[0] ?? line;

export function formatGolden(sections: readonly Section[]): string {
  const printed = sections.map(({ variant, lines }) => `${[headingOf(variant), ...lines].join('\n')}\n`);
  const version = sections.some(({ variant }) => variant.as !== 'command') ? 2 : 1;
  return [`shellport golden ${version}\n`, ...printed].join('\n');
}

export interface Golden {
  readonly sections: readonly Section[];
  /** It has its first line, at least one section, and nothing outside the sections. */
  readonly wellFormed: boolean;
}

/** A line that belongs to no known form stays in its section, where it shows as a difference. */
export function parseGolden(text: string, path: string): Golden {
  const sections: { variant: Variant; lines: string[] }[] = [];
  const preamble: string[] = [];
  for (const line of text.split('\n').map((untrimmed) => untrimmed.trimEnd())) {
    const variant = readHeading(line);
    if (variant) sections.push({ variant, lines: [] });
    else if (line !== '') (sections.at(-1)?.lines ?? preamble).push(line);
  }
  const version = Number(HEADER.exec(preamble[0] ?? '')?.[1]);
  if (version > NEWEST) {
    const message = `${path} is in format ${version}, and this shellport reads up to format ${NEWEST}`;
    throw new ShellportError({ code: 'golden', message, hint: 'Upgrade shellport.' });
  }
  return { sections, wellFormed: version >= 1 && preamble.length === 1 && sections.length > 0 };
}
