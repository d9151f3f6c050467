import type { Command, Pipeline } from '../syntax/tree.js';

/** bash does not invert the failure of a block's own redirect, so `! { a; } < f` means `{ ! { a; }; } < f`. */
export function negatedInside(pipeline: Pipeline, command: Command): Command {
  const { start, end } = pipeline;
  const first: Pipeline = { ...pipeline, commands: [{ ...command, redirects: [] }] };
  const statement = {
    first,
    rest: [],
    background: false,
    startsLine: false,
    leading: [],
    trailing: undefined,
    start,
    end,
  };
  return { kind: 'group', body: { statements: [statement], closing: [] }, redirects: command.redirects, start, end };
}
