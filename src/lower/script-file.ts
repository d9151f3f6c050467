import { Names } from '../analysis/names.js';
import { mapBlock } from '../syntax/map.js';
import { blockOf, literalWord, quotedWord } from '../syntax/nodes.js';
import { makeParameter } from '../syntax/parts.js';
import type { Element, Expansion, Parameter, Script, SimpleCommand } from '../syntax/tree.js';
import type { ScriptFile } from '../translation/job.js';

const TOP = { start: 0, end: 0 };
const NO_COMMAND: SimpleCommand = { kind: 'simple', assignments: [], words: [], redirects: [], program: false, ...TOP };

const namesItsFile = (part: Expansion): part is Parameter | Element =>
  part.kind === 'parameter'
    ? part.name === '0' || part.name === 'BASH_SOURCE'
    : part.kind === 'element' && part.array === 'BASH_SOURCE' && part.subscript.key.literal === '0';

/**
 * Writes a file's name and arguments into its script, since `SHELL -c` has no place for them in most shells.
 *
 *     cd "${0%/*}"; echo "$1"    →    _script=bin/a.sh; set -- first; cd "${_script%/*}"; echo "$1"
 */
export function withScriptFile(script: Script, file: ScriptFile): Script {
  let name: string | undefined;
  const body = mapBlock(script.body, {
    expansion(part) {
      if (!namesItsFile(part)) return part;
      name ??= new Names(script).fresh('_script');
      return makeParameter(name, part, part.quoted, part.operation);
    },
  });
  const opening: SimpleCommand[] = [];
  if (name)
    opening.push({ ...NO_COMMAND, assignments: [{ name, append: false, value: quotedWord(file.name, TOP), ...TOP }] });
  const args = file.args.map((arg) => quotedWord(arg, TOP));
  if (args.length > 0)
    opening.push({ ...NO_COMMAND, words: [literalWord('set', TOP), literalWord('--', TOP), ...args] });
  return { ...script, body: { ...body, statements: [...blockOf(...opening).statements, ...body.statements] } };
}
