import { type Call, classify, NO_FUNCTIONS } from '../semantics/calls.js';
import type { Script, SimpleCommand } from '../syntax/tree.js';
import { Names } from './names.js';
import { analyzeVariables, type Variables } from './variables.js';

/** What bash would do with one script. Each analysis runs when it is first asked for. */
export class Facts {
  readonly script: Script;
  /** The answers may assume what `--idiomatic` does. */
  readonly idiomatic: boolean;
  private knownVariables: Variables | undefined;
  private knownNames: Names | undefined;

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
}

export function readCall(command: SimpleCommand, facts: Facts): Call {
  return classify(command, facts.script.definesFunctions ? facts.variables.functions : NO_FUNCTIONS);
}
