// esbuild writes each top-level `const` as a `var`, which V8 has to read anew at every use and cannot inline.
const ASSIGNED = /(?<![\w$.]|^var )([\w$]+)(?: (?:[-+*/%&|^?]{0,2})= |\+\+|--)|(?:\+\+|--)([\w$]+)/gm;

/** Turns them back in a bundle that is not minified, but for those that are assigned to. */
export function restoreConstants(code) {
  const assigned = new Set(Array.from(code.matchAll(ASSIGNED), ([, before, after]) => before ?? after));
  return code.replace(/^var (?=([\w$]+) = )/gm, (keyword, name) => (assigned.has(name) ? keyword : 'const '));
}
