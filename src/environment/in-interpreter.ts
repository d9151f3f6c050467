import { checkedScript } from '../interpreter/check.js';
import { runScript } from '../interpreter/run.js';
import { type Memory, startMemory } from '../interpreter/state/memory.js';
import type { Outcome, Request, State, Surroundings } from './state.js';

export async function runInInterpreter(request: Request, surroundings: Surroundings): Promise<Outcome> {
  const { environment, dir, group, descriptors } = surroundings;
  const { script } = checkedScript(request.line, {});
  const memory = startMemory(environment, dir);
  const before = stateOf(memory);
  const status = await runScript(script, memory, { group, descriptors, options: {} });
  const after = stateOf(memory);
  return {
    status,
    states: {
      before,
      after,
      kept: { bash: undefined, declarations: new Map(), functions: '', aliases: after.aliases },
    },
  };
}

function stateOf({ variables, directory }: Memory): State {
  const exported = [...variables.exported()].flatMap(([name, value]) =>
    value === undefined ? [] : [[name, { value, exported: true }] as const],
  );
  return { variables: new Map(exported), directory: directory.logical, umask: 0, aliases: new Map() };
}
