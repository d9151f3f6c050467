import { type Call, classify, NO_FUNCTIONS } from '../semantics/calls.js';
import type { Script, SimpleCommand } from '../syntax/tree.js';
import { EffectTable } from './effects.js';
import { Names } from './names.js';
import { Places } from './places.js';
import { Spellings } from './spellings.js';
import { Statuses } from './status.js';
import { Uses } from './uses.js';
import { analyzeVariables, type Variables } from './variables.js';

/** What bash would do with one script. Each analysis runs when it is first asked for. */
export class Facts {
  readonly script: Script;
  /** The answers may assume what `--idiomatic` does. */
  readonly idiomatic: boolean;
  private knownVariables: Variables | undefined = undefined;
  private knownNames: Names | undefined = undefined;
  private knownEffectTable: EffectTable | undefined = undefined;
  private knownUses: Uses | undefined = undefined;
  private knownStatuses: Statuses | undefined = undefined;
  private knownSpellings: Spellings | undefined = undefined;
  private knownPlaces: Places | undefined = undefined;

  constructor(script: Script, idiomatic: boolean) {
    this.script = script;
    this.idiomatic = idiomatic;
  }

  get variables(): Variables {
    this.knownVariables ??= analyzeVariables(this.script, this.idiomatic);
    return this.knownVariables;
  }

  get names(): Names {
    this.knownNames ??= new Names(this.script);
    return this.knownNames;
  }

  get effects(): EffectTable {
    this.knownEffectTable ??= new EffectTable(this);
    return this.knownEffectTable;
  }

  get uses(): Uses {
    this.knownUses ??= new Uses(this);
    return this.knownUses;
  }

  get status(): Statuses {
    this.knownStatuses ??= new Statuses(this);
    return this.knownStatuses;
  }

  get spellings(): Spellings {
    this.knownSpellings ??= new Spellings(this);
    return this.knownSpellings;
  }

  get places(): Places {
    this.knownPlaces ??= new Places(this);
    return this.knownPlaces;
  }
}

export function readCall(command: SimpleCommand, facts: Facts): Call {
  return classify(command, facts.script.definesFunctions ? facts.variables.functions : NO_FUNCTIONS);
}
