/** Commands of nu that no common program shares a name with. */
const OWN_COMMANDS = `all any append chunk-by chunks collect columns compact default describe drop each enumerate every
  explore fill filter first flatten get group-by headers insert interleave is-empty is-not-empty items length lines
  par-each parse prepend reduce reject roll rotate save select shuffle skip slice sort-by split-by take transpose
  uniq-by update upsert values where window wrap`.replace(/\s+/g, '|');

/** Names that are nu's only together with the word after them. */
const OWN_PAIRS = [
  '(?:from|to) +(?:csv|html|json|md|msgpack|nuon|ssv|text|toml|tsv|url|xlsx|xml|ya?ml)',
  'split +(?:cell-path|chars|column|list|row|words)',
  '(?:bits|bytes|into|math|path|str|url) +[a-z][a-z-]*',
  'detect +columns',
  'format +(?:date|duration|filesize|number|pattern)',
  'date +(?:from-human|humanize|to-timezone)',
  'hash +(?:md5|sha256)',
].join('|');

const OWN_STAGE = `[ \\t\\r\\n]*(${OWN_PAIRS}|${OWN_COMMANDS})(?![^\\s|;)}])`;

/** The first command that the line pipes into and that only nu has. It reads text, as such a line need not be sh. */
export function recognizeNu(line: string): string | undefined {
  if (!line.includes('|')) return undefined;
  const stage = new RegExp(OWN_STAGE, 'y');
  for (let index = 0; index < line.length; index++) {
    const character = line.charAt(index);
    if (character === '\\') index++;
    else if (character === "'" || character === '"') index = endOfQuote(line, index);
    else if (character === '#' && /^\s?$/.test(line.charAt(index - 1))) index = endOf(line, '\n', index);
    // What follows may be a here-document's text, or the patterns of a `case`; nu has neither.
    else if (line.startsWith('<<', index) || startsCase(line, index)) return undefined;
    else if (line.startsWith('||', index)) index++;
    else if (character === '|') {
      stage.lastIndex = index + 1;
      const name = stage.exec(line)?.[1];
      if (name && !new RegExp(`\\b${name}[ \\t]*\\(\\)|\\bfunction[ \\t]+${name}\\b`).test(line)) return name;
      if (name) return undefined;
    }
  }
  return undefined;
}

function startsCase(line: string, index: number): boolean {
  return line.startsWith('case ', index) && /^[\s;(&]?$/.test(line.charAt(index - 1));
}

function endOf(line: string, closing: string, from: number): number {
  const end = line.indexOf(closing, from + 1);
  return end < 0 ? line.length : end;
}

function endOfQuote(line: string, start: number): number {
  if (line[start] === "'") return endOf(line, "'", start);
  let index = start + 1;
  while (index < line.length && line[index] !== '"') index += line[index] === '\\' ? 2 : 1;
  return index;
}
