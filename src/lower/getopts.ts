import { readCall } from '../analysis/facts.js';
import type { Call } from '../semantics/calls.js';
import { namesSetBy } from '../semantics/calls.js';
import { isName } from '../syntax/characters.js';
import { literalWord } from '../syntax/nodes.js';
import { assignmentWord } from '../syntax/parts.js';
import type { SimpleCommand } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';
import type { Pass, Replacement } from './rewriting.js';
import { commandsFrom, replaceCommands } from './rewriting.js';

/**
 * Each `getopts` gets a function of its own, which knows its letters.
 *
 *     while getopts ab: opt    →    OPTIND=1; next_option() { …; }; while next_option "$@"
 */
export const lowerGetopts: Pass = (job) => {
  const names = { letters: job.names.shared('option_letters'), index: job.names.shared('option_index') };
  let count = 0;
  const body = replaceCommands(job, (command, { hoist }) => {
    if (command.kind !== 'simple') return undefined;
    const call = readCall(command, job);
    if (call.kind !== 'builtin' || call.name !== 'getopts') return withReset(command, call, names.letters, job);
    const [, letters, variable, ...operands] = call.words;
    if (
      command.assignments.length > 0 ||
      !/^:?(?:[A-Za-z0-9]:?)*$/.test(letters?.literal ?? '?') ||
      !isName(variable?.literal ?? '')
    )
      return undefined;
    const name = job.names.fresh('next_option');
    count++;
    hoist(commandsFrom(functionFor(name, letters?.literal ?? '', variable?.literal ?? '', names), command, job));
    return commandsFrom(`${name} ${operands.length > 0 ? '@operands' : '"$@"'}`, command, job, { operands });
  });
  if (!body || count === 0 || job.context.form === 'session' || job.places.writesOf('OPTERR').length > 0)
    return undefined;
  return {
    ...body,
    statements: [...commandsFrom(`OPTIND=1 ${names.letters}=`, { start: 0, end: 0 }, job), ...body.statements],
  };
};

/** Assigning OPTIND also makes bash forget its place inside a word such as `-abc`, and a new local one starts at 1. */
function withReset(command: SimpleCommand, call: Call, letters: string, job: Job): Replacement {
  const resets =
    call.kind === 'nothing'
      ? command.assignments.some(({ name }) => name === 'OPTIND')
      : namesSetBy(call).includes('OPTIND');
  if (!resets) return undefined;
  const words = command.words.map((word) =>
    call.kind === 'local' && word.literal === 'OPTIND'
      ? assignmentWord({
          name: 'OPTIND',
          append: false,
          value: literalWord('1', word),
          start: word.start,
          end: word.end,
        })
      : word,
  );
  return [...commandsFrom(`${letters}=`, command, job), { ...command, words, redirects: [] }];
}

function functionFor(
  name: string,
  spelled: string,
  opt: string,
  { letters, index }: Readonly<Record<'letters' | 'index', string>>,
): string {
  const silent = spelled.startsWith(':');
  const fault = (mark: string, message: string): string =>
    silent ? `OPTARG=$${opt}; ${opt}='${mark}'` : `echo "${message} -- $${opt}" >&2; ${opt}='?'; unset OPTARG`;
  const [flags, valued] = [/\w(?!:)/g, /\w(?=:)/g].map((pattern) => spelled.match(pattern)?.join('|'));
  const done = `${opt}='?'; unset OPTARG; return 1`;
  const takeValue = `
    if [ -n "$${letters}" ]; then OPTARG=$${letters}; ${letters}=
    elif [ $# -gt 1 ]; then OPTARG=$2; OPTIND=$((OPTIND + 1))
    else ${fault(':', 'option requires an argument')}; fi`;
  return `${name}() {
    ${index}=1
    while ((${index} < OPTIND && $# > 0)); do shift; ${index}=$((${index} + 1)); done
    if [ -z "$${letters}" ]; then
      case \${1-} in
        --) OPTIND=$((OPTIND + 1)); ${done} ;;
        -?*) ${letters}=\${1#-} ;;
        *) OPTIND=$((${index})); ${done} ;;
      esac
    fi
    ${opt}=\${${letters}:0:1}
    ${letters}=\${${letters}#?}
    case $${opt} in
      ${flags ? `${flags}) unset OPTARG ;;` : ''}
      ${valued ? `${valued}) ${takeValue} ;;` : ''}
      *) ${fault('?', 'illegal option')} ;;
    esac
    if [ -z "$${letters}" ]; then OPTIND=$((OPTIND + 1)); fi
  }`;
}
