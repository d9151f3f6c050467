import { endsQuietly } from '../../../analysis/errexit.js';
import { hasCommand } from '../../../analysis/search.js';
import type { CallOf } from '../../../semantics/calls.js';
import type { Span } from '../../../syntax/tree.js';
import { builtin, type Code, stateChange, withStatus } from '../code.js';
import type { Place } from '../place.js';
import { list } from '../printer.js';
import type { Steps } from '../steps.js';
import { functionText } from './functions.js';
import { optionsFor } from './options.js';

/** Where `exit` goes in a script file that has a trap. */
export const EXIT_LABEL = 'on_exit';

/** csh has no hook for its end. The trap's commands are kept in a variable, which the text runs last. */
export function printTrap({ action }: CallOf<'trap'>, at: Span, { place }: Steps): Code {
  const { printer, shell } = place;
  const { job, flavor, form } = printer;
  if (form === 'session' || shell.parent)
    job.refuse(
      at,
      'builtin',
      `${flavor} has no hook for its end, and can stand in for one only at the top level of a whole script`,
      'Run the clean-up at the end.',
    );
  const handler = printer.shared('trap');
  if (typeof action === 'string') return stateChange(`set ${handler}`);
  job.warn(at, 'builtin', `${flavor} runs this trap when the script ends, but not when a signal ends it`);
  const { defined, code } = functionText(action.call, at, { ...place, tested: false });
  const entry = defined.entry.variable ? ` ${defined.entry.variable} = $${printer.shared('exit_status')}` : '';
  const call = `set ${defined.argumentList} = ()${entry}; eval ${printer.define(code.text, action.call)}`;
  const mayFail = endsQuietly(defined.definition.body) || hasCommand(defined.definition.body, job, 'return');
  const check = mayFail && optionsFor(defined.definition, place)?.errexit;
  const flag = printer.shared('exit');
  return stateChange(`set ${handler} = ${printer.embed(check ? `${call} || set ${flag} = ($${flag} $status)` : call)}`);
}

/** What stands before the script, and what follows once `$status` is that of its end. An `exit` in the trap overrides that. */
export function aroundExitTrap({ printer, shell }: Place): [before: Code, after: Code] {
  const [handler = '', status = '', flag = ''] = ['trap', 'exit_status', 'exit'].map((label) => printer.shared(label));
  for (const name of [handler, status, flag]) shell.helpers.add(name);
  const steps = [`set ${status} = $status ${flag} = ()`, `eval $${handler}:q`, `set ${flag} = ($${flag} $${status})`];
  return [stateChange(`set ${handler}`), list([...steps.map(builtin), withStatus(`$${flag}[1]`)])];
}
