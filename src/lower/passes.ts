import type { Feature } from '../translation/features.js';
import { lowerAliases } from './aliases.js';
import { lowerSteps } from './arithmetic-steps.js';
import { lowerUpdates } from './arithmetic-updates.js';
import { lowerArraysAsScalars } from './array-as-scalar.js';
import { lowerComputedCalls } from './computed-calls.js';
import { lowerComputedShifts } from './computed-shift.js';
import { lowerDeclarations } from './declarations.js';
import { lowerDirectoryStack } from './directory-stack.js';
import { lowerEval } from './eval.js';
import { lowerFallThrough } from './fall-through.js';
import { lowerFormats } from './formats.js';
import { lowerGetopts } from './getopts.js';
import { lowerGluedSubstitutions } from './glued-substitutions.js';
import { lowerKnownNames } from './known-names.js';
import { lowerLet } from './let.js';
import { lowerNegatedRedirects } from './negated-redirects.js';
import { lowerPrintfToVariable } from './printf-to-variable.js';
import { lowerProbes } from './probes.js';
import { lowerRepeatedLocals } from './repeated-locals.js';
import type { Pass } from './rewriting.js';
import { lowerTrapTexts } from './traps.js';

/** In the order that they run. Those that bring in a user's text come first, and those that others may call for last. */
export const PASSES = {
  alias: lowerAliases,
  eval: lowerEval,
  'trap-text': lowerTrapTexts,
  declare: lowerDeclarations,
  let: lowerLet,
  'printf-to-variable': lowerPrintfToVariable,
  probe: lowerProbes,
  getopts: lowerGetopts,
  'directory-stack': lowerDirectoryStack,
  'computed-shift': lowerComputedShifts,
  'repeated-local': lowerRepeatedLocals,
  'known-name': lowerKnownNames,
  'array-as-scalar': lowerArraysAsScalars,
  'computed-call': lowerComputedCalls,
  'fall-through': lowerFallThrough,
  'glued-substitution': lowerGluedSubstitutions,
  'bash-format': lowerFormats,
  'negated-redirect': lowerNegatedRedirects,
  'arithmetic-step': lowerSteps,
  'arithmetic-update': lowerUpdates,
} as const satisfies Partial<Record<Feature, Pass>>;
