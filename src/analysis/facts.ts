import { type Call, classify, NO_FUNCTIONS, type Readings } from '../semantics/calls.js';
import type { Script, SimpleCommand } from '../syntax/tree.js';
import { type Assumptions, EXACT } from './assumptions.js';
import { EffectTable } from './effects.js';
import { Names } from './names.js';
import { Places } from './places.js';
import { Course } from './plans/course.js';
import { Scopes } from './plans/scopes.js';
import { Settings } from './plans/settings.js';
import { Statuses } from './status.js';
import { Uses } from './uses.js';
import { Variables } from './variables.js';

/** What bash would do with one script. Each analysis runs when it is first asked for. */
export class Facts {
  readonly script: Script;
  readonly assumes: Assumptions;
  /** The user goes on in the same shell, and may call any function. */
  private readonly isSession: boolean;
  private knownReadings: Readings | undefined = undefined;
  private knownCourse: Course | undefined = undefined;
  private knownSettings: Settings | undefined = undefined;
  private knownScopes: Scopes | undefined = undefined;
  private knownVariables: Variables | undefined = undefined;
  private knownNames: Names | undefined = undefined;
  private knownEffectTable: EffectTable | undefined = undefined;
  private knownUses: Uses | undefined = undefined;
  private knownStatuses: Statuses | undefined = undefined;
  private knownPlaces: Places | undefined = undefined;

  constructor(script: Script, assumes: Assumptions = EXACT, isSession = false) {
    this.script = script;
    this.assumes = assumes;
    this.isSession = isSession;
  }

  get readings(): Readings {
    this.knownReadings ??= new Map();
    return this.knownReadings;
  }

  get course(): Course {
    this.knownCourse ??= new Course(this);
    return this.knownCourse;
  }

  get settings(): Settings {
    this.knownSettings ??= new Settings(this);
    return this.knownSettings;
  }

  get scopes(): Scopes {
    this.knownScopes ??= new Scopes(this);
    return this.knownScopes;
  }

  get variables(): Variables {
    this.knownVariables ??= new Variables(this, this.isSession);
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

  get places(): Places {
    this.knownPlaces ??= new Places(this);
    return this.knownPlaces;
  }
}

export function readCall(command: SimpleCommand, facts: Facts): Call {
  return classify(command, facts.script.definesFunctions ? facts.variables.functions : NO_FUNCTIONS, facts.readings);
}
