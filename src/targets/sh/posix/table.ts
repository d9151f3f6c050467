import { BEYOND_SMALL_SHELLS, type Table, USUALLY_LOWERED } from '../../../lower/index.js';
import type { Job } from '../../../translation/job.js';
import { withOwnGetopts } from '../rewrite/getopts.js';
import { posixFlavour } from './flavour.js';

const POSIX_TABLE: Table = {
  shell: 'sh',
  features: {
    ...USUALLY_LOWERED,
    ...BEYOND_SMALL_SHELLS,
    'many-sources': 'native',
    umask: 'native',
    'write-before-local': 'native',
    'exit-in-trap': 'native',
    'byte-locale': 'native',
    'echo-option': 'native',
    'computed-shift': 'native',
    'bash-escapes': 'native',
    'arithmetic-step': 'lower',
    'arithmetic-update': 'native',
    'negated-redirect': 'lower',
    'process-output': 'refuse',
    background: 'native',
    xtrace: 'native',
    array: 'lower',
    'element-assignment': 'refuse',
    'element-arithmetic': 'refuse',
    'read-array': 'refuse',
    mapfile: 'refuse',
    indirect: 'lower',
    'extended-glob': 'lower',
    'pasted-arithmetic': 'lower',
    'fall-through': 'lower',
    'computed-descriptor': 'native',
    'exit-trap': 'native',
    'error-trap': {
      warn: 'dash and yash have no ERR trap, and fail at this command',
      remedy: 'Use `set -e`, and test `$?` in an EXIT trap.',
    },
    'signal-trap': 'native',
    allexport: 'native',
    noglob: 'native',
    noclobber: 'native',
    errtrace: 'native',
    nullglob: 'native',
    dotglob: { refuse: 'in sh a wildcard never matches a leading dot', remedy: 'Add the pattern `.[!.]*`.' },
    globstar: 'native',
    failglob: {
      warn: 'sh passes on a pattern without a match, where bash fails the command',
      remedy: 'Test the first match with `[ -e … ]`.',
    },
    lastpipe: {
      refuse: 'dash runs every stage of a pipeline in a subshell',
      remedy: 'Put what reads the variables into the last stage, inside `{ }`.',
    },
    inherit_errexit: { warn: 'a bash that is not started as `sh` turns `set -e` off inside `$(…)`' },
  },
};

export const posixTable = (job: Job): Table => withOwnGetopts(POSIX_TABLE, job, posixFlavour(job));
