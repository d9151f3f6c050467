import type { Arguments } from '../../semantics/options.js';
import { isName } from '../../syntax/characters.js';
import { Failure } from '../jumps.js';
import { compareBytes } from '../state/locale.js';
import type { ShellState } from '../state/shell.js';
import { hasControls, inAnsiQuotes } from './quoting.js';

export const invalidName = (name: string): string => `\`${name}': not a valid identifier`;

/** Calls back for each `NAME`, `NAME=value` and `NAME+=value`. `value` is asked once the variable is in its scope. */
async function declareEach(
  shell: ShellState,
  builtin: string,
  operands: readonly string[],
  declare: (name: string, value: () => string | undefined) => void,
): Promise<number> {
  let status = 0;
  for (const operand of operands) {
    const [, name, append, given] = /^([A-Za-z_]\w*)(?:(\+)?=(.*))?$/s.exec(operand) ?? [];
    if (name !== undefined) declare(name, () => (append ? (shell.variables.get(name) ?? '') + given : given));
    else {
      await shell.complain(`${builtin}: ${invalidName(operand)}`);
      status = 1;
    }
  }
  return status;
}

async function listExported(shell: ShellState): Promise<number> {
  const quote = (value: string) =>
    hasControls(value) ? inAnsiQuotes(value) : `"${value.replace(/["$\\`]/g, '\\$&')}"`;
  const lines = [...shell.variables.exported()]
    .filter(([name]) => isName(name))
    .sort(([a], [b]) => compareBytes(a, b))
    .map(([name, value]) => `declare -x ${name}${value === undefined ? '' : `=${quote(value)}`}\n`);
  await shell.write(lines.join(''));
  return 0;
}

export function exportVariables(shell: ShellState, { flags, operands }: Arguments): Promise<number> {
  if (operands.length === 0) return listExported(shell);
  const { variables } = shell;
  return declareEach(shell, 'export', operands, (name, value) => {
    variables.keepPrefix(name);
    variables.export(name, value());
    if (flags.has('n')) variables.unexport(name);
  });
}

export function local(shell: ShellState, { operands }: Arguments): Promise<number> {
  if (shell.place.calls === 0) throw new Failure('can only be used in a function');
  const { variables } = shell;
  return declareEach(shell, 'local', operands, (name, value) => {
    variables.declareLocal(name);
    const given = value();
    if (given !== undefined) variables.set(name, given);
  });
}

export function unset({ variables, memory }: ShellState, { flags, operands }: Arguments): number {
  if (flags.size > 1) throw new Failure('cannot unset a function and a variable at once');
  for (const name of operands) {
    const isVariable = !flags.has('f') && isName(name);
    if (flags.has('f') || (!flags.has('v') && variables.get(name) === undefined)) memory.functions.delete(name);
    if (isVariable) variables.unset(name);
  }
  const invalid = flags.has('v') ? operands.find((name) => !isName(name)) : undefined;
  if (invalid !== undefined) throw new Failure(invalidName(invalid));
  return 0;
}
