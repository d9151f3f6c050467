import { variable } from '../../process/environment.js';
import { findProgram, foldersOf, isPath } from '../../process/lookup.js';
import { attempt } from '../../process/system.js';
import { defineUtility } from './shared/call.js';

export const which = defineUtility({ name: 'which', options: { a: 'a' }, ordered: true }, async (call) => {
  const { host, options, operands } = call;
  const { environment, directory } = host;
  const searches = options.has('a')
    ? foldersOf(environment).map((PATH) => ({ PATH, PATHEXT: variable(environment, 'PATHEXT') }))
    : [environment];
  if (operands.length === 0) call.status = 1;
  for (const name of operands) {
    const found = (isPath(name) ? [environment] : searches).flatMap(
      (searchIn) => attempt(() => findProgram(name, searchIn, directory)) ?? [],
    );
    if (found.length === 0) call.status = 1;
    for (const path of found) await host.write(`${path}\n`);
  }
});
