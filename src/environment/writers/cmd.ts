// The text is a batch file: cmd has no other way to read several commands at once.
import { escapeSyntax, hasLineBreak, LONGEST_CMD_LINE } from '../../windows/cmd-escapes.js';
import { ownedBy, type Writer } from './writer.js';

/** cmd computes these, unless a variable hides them. */
const COMPUTED = /^(?:cd|cmdcmdline|cmdextversion|date|errorlevel|highestnumanodenumber|random|time)$/i;

const quoted = (text: string): string => escapeSyntax(`"${text}"`).replaceAll('%', '%%');

/** A batch file is read in the console's code page, a line at a time, and this one is UTF-8. */
function inUtf8(line: string): string {
  if (/^[\0-\x7f]*$/.test(line)) return line;
  return [
    `@for /f "tokens=2 delims=:." %%p in ('%SystemRoot%\\System32\\chcp.com') do @set "__shellport_page=%%p"`,
    '@%SystemRoot%\\System32\\chcp.com 65001 >nul',
    line,
    '@%SystemRoot%\\System32\\chcp.com %__shellport_page% >nul & set "__shellport_page="',
  ].join('\r\n');
}

export const cmd: Writer = {
  lineEnd: '\r\n',
  obstacle(name, value) {
    if (COMPUTED.test(name)) return ownedBy('cmd');
    if (value === undefined) return undefined;
    if (value === '') return 'cmd has no empty variables';
    if (hasLineBreak(value) || value.includes('\x1a')) return 'a batch file cannot hold a line break or Ctrl-Z';
    return quoted(`@set ${name}=${value}`).length > LONGEST_CMD_LINE ? 'the value is too long for cmd' : undefined;
  },
  export: (name, value) => inUtf8(`@set ${quoted(`${name}=${value}`)}`),
  unset: (name) => `@set "${name}="`,
  directory: (path) =>
    /["\0-\x1f]/.test(path)
      ? { obstacle: 'no folder on Windows has such a name' }
      : inUtf8(`@cd /d ${quoted(path.replaceAll('/', '\\'))}`),
  umask: () => ({ obstacle: 'Windows has none' }),
  alias: () => ({ obstacle: 'cmd has no aliases' }),
  unalias: () => '',
};
