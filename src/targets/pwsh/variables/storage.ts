import { readCall } from '../../../analysis/facts.js';
import { keyOf } from '../../../analysis/flow/flow.js';
import { isCommonlyExported, isTakenAsExported } from '../../../analysis/variables.js';
import { assignmentsOf } from '../../../syntax/nodes.js';
import { arrayValueOf } from '../../../syntax/parts.js';
import type { Parameter } from '../../../syntax/tree.js';
import { walk } from '../../../syntax/walk.js';
import { isBashVariable } from '../../../translation/bash-state.js';
import type { Job } from '../../../translation/job.js';
import { isSourcing, sharedVariables } from '../../../translation/sourcing.js';
import { systemNamesake } from '../../../windows/variables.js';
import { atom, type Code, operation, variable } from '../code.js';
import { sequence } from '../control/status.js';
import type { Printer } from '../printer.js';
import { elementsUnsetBy, NEW_TABLE } from './arrays.js';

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
  /** Lower-cased, since PowerShell's names ignore case. */
  private readonly taken = new Set<string>();
  /** Names that have been exported whenever they are assigned. */
  private readonly alwaysExported = new Set<string>();

  /** Names whose own variable has been read, in what is printed so far, where the script may not have assigned it. */
  private readonly readBeforeAssigned = new Set<string>();
  /** Locals that a function further in assigns, which it can do only through a reference. */
  private readonly lent = new Set<string>();
  /** Names that arithmetic assigns. */
  private readonly computed = new Set<string>();
  /** Names of arrays that are assigned by index. */
  private readonly indexed = new Set<string>();
  /** Names that `shellport env` may set, which it can do only in the environment. */
  private readonly sourced = new Set<string>();
  private readonly ownNames = new Map<string, string>();
  private readonly p: Printer;

  constructor(p: Printer) {
    this.p = p;
    this.job = p.job;
    this.findExports();
    for (const name of p.job.variables.names) if (p.job.variables.usage(name).local) this.checkLocal(name);
  }

  /** The text that assigns the variable. */
  reference(name: string): string {
    return this.isEnvironment(name) ? `$env:${name}` : this.own(name);
  }

  /** PowerShell's own variable for this name. */
  own(name: string): string {
    const { owner } = this.p.place;
    if (owner && this.lent.has(name) && !this.job.scopes.localsOf(owner).has(name))
      return `([ref]$${this.ownName(name)}).Value`;
    return `$${this.scopeOf(name)}${this.ownName(name)}`;
  }

  /** Does assigning it make a variable of the present scope, which ends with that scope? */
  isScoped(name: string): boolean {
    return !this.isEnvironment(name) && !this.lent.has(name) && this.scopeOf(name) === '';
  }

  /** A read finds the script's variable from any scope. */
  assigned(name: string): Code {
    return variable(this.isEnvironment(name) ? `$env:${name}` : `$${this.ownName(name)}`);
  }

  /** In a session, only the running shell knows which of its two places holds the value. */
  read(name: string): Code {
    this.readBeforeAssigned.add(name);
    const { local, array } = this.job.variables.usage(name);
    const isKnown = !this.p.session || local || array || isCommonlyExported(name);
    if (!isKnown) return operation(`${this.inherited(name)} ?? ${this.own(name)}`);
    return this.isEnvironment(name) ? this.inherited(name) : this.assigned(name);
  }

  /** The script has certainly not changed it by this use, which can therefore read the environment itself. */
  isUntouched(use: Parameter): boolean {
    const { array, local } = this.job.variables.usage(use.name);
    if (!this.p.native || this.p.session || array || local) return false;
    const { places, variables } = this.job;
    const reader = variables.traced().commands.get(keyOf(use));
    const writes = places.writesOf(use.name);
    if (!reader || places.of(reader).owner || writes.length === 0 || use.operation?.kind === 'assign') return false;
    return writes.every(({ owner, repeats, order }) => !owner && !repeats && order >= places.of(reader).order);
  }

  /** Its value in the environment. Windows ignores the case of a name, so that `$env:tmp` is the system's TMP. */
  inherited(name: string): Code {
    if (!this.mayHaveTwin(name)) return variable(`$env:${name}`);
    return atom(`(Get-ChildItem Env: | Where-Object Name -CEQ '${name}').Value`);
  }

  /** Takes it out of the environment. */
  unexport(name: string): string {
    const text = `$env:${name} = $null`;
    return this.mayHaveTwin(name) ? `if ($null -ne ${this.inherited(name)}) { ${text} }` : text;
  }

  private mayHaveTwin(name: string): boolean {
    return this.p.windows && systemNamesake(name) !== undefined && !this.job.variables.usage(name).exported;
  }

  mayHoldNumber(name: string): boolean {
    return this.computed.has(name) || /^[#?$!]$/.test(name);
  }

  /** What the variable holds while it is unset. */
  emptyValue(name: string): string {
    const { array } = this.job.variables.usage(name);
    return array === 'associative' ? NEW_TABLE : array ? '@()' : '$null';
  }

  mayHaveGaps(name: string): boolean {
    return this.p.session || this.indexed.has(name);
  }

  isChanged(name: string): boolean {
    const { assigned, unset, local, prefixed } = this.job.variables.usage(name);
    return assigned || unset || local || prefixed;
  }

  isEnvironment(name: string): boolean {
    const { assigned, local, unset, array } = this.job.variables.usage(name);
    if (array) return false;
    if (this.sourced.has(name) && !local) return true;
    return (
      !local &&
      (!assigned ||
        isTakenAsExported(name, this.job.assumes.environmentIsCommon) ||
        (this.alwaysExported.has(name) && !unset))
    );
  }

  /** May the variable be exported when it is assigned? One in capitals that the line never reads can serve nothing else. */
  isMirrored(name: string): boolean {
    if (this.isEnvironment(name)) return false;
    const { exported, readFromOutside, local, array } = this.job.variables.usage(name);
    if (array) return false;
    if ((this.p.session && !local) || this.job.variables.options.allexport) return true;
    if (exported || this.job.variables.usage(name).prefixed || (!local && isCommonlyExported(name))) return true;
    const unread = !this.job.uses.script.read.has(name) && !/[a-z]/.test(name) && !isBashVariable(name);
    return !local && !this.job.assumes.environmentIsCommon && (readFromOutside || unread);
  }

  /** What a change of the variable touches that PowerShell's scopes do not undo. */
  lastingPlaces(name: string): string[] {
    const places = this.isScoped(name) ? [] : [this.reference(name)];
    return this.isMirrored(name) || this.job.variables.usage(name).unset ? [...places, `$env:${name}`] : places;
  }

  assign(name: string, value: string): string {
    const reference = this.reference(name);
    if (this.p.isOn('allexport') && !this.isEnvironment(name)) return `$env:${name} = ${reference} = ${value}`;
    const mirror = this.isMirrored(name)
      ? `if ($null -ne ${this.inherited(name)}) { $env:${name} = ${reference} }`
      : '';
    return sequence(`${reference} = ${value}`, mirror);
  }

  /** The assignment as an expression, whose value is the one assigned. */
  assignInline(name: string, value: string): Code {
    const text = this.assign(name, value);
    return atom(this.isMirrored(name) ? `$(${text}; ${this.reference(name)})` : `(${text})`);
  }

  /** Gives PowerShell's own variables the values that the script may use before it assigns them. */
  imports(): string[] {
    return [...this.job.variables.names].flatMap((name) => {
      const { readFromOutside, array, assigned, local } = this.job.variables.usage(name);
      if (this.lent.has(name)) return `${this.own(name)} = ${this.inherited(name)}`;
      if (name === '@' || this.isEnvironment(name) || !(readFromOutside || (array && !assigned))) return [];
      const reference = this.reference(name);
      if (this.p.native && !array && !this.readBeforeAssigned.has(name)) return [];
      const inherited = this.inherited(name);
      if (array === 'associative') return `${reference} ??= ${NEW_TABLE}`;
      if (array && this.p.session) return `${reference} = @(${reference} ?? ${inherited} ?? @())`;
      if (array)
        return `${reference} = @(${this.job.assumes.environmentIsCommon || isBashVariable(name) ? '' : `${inherited} ?? @()`})`;
      return this.p.session && !local ? [] : `${reference} = ${inherited}`;
    });
  }

  /** A function's assignment would make a variable of its own, unless it names the scope. */
  private scopeOf(name: string): string {
    const shared =
      this.job.uses.functions.size > 0 && (name === 'BASH_REMATCH' || this.job.effects.ofFunctions.variables.has(name));
    if (!shared || !this.job.variables.usage(name).local) return shared ? 'script:' : '';
    const { scopes } = this.job;
    const { owner } = this.p.place;
    return scopes.isAlwaysLocal(name) || scopes.isShared(name) || (owner && scopes.localsOf(owner).has(name))
      ? ''
      : 'script:';
  }

  private ownName(name: string): string {
    let own = this.ownNames.get(name);
    if (own !== undefined) return own;
    own = RESERVED.test(name) ? `sh_${name}` : name;
    if (this.taken.has(own.toLowerCase())) own = `sh_${this.taken.size}_${name}`;
    this.taken.add(own.toLowerCase());
    this.ownNames.set(name, own);
    return own;
  }

  private findExports(): void {
    const { body } = this.job.script;
    const topLevel = body.statements.flatMap(({ first }) => (first.commands.length === 1 ? first.commands : []));
    const unconditional = new Set(topLevel);
    const assigned = new Set<string>();
    const onlyExported = new Set<string>();
    /** Assigned, with no program run since that could have missed them. */
    const unseen = new Set<string>();
    const assign = (name: string): void => {
      if (!assigned.has(name)) unseen.add(name);
      assigned.add(name);
      onlyExported.delete(name);
    };
    walk(body, {
      command: (command) => {
        if (command.kind === 'for') assign(command.name);
        if (command.kind !== 'simple') return;
        const call = readCall(command, this.job);
        if (call.kind === 'program' || call.kind === 'function' || this.job.places.of(command).repeats) unseen.clear();
        for (const assignment of assignmentsOf(command)) {
          const value = arrayValueOf(assignment);
          if (value && (value.kind !== 'array' || value.items.some(({ subscript }) => subscript)))
            this.indexed.add(assignment.name);
        }
        if (call.kind === 'builtin') for (const { array } of elementsUnsetBy(call)) this.indexed.add(array);
        if (isSourcing(call) && this.sourced.size === 0)
          for (const name of sharedVariables(this.job)) this.sourced.add(name);
        if (call.kind === 'read') for (const name of call.names) assign(name);
        else if (call.kind === 'nothing') for (const { name } of command.assignments) assign(name);
        else if (call.kind === 'export') {
          const names = unconditional.has(command) ? this.alwaysExported : onlyExported;
          for (const { name } of call.items)
            if (!assigned.has(name) || (this.p.native && unseen.has(name) && unconditional.has(command)))
              names.add(name);
        }
      },
      part: (part) => void (part.kind === 'parameter' && part.operation?.kind === 'assign' && assign(part.name)),
      arithmetic: (node) => {
        if (node.kind === 'assign-element') this.indexed.add(node.element.array);
        else if ('target' in node) {
          assign(node.target.name);
          this.computed.add(node.target.name);
        }
      },
    });
    for (const name of onlyExported) this.alwaysExported.add(name);
  }

  /** PowerShell reads a caller's variable as bash does, but an assignment makes a new one. */
  private checkLocal(name: string): void {
    const { scopes, places, variables } = this.job;
    const { exported, array } = variables.usage(name);
    for (const owner of new Set(places.writesOf(name).flatMap((write) => write.owner ?? []))) {
      const warn = (message: string): void =>
        this.job.warn(owner, 'function', message, 'Give the local variable a name of its own.');
      const isOwn = scopes.localsOf(owner).has(name);
      if (isOwn && (exported || isCommonlyExported(name)))
        warn(`\`${name}\` is local and exported, but pwsh has one environment for all functions`);
      if (isOwn || !scopes.isShared(name)) continue;
      if (!this.p.session && !array) this.lent.add(name);
      else warn(`\`${name}\` is local in another function, so pwsh loses what this one assigns to it`);
    }
  }
}
