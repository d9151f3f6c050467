import { ShellportError } from '../../diagnostics/diagnostic.js';
import type { PrepareRequest } from '../../registry/definition.js';
import { parse } from '../../syntax/parse.js';
import type { Script, SimpleCommand } from '../../syntax/tree.js';
import { walk } from '../../syntax/walk.js';

/** A shell that replaced itself with the last program could not report that program's death by a signal. */
const KEEP_ALIVE = ' && true';

/** Words after which the shell may trace commands, trap their errors, or know another `true`. */
const WATCHES = /^(?:trap|eval|source|\.|alias|enable|shopt|emulate|-[A-Za-wyz]*x.*|(?:no)?xtrace)$/;
const EXITS_ON_ERROR = /^(?:-[a-df-z]*e.*|(?:no)?_?err_?(?:exit|return))$/i;

/** Text that starts like an option would be read as one. */
export const asCommandText = (text: string): string => (/^[-+]/.test(text) ? ` ${text}` : text);

export function invokeSh({ program, flags, text }: PrepareRequest): string[] {
  return [program, ...flags, '-c', asCommandText(keepAlive(text, flags))];
}

/** Leaves the text as it is where `&& true` could change what it does. */
function keepAlive(text: string, flags: readonly string[]): string {
  const script = tryParse(text);
  if (!script) {
    // The shell's own syntax: appending is safe only on one line that has no comment and ends in a word.
    const unsafe = /[\n#]|\b(?:set|trap|emulate|true)/.test(text) || /[;&|!\\]$/.test(text.trimEnd());
    return unsafe || flags.length > 0 ? text : text + KEEP_ALIVE;
  }
  const last = script.body.statements.at(-1);
  if (!last || last.background || text.endsWith('\\')) return text;
  if (script.unsupported && /(?:!|\btime)$/.test(text.slice(0, last.end).trimEnd())) return text;

  const settings = [...flags];
  const functions = new Set<string | undefined>();
  walk(script.body, {
    command(command) {
      if (command.kind === 'function') functions.add(command.name);
      else if (command.kind === 'simple') addSettings(command, settings);
    },
  });
  if (functions.has('true') || settings.some((word) => WATCHES.test(word))) return text;
  // `set -e` is off inside all that stands before `&&`: a compound command, a function or a substitution.
  const { commands, start, end } = last.rest.at(-1)?.pipeline ?? last.first;
  const runsShellCode =
    functions.size > 0 || commands.some(({ kind }) => kind !== 'simple') || /[(`]/.test(text.slice(start, end));
  if (runsShellCode && settings.some((word) => EXITS_ON_ERROR.test(word))) return text;
  return text.slice(0, last.end) + KEEP_ALIVE + text.slice(last.end);
}

/** Adds the builtins that can change how the shell runs commands, and the operands of `set` and `setopt`. */
function addSettings({ words }: SimpleCommand, settings: string[]): void {
  const first = words.findIndex(({ literal }) => literal !== 'command' && literal !== 'builtin');
  const name = words[first]?.literal ?? '';
  if (name !== 'set' && name !== 'setopt') return void (name.startsWith('-') || settings.push(name));
  for (const { literal = '-ex' } of words.slice(first + 1)) {
    if (literal === '--') break;
    settings.push(literal);
  }
}

function tryParse(text: string): Script | undefined {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof ShellportError) return undefined;
    throw error;
  }
}
