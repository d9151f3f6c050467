import { type Risk, spells, starting } from '../../../analysis/risks.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { checkPushed } from '../../../lower/directory-stack.js';
import { discardsOutput } from '../../../lower/rewriting.js';
import type { CallOf, OtherBuiltin } from '../../../semantics/calls.js';
import { quotedWord } from '../../../syntax/nodes.js';
import { makeParameter, makeWord, outlineOf, text } from '../../../syntax/parts.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { refuseBuiltin } from '../../../translation/refusals.js';
import { mayGoBack } from '../../shared/directories.js';
import { builtin, type Code, inert, NOTHING, program, stateChange, subshell } from '../code.js';
import type { Streams } from '../commands/redirects.js';
import { planStreams, redirect, withoutOutput } from '../commands/redirects.js';
import { asDirectory } from '../guards.js';
import { list } from '../printer.js';
import type { Steps } from '../steps.js';
import { movesHome } from '../variables/storage.js';
import { printFields } from '../words/fields.js';

export function printCd(call: CallOf<'cd'>, command: SimpleCommand, steps: Steps): Code {
  const { printer, job, flavor } = steps;
  const { start, end, redirects } = command;
  if (call.physical) job.refuse(command, 'builtin', `${flavor} has no \`cd -P\``, 'Write `cd "$(realpath DIR)"`.');

  const target = call.previous ? makeWord([makeParameter('OLDPWD', { start, end })], start, end) : call.target;
  if (target && !call.endsOptions) checkOperand(target, starting('-', /^-./s), steps);
  const [first, second] = (target && !job.assumes.builtinsAgree && cutBeforeParent(target, job)) || [target];
  const back = first && mayGoBack(first, job) ? steps.keep('back', '0') : undefined;
  const directory = first && back ? asDirectory(first, steps, back) : printDirectory(first, steps);
  const goOn = steps.branch(() => second && steps.add(stateChange(`cd ${printDirectory(second, steps)}`)));
  // A `cd` that fails ends the line, so the second needs no `&&`.
  const change = list([stateChange(`cd ${directory}`.trimEnd()), goOn]);
  const streams = planStreams(redirects, steps);

  const pwd = inert(program('pwd -L'));
  const report = call.previous ? pwd : back ? printer.when(`$${back}`, pwd) : undefined;
  // A file is opened where the `cd` starts, so the subshell that tries it also reports into that.
  const isRedirected = streams !== undefined && streams.output !== 1;
  const codes = changeDirectory(change, streams, steps, isRedirected ? report : undefined);
  const code = printer.all(report && !isRedirected ? [...codes, report] : codes);
  if (!target || call.previous || !mayBeEmpty(target, steps)) return code;
  // bash stays where it is.
  return printer.chain(subshell(builtin(`exit (x${directory} != x)`)), '||', code);
}

/** csh takes a quoted value for a directory whatever it starts with. */
function checkOperand(target: Word, option: Risk, { job, flavor }: Steps): void {
  if (target.literal === undefined && spells(job.variables.valueOfWord(target), option))
    job.warn(
      target,
      'builtin',
      `bash may read this value as an option, and ${flavor} as a directory`,
      'Write `./` before it.',
    );
}

/** `a/../b` as `a/` and `../b`, since only a `..` at the start can be taken off the path that led here. */
function cutBeforeParent(target: Word, job: Job): [Word, Word] | undefined {
  const { parts, start, end } = target;
  const index = parts.findIndex((part) => part.kind === 'text' && part.value.includes('..'));
  const part = parts[index];
  const cut = part?.kind === 'text' ? part.value.search(/(?<=\/)\.\.(?:\/|$)/) : -1;
  if (
    part?.kind !== 'text' ||
    cut !== part.value.indexOf('..') ||
    index < parts.length - 1 ||
    shapeOf(target, job) !== 'one'
  )
    return undefined;
  const before = makeWord([...parts.slice(0, index), text(part.value.slice(0, cut), true)], start, end);
  return [before, quotedWord(part.value.slice(cut), target)];
}

/** A `cd`, `pushd` or `popd` that fails ends the whole line in csh, so a subshell tries it first. OLDPWD is set after it. */
function changeDirectory(change: Code, streams: Streams | undefined, steps: Steps, report?: Code): Code[] {
  const { job, printer, place } = steps;
  const tries = streams || (!place.mayAbort && (place.tested || !job.assumes.filesOpen));
  const trial = subshell(list([change, report ?? NOTHING]));
  const codes = [...(tries ? [redirect(trial, report ? streams : withoutOutput(streams), steps)] : []), change];
  if (!printer.keepsPreviousDirectory) return codes;
  return [...codes, stateChange(`setenv OLDPWD $${steps.keep('old_directory', '$cwd:q')}:q`)];
}

function mayBeEmpty(target: Word, { job }: Steps): boolean {
  if (target.literal !== undefined) return target.literal === '';
  return !job.assumes.valuesAreWords && shapeOf(target, job) === 'one' && !job.variables.valueOfWord(target).nonEmpty;
}

function printDirectory(target: Word | undefined, steps: Steps): string {
  const { job, flavor } = steps;
  if (!target) return movesHome(steps.place) ? '$HOME:q' : '';
  const [first, ...rest] = target.parts;
  const names = first?.kind === 'text' && !job.assumes.builtinsAgree ? first.value.split('/') : [];
  const complete = rest.length === 0 ? names : names.slice(0, -1);
  const others = complete.findIndex((name) => name !== '..');
  const ups = others < 0 ? complete.length : others;
  const remainder = [text(names.slice(ups).join('/'), true), ...rest];
  const spelled = (ups > 0 ? remainder : target.parts)
    .map((part) => (part.kind === 'text' ? part.value : 'x'))
    .join('');
  if (!job.assumes.builtinsAgree && `/${spelled}/`.includes('/../'))
    job.warn(
      target,
      'builtin',
      `after a symbolic link, \`..\` leads back in bash, and to the parent of the link's target in ${flavor}`,
    );
  if (ups === 0) return asDirectory(target, steps);

  // bash takes `..` off the path that it came by. A path with no slash left would make bsd-csh skip the `:q`.
  const base = ups === 1 ? 'cwd' : steps.keep('directory', `${'/'.repeat(ups - 1)}$cwd:q`);
  const below = printFields(makeWord([text('/', true), ...remainder], target.start, target.end), steps);
  return `\${${base}${':h'.repeat(ups)}:q}${below}`;
}

export const usesStack = ({ name }: OtherBuiltin): boolean => name === 'pushd' || name === 'popd' || name === 'dirs';

/** csh has the same stack. */
export function printStackCommand(call: OtherBuiltin, command: SimpleCommand, steps: Steps): Code {
  const { printer, job, flavor } = steps;
  const { name } = call;
  const [target, ...others] = call.words.slice(1);
  const understood = name === 'pushd' ? target && others.length === 0 && !/^[-+]/.test(outlineOf(target)) : !target;
  if (!understood) return refuseBuiltin(call, job, flavor);
  if (target) checkPushed(target, job);
  if (target) checkOperand(target, starting('-+'), steps);
  const change = stateChange(`${name}${target ? ` ${printDirectory(target, steps)}` : ''} > /dev/null`);
  const quiet = discardsOutput(command);
  const streams = quiet && command.redirects.length === 1 ? undefined : planStreams(command.redirects, steps);
  const codes = name === 'dirs' ? [] : changeDirectory(change, streams, steps);
  if (!quiet) {
    // csh's own listing ends with a blank.
    const stack = printer.shared('stack');
    const listing = `set ${stack} = "\`dirs\`"; \\echo $${stack}:x`;
    codes.push(redirect(subshell(builtin(listing)), streams, steps));
  }
  return printer.all(codes);
}
