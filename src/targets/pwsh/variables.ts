import { readCall } from '../../analysis/facts.js';
import type { Uses } from '../../analysis/uses.js';
import { isCommonlyExported, isTakenAsExported } from '../../analysis/variables.js';
import type { FunctionDefinition } from '../../syntax/tree.js';
import { walk, walkCommand } from '../../syntax/walk.js';
import { isBashVariable } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { sequence } from './steps.js';

/** The positional parameters. `$args` would not do, since every script block has its own. */
export const ARGUMENTS = '$argv';

const RESERVED =
  /^(?:_.*|sh_.*|args|argv|consolefilename|enabledexperimentalfeatures|error|errorview|event|eventargs|eventsubscriber|executioncontext|false|foreach|formatenumerationlimit|home|host|input|is(?:coreclr|linux|macos|windows)|lastexitcode|matches|maximumhistorycount|myinvocation|nestedpromptlevel|null|ofs|outputencoding|pid|profile|ps[a-z]{3,}|pwd|sender|shellid|stacktrace|switch|this|transcript|true|.*preference)$/i;

/**
 * Where each variable of the script lives. One that is always exported, or only read, is `$env:NAME`. Any other is
 * PowerShell's own, and is copied to the environment where it may have been exported.
 */
export class Storage {
  private readonly job: Job;
  private readonly uses: Uses;
  private readonly references = new Map<string, string>();
  /** Lower-cased, since PowerShell's names ignore case. */
  private readonly taken = new Set<string>();
  /** Names that have been exported whenever they are assigned. */
  private readonly alwaysExported = new Set<string>();
  /** Names that some function is called with, as in `NAME=value f`. */
  private readonly lent = new Set<string>();

  constructor(job: Job, uses: Uses) {
    this.job = job;
    this.uses = uses;
    this.findExports();
    for (const definitions of uses.functions.values())
      for (const definition of definitions) this.checkLocals(definition);
  }

  /** The text that reads or assigns the variable. */
  reference(name: string): string {
    let reference = this.references.get(name);
    if (reference === undefined) {
      reference = this.isEnvironment(name) ? `$env:${name}` : `$${this.scopeOf(name)}${this.ownName(name)}`;
      this.references.set(name, reference);
    }
    return reference;
  }

  isChanged(name: string): boolean {
    const { assigned, unset, local } = this.job.variables.usage(name);
    return assigned || unset || local || this.lent.has(name);
  }

  isEnvironment(name: string): boolean {
    const { assigned, local, unset } = this.job.variables.usage(name);
    return (
      !local && (!assigned || isTakenAsExported(name, this.job.idiomatic) || (this.alwaysExported.has(name) && !unset))
    );
  }

  /** May the variable be exported when it is assigned? One in capitals that the line never reads can serve nothing else. */
  isMirrored(name: string): boolean {
    if (this.isEnvironment(name)) return false;
    const { exported, readFromOutside, local } = this.job.variables.usage(name);
    if (exported || this.lent.has(name) || (!local && isCommonlyExported(name))) return true;
    const unread = !this.uses.script.read.has(name) && !/[a-z]/.test(name) && !isBashVariable(name);
    return !local && !this.job.idiomatic && (readFromOutside || unread);
  }

  /** What a change of the variable touches that PowerShell's scopes do not undo. */
  lastingPlaces(name: string): string[] {
    const reference = this.reference(name);
    const places = reference.includes(':') ? [reference] : [];
    return this.isMirrored(name) || this.job.variables.usage(name).unset ? [...places, `$env:${name}`] : places;
  }

  assign(name: string, value: string): string {
    const reference = this.reference(name);
    const mirror = this.isMirrored(name) ? `if ($null -ne $env:${name}) { $env:${name} = ${reference} }` : '';
    return sequence(`${reference} = ${value}`, mirror);
  }

  /** The assignment as an expression, whose value is the one assigned. */
  assignInline(name: string, value: string): string {
    const text = this.assign(name, value);
    return this.isMirrored(name) ? `$(${text}; ${this.reference(name)})` : `(${text})`;
  }

  /** Gives PowerShell's own variables the values that the script may use before it assigns them. */
  imports(): string[] {
    return [...this.job.variables.names]
      .filter((name) => name !== '@' && !this.isEnvironment(name) && this.job.variables.usage(name).readFromOutside)
      .map((name) => `${this.reference(name)} = $env:${name}`);
  }

  /** A function's assignment would make a variable of its own, unless it names the scope. */
  private scopeOf(name: string): string {
    const shared = this.uses.functions.size > 0 && this.job.effects.ofFunctions.variables.has(name);
    return shared && !this.job.variables.usage(name).local ? 'script:' : '';
  }

  private ownName(name: string): string {
    let own = RESERVED.test(name) ? `sh_${name}` : name;
    if (this.taken.has(own.toLowerCase())) own = `sh_${this.taken.size}_${name}`;
    this.taken.add(own.toLowerCase());
    return own;
  }

  private findExports(): void {
    const { body } = this.job.script;
    const topLevel = body.statements.flatMap(({ first }) => (first.commands.length === 1 ? first.commands : []));
    const unconditional = new Set(topLevel);
    const assigned = new Set<string>();
    const onlyExported = new Set<string>();
    const assign = (name: string): void => {
      assigned.add(name);
      onlyExported.delete(name);
    };
    walk(body, {
      command: (command) => {
        if (command.kind === 'for') assign(command.name);
        if (command.kind !== 'simple') return;
        const call = readCall(command, this.job);
        if (call.kind === 'read') for (const name of call.names) assign(name);
        else if (call.kind === 'nothing') for (const { name } of command.assignments) assign(name);
        else if (call.kind === 'function') for (const { name } of command.assignments) this.lent.add(name);
        else if (call.kind === 'export') {
          const names = unconditional.has(command) ? this.alwaysExported : onlyExported;
          for (const { name } of call.items) if (!assigned.has(name)) names.add(name);
        }
      },
      part: (part) => void (part.kind === 'parameter' && part.operation?.kind === 'assign' && assign(part.name)),
      arithmetic: (node) => void ('target' in node && assign(node.target.name)),
    });
    for (const name of onlyExported) this.alwaysExported.add(name);
  }

  /** PowerShell reads a caller's variable as bash does, but cannot assign to it. */
  private checkLocals(definition: FunctionDefinition): void {
    const locals = new Set<string>();
    const assigned = new Set<string>();
    walkCommand(definition.body, {
      command: (command) => {
        const call = command.kind === 'simple' ? readCall(command, this.job) : undefined;
        if (call?.kind === 'local') for (const { name } of call.items) locals.add(name);
        else if (command.kind === 'for') assigned.add(command.name);
        else if (call ? call.kind !== 'function' : command.kind === 'arithmetic-command')
          for (const name of this.job.effects.of(command).variables) assigned.add(name);
      },
    });
    const warn = (message: string): void =>
      this.job.warn(definition, 'function', message, 'Give the local variable a name of its own.');
    const { variables } = this.job;
    for (const name of assigned)
      if (variables.usage(name).local && !locals.has(name))
        warn(`\`${name}\` is local in another function, so pwsh loses what this one assigns to it`);
    for (const name of locals)
      if (variables.usage(name).exported || isCommonlyExported(name))
        warn(`\`${name}\` is local and exported, but pwsh has one environment for all functions`);
  }
}
