import { mapBlock } from '../syntax/map.js';
import { plainFormOf } from '../translation/plain-forms.js';
import type { Pass } from './rewriting.js';

/**
 * Expansions that are another spelling of a plain one.
 *
 *     name=HOME; echo ${!name}    →    name=HOME; echo $HOME
 *     ${x@U}                      →    ${x^^}
 *     ${BASH_SOURCE[0]}           →    $0, in a script file
 */
export const lowerKnownNames: Pass = (job) =>
  mapBlock(job.script.body, { expansion: (part) => plainFormOf(part, job) ?? part });
