import assertLiteral from './Assert-Literal.ps1';
import convertToInt64 from './ConvertTo-Int64.ps1';
import expandGlob from './Expand-Glob.ps1';
import findFile from './Find-File.ps1';
import getDescendant from './Get-Descendant.ps1';
import getRealPath from './Get-RealPath.ps1';
import getScriptArgument from './Get-ScriptArgument.ps1';
import getSlice from './Get-Slice.ps1';
import invokeExitTrap from './Invoke-ExitTrap.ps1';
import protectArgument from './Protect-Argument.ps1';
import readLine from './Read-Line.ps1';
import readRest from './Read-Rest.ps1';
import removeElement from './Remove-Element.ps1';
import selectElement from './Select-Element.ps1';
import setElement from './Set-Element.ps1';
import useInput from './Use-Input.ps1';

const SOURCES = {
  'Assert-Literal': assertLiteral,
  'ConvertTo-Int64': convertToInt64,
  'Expand-Glob': expandGlob,
  'Find-File': findFile,
  'Get-Descendant': getDescendant,
  'Get-RealPath': getRealPath,
  'Get-ScriptArgument': getScriptArgument,
  'Get-Slice': getSlice,
  'Invoke-ExitTrap': invokeExitTrap,
  'Use-Input': useInput,
  'Protect-Argument': protectArgument,
  'Read-Line': readLine,
  'Read-Rest': readRest,
  'Remove-Element': removeElement,
  'Select-Element': selectElement,
  'Set-Element': setElement,
} as const;

/** A function that a translation defines when it needs it. */
export type Helper = keyof typeof SOURCES;

const linesOf = (name: Helper): string[] => SOURCES[name].trimEnd().split(/\r?\n/);

const isCode = (line: string): boolean => !line.startsWith('#');

export const laidOut = (name: Helper, withComments: boolean): string =>
  linesOf(name)
    .filter((line) => withComments || isCode(line))
    .join('\n');

/** Without its comments. A line of a helper goes on in the next only after `{`. */
export function onOneLine(name: Helper): string {
  const lines = linesOf(name)
    .filter(isCode)
    .map((line) => line.trimStart());
  return lines.reduce((text, line) => text + (text.endsWith('{') || line.startsWith('}') ? ' ' : '; ') + line);
}
