// What the two programs of bin/ call. Each call loads only its own part, and gives its exit code.
const shell = () => require('./sh/index.js') as typeof import('./sh/index.js');

export function main(argv: readonly string[]): Promise<number> {
  // Nothing after `exec LINE` is an option, so a package's script need not wait for the parser of options to load.
  if (argv[0] === 'exec' && argv[1]?.startsWith('-') === false) return shell().exec(argv.slice(1));
  return (require('./command-line.js') as typeof import('./command-line.js')).runCommandLine(argv);
}

export const sh = (argv: readonly string[]): Promise<number> => shell().sh(argv);

/** For the build. */
export const manualPages = (): Record<string, string> =>
  (require('./manual.js') as typeof import('./manual.js')).manualPages();
