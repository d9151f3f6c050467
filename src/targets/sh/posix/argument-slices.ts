import { Effect } from '../../../analysis/effects.js';
import { hasCommand } from '../../../analysis/search.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import type { Command, Parameter } from '../../../syntax/tree.js';
import { walkCommand, walkExpansions } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
/**
 * sh reaches `"${@:2}"` only by `shift`, which a subshell or a function keeps from the other commands.
 *
 *     tool "${@:2}"    →    ([ $# = 0 ] || shift; tool "$@")
 *
 * Puts the slices that it has taken care of into `shifted`, for `print` to find.
 */
export function withShift(
  command: Command,
  job: Job,
  shifted: Set<number>,
  print: (command: Command) => string,
): string {
  const slices: Parameter[] = [];
  if (!job.script.plain && (command.kind === 'simple' || command.kind === 'for'))
    walkExpansions(command, {
      enter: () => {},
      part: (part) => void (part.kind === 'parameter' && offsetOf(part) && slices.push(part)),
    });
  const offset = slices[0] && offsetOf(slices[0]);
  if (!offset || slices.some(({ id }) => shifted.has(id))) return print(command);
  let readsOthers = false;
  walkCommand(command, {
    part(part) {
      if (part.kind === 'parameter' && /^[1-9@*#?]/.test(part.name))
        readsOthers ||= !slices.includes(part) || offsetOf(part) !== offset;
    },
  });
  const effects = job.effects.of(command);
  const staysInside =
    !effects.has(Effect.positionals | Effect.return | Effect.break) && !hasCommand(command, job, 'local');
  if (readsOthers || !staysInside || job.uses.of(command).hasHereText) return print(command);
  for (const { id } of slices) shifted.add(id);
  const count = offset - 1n;
  if (count === 0n) return print(command);
  const shift = count === 1n ? '[ $# = 0 ] || shift' : `shift $(($# < ${count} ? $# : ${count}))`;
  if (effects.kinds === 0) return `(${shift}; ${print(command)})`;
  const name = job.names.fresh('with_rest');
  return `{ ${name}() { ${job.context.form === 'session' ? `unset -f ${name}; ` : ''}${shift}; ${print(command)}; }; ${name} "$@"; }`;
}

/** The 2 of `${@:2}`. */
function offsetOf({ name, operation }: Parameter): bigint | undefined {
  const offset =
    '@*'.includes(name) && operation?.kind === 'slice' && !operation.length ? constantOf(operation.offset) : undefined;
  return offset !== undefined && offset > 0n ? offset : undefined;
}
