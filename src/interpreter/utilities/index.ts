import type { Utility } from '../utility.js';

const UTILITIES: ReadonlyMap<string, Utility> = new Map();

/** Asked only for a name that PATH has no program for. */
export const findUtility = (name: string): Utility | undefined => UTILITIES.get(name);
