/** A command that ends a shell which is older than `version`, such as `4.2`. Every version of bash and zsh reads it. */
export function versionCheck(shell: 'bash' | 'zsh', version: string): string {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const sameMajor = `${major}.[0-${minor - 1}]`;
  const older = [`[1-${major - 1}].*`];
  // Only zsh has versions of two numbers.
  if (minor > 0) older.push(...(shell === 'zsh' ? [sameMajor] : []), `${sameMajor}.*`);
  const stop = `echo "this needs ${shell} ${version} or later" >&2; exit 2`;
  return `case \${${shell.toUpperCase()}_VERSION} in ${older.join('|')}) ${stop};; esac`;
}
