import type { FunctionDefinition, Span, Word } from '../../syntax/tree.js';
import { type Code, combine, Rank } from './code.js';
import { printCommand } from './control.js';
import { printBlock } from './lists.js';
import type { DefinedFunction, Place, Shell } from './place.js';
import { catchJump, succeed } from './status.js';
import type { Steps } from './steps.js';
import { printList } from './words.js';

/** csh has no functions. The body is printed at its first call, as a text for `eval`. */
export function defineFunction(definition: FunctionDefinition, place: Place): Code {
  const { printer, functions, shell, conditional } = place;
  const { name, body } = definition;
  if (functions.has(name) || shell.parent || conditional)
    printer.job.refuse(
      definition,
      'function',
      `${printer.flavor} has no functions, and can stand in only for one that is defined once, whatever happens`,
      'Define it at the top of the script.',
    );
  functions.set(name, { body, argumentList: printer.fresh(`${name}_args`), versions: new Map() });
  return succeed(place);
}

export function callFunction(name: string, words: readonly Word[], at: Span, steps: Steps): Code {
  const { place } = steps;
  const { printer, shell, tested } = place;
  const { job, flavor } = printer;
  const defined =
    place.functions.get(name) ??
    job.refuse(at, 'function', `\`${name}\` is called before it is defined`, 'Define it first.');
  if (place.renamed.size > 0)
    job.refuse(at, 'function', `in ${flavor} a function cannot see the local variables of its caller`);
  steps.add(`set ${steps.own(defined.argumentList)} = ${printList(words.slice(1), steps)}`);

  const { errexit, nounset, pipefail } = shell.options;
  const version = [errexit && !tested, nounset, pipefail].map(Boolean).join();
  if (!defined.versions.has(version)) {
    defined.versions.set(version, undefined);
    defined.versions.set(version, printBody(defined, place));
  }
  const code =
    defined.versions.get(version) ??
    job.refuse(at, 'function', `in ${flavor} a function cannot call itself`, 'Use a loop.');

  return { ...combine(`eval ${printer.define(code.text, name)}`, Rank.command, [code]), builtin: true };
}

const topShell = (shell: Shell): Shell => (shell.parent ? topShell(shell.parent) : shell);

function printBody({ body, argumentList }: DefinedFunction, caller: Place): Code {
  const top = topShell(caller.shell);
  const returnFlag = caller.printer.fresh('return');
  const place: Place = {
    ...caller,
    shell: { parent: top, options: caller.shell.options, exported: new Set(), helpers: top.helpers },
    frame: { argumentList, returnFlag },
    loops: [],
    renamed: new Map(),
    previous: 'lost',
    ends: 'function',
    nested: false,
    conditional: false,
    observed: true,
    mayAbort: false,
    piped: false,
    beforePipe: false,
  };
  const code =
    body.kind === 'group' && body.redirects.length === 0 ? printBlock(body.body, place) : printCommand(body, place);
  return catchJump(code, returnFlag, place);
}
