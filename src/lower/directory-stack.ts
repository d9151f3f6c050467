import { shapeOf } from '../analysis/word-shapes.js';
import { outlineOf } from '../syntax/parts.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, discardsOutput, replaceBuiltins } from './rewriting.js';

/** It parts the directories on the stack, since `$PWD` never holds it. */
const MARK = '/./';

/**
 * Other shells' own `pushd` print something else, or nothing, so the stack is a variable.
 *
 *     pushd src > /dev/null    →    push_directory src
 *     popd                     →    pop_directory && list_directories
 */
export const lowerDirectoryStack: Pass = (job) => {
  const [stack, push, pop, list, rest, entry, line] = [
    'directory_stack',
    'push_directory',
    'pop_directory',
    'list_directories',
    'unlisted',
    'directory',
    'listing',
  ].map((name) => job.names.shared(name));
  const definitions = {
    pushd: `${push}() { ${entry}=$PWD; cd "$1" && ${stack}=$${entry}${MARK}$${stack}; }`,
    popd: `${pop}() {
      if [ -z "$${stack}" ]; then echo 'popd: directory stack empty' >&2; return 1; fi
      cd "\${${stack}%%${MARK}*}" && ${stack}=\${${stack}#*${MARK}}
    }`,
    dirs: `${list}() {
      ${rest}=$PWD${MARK}$${stack} ${line}=
      while [ -n "$${rest}" ]; do
        ${entry}=\${${rest}%%${MARK}*} ${rest}=\${${rest}#*${MARK}}
        case $${entry}/ in "$HOME"/*) ${entry}='~'\${${entry}#"$HOME"} ;; esac
        ${line}="$${line} $${entry}"
      done
      printf '%s\\n' "\${${line}# }"
    }`,
  };
  const used = new Set<keyof typeof definitions>();
  let complete = true;
  const body = replaceBuiltins(job, /^(?:pushd|popd|dirs)$/, ([first, ...operands], command) => {
    const name = first?.literal as keyof typeof definitions;
    const [target] = operands;
    complete &&=
      operands.length === (name === 'pushd' ? 1 : 0) &&
      (!target || (!/^[-+]/.test(outlineOf(target)) && shapeOf(target, job) !== 'list'));
    const lists = name === 'dirs' || !discardsOutput(command);
    if (target && shapeOf(target, job) !== 'one' && !job.idiomatic)
      job.warn(
        target,
        'builtin',
        'unless this gives exactly one word, bash does something else than go there',
        'Put it in double quotes.',
      );
    used.add(name);
    if (lists) used.add('dirs');
    const change = name === 'pushd' ? `${push} @target` : name === 'popd' ? pop : 'true';
    // With `&&` a failure would get past `set -e`.
    const both = job.variables.options.errexit ? `if ${change}; then ${list}; else false; fi` : `${change} && ${list}`;
    return commandsFrom(name === 'dirs' ? `${list}` : lists ? both : `${change}`, command, job, { target: operands });
  });
  if (!body || !complete) return undefined;
  const start = job.context.form === 'session' ? `${stack}=\${${stack}-}` : `${stack}=`;
  const prologue = commandsFrom(
    [start, ...[...used].map((name) => definitions[name])].join('\n'),
    { start: 0, end: 0 },
    job,
  );
  return { ...body, statements: [...prologue, ...body.statements] };
};
