import convertToInt64 from './ConvertTo-Int64.ps1';
import expandGlob from './Expand-Glob.ps1';
import findFile from './Find-File.ps1';
import getDescendant from './Get-Descendant.ps1';
import getInput from './Get-Input.ps1';
import getLaunch from './Get-Launch.ps1';
import getLibc from './Get-Libc.ps1';
import getRealPath from './Get-RealPath.ps1';
import getScriptArgument from './Get-ScriptArgument.ps1';
import getSlice from './Get-Slice.ps1';
import invokeErrorTrap from './Invoke-ErrorTrap.ps1';
import invokeExitTrap from './Invoke-ExitTrap.ps1';
import invokePipeline from './Invoke-Pipeline.ps1';
import openFile from './Open-File.ps1';
import openOutput from './Open-Output.ps1';
import openPipe from './Open-Pipe.ps1';
import openText from './Open-Text.ps1';
import protectArgument from './Protect-Argument.ps1';
import readLine from './Read-Line.ps1';
import readOutput from './Read-Output.ps1';
import readRest from './Read-Rest.ps1';
import removeElement from './Remove-Element.ps1';
import selectElement from './Select-Element.ps1';
import setDescriptor from './Set-Descriptor.ps1';
import setElement from './Set-Element.ps1';
import startProgram from './Start-Program.ps1';
import startTrace from './Start-Trace.ps1';
import useInput from './Use-Input.ps1';
import usePipe from './Use-Pipe.ps1';
import useStream from './Use-Stream.ps1';
import waitProgram from './Wait-Program.ps1';
import writeText from './Write-Text.ps1';

const SOURCES = {
  'ConvertTo-Int64': convertToInt64,
  'Expand-Glob': expandGlob,
  'Find-File': findFile,
  'Get-Descendant': getDescendant,
  'Get-Input': getInput,
  'Get-Launch': getLaunch,
  'Get-Libc': getLibc,
  'Get-RealPath': getRealPath,
  'Get-ScriptArgument': getScriptArgument,
  'Get-Slice': getSlice,
  'Invoke-ErrorTrap': invokeErrorTrap,
  'Invoke-ExitTrap': invokeExitTrap,
  'Invoke-Pipeline': invokePipeline,
  'Open-File': openFile,
  'Open-Output': openOutput,
  'Open-Pipe': openPipe,
  'Open-Text': openText,
  'Protect-Argument': protectArgument,
  'Read-Line': readLine,
  'Read-Output': readOutput,
  'Read-Rest': readRest,
  'Remove-Element': removeElement,
  'Select-Element': selectElement,
  'Set-Descriptor': setDescriptor,
  'Set-Element': setElement,
  'Start-Program': startProgram,
  'Start-Trace': startTrace,
  'Use-Input': useInput,
  'Use-Pipe': usePipe,
  'Use-Stream': useStream,
  'Wait-Program': waitProgram,
  'Write-Text': writeText,
} as const;

/** A function that a translation defines when it needs it. */
export type Helper = keyof typeof SOURCES;

const CALLS: Partial<Record<Helper, readonly Helper[]>> = {
  'Invoke-Pipeline': ['Use-Stream', 'Wait-Program'],
  'Open-File': ['Get-Libc'],
  'Open-Output': ['Use-Stream'],
  'Open-Pipe': ['Use-Stream'],
  'Set-Descriptor': ['Get-Libc'],
  'Start-Program': ['Get-Libc'],
  'Use-Input': ['Get-Libc'],
  'Use-Pipe': ['Use-Input'],
  'Use-Stream': ['Set-Descriptor'],
};

/** The helper, after those that it calls. */
export const neededBy = (name: Helper): Helper[] => [...(CALLS[name] ?? []).flatMap(neededBy), name];

const linesOf = (name: Helper): string[] => SOURCES[name].trimEnd().split(/\r?\n/);

const isCode = (line: string): boolean => !line.startsWith('#');

export const laidOut = (name: Helper, withComments: boolean): string =>
  linesOf(name)
    .filter((line) => withComments || isCode(line))
    .join('\n');

const knownLines = new Map<Helper, string>();

/** Without its comments. A line of a helper goes on in the next only after `{`. */
export function onOneLine(name: Helper): string {
  const join = (text: string, line: string): string =>
    text + (text.endsWith('{') || /^(?:\}|clean )/.test(line) ? ' ' : '; ') + line;
  const text =
    knownLines.get(name) ??
    linesOf(name)
      .filter(isCode)
      .map((line) => line.trimStart())
      .reduce(join);
  knownLines.set(name, text);
  return text;
}
