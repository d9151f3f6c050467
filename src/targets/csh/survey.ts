import { classify, NO_FUNCTIONS } from '../../semantics/calls.js';
import type { Arithmetic, Assignment, Command, Script, WordPart } from '../../syntax/tree.js';
import { expressionsOf, walk } from '../../syntax/walk.js';

/** What a script does anywhere, as far as that decides how its other parts are written for csh. */
export interface Survey {
  /** Where each variable is last assigned other than by `export`. */
  readonly lastAssigned: Map<string, number>;
  /** The largest number that each variable is given; Infinity if it is also given something else. */
  readonly magnitudes: Map<string, number>;
  /** Variables of which an expansion asks whether they are set. */
  readonly tested: Set<string>;
  /** Some expansion assigns a variable, or can end the shell. */
  expansionsAct: boolean;
  changesHome: boolean;
}

export function surveyScript(script: Script): Survey {
  const survey: Survey = {
    lastAssigned: new Map(),
    magnitudes: new Map(),
    tested: new Set(),
    expansionsAct: false,
    changesHome: false,
  };
  const wholeCommands = new Set<Arithmetic>();
  walk(script.body, {
    command(command) {
      for (const expression of expressionsOf(command)) wholeCommands.add(expression);
      surveyCommand(command, survey);
    },
    part: (part) => surveyPart(part, survey),
    arithmetic(expression) {
      if (expression.kind !== 'assign' && expression.kind !== 'step') return;
      assigned(survey, expression.target.name, expression.target.start);
      survey.expansionsAct ||= !wholeCommands.has(expression);
    },
  });
  return survey;
}

function assigned(
  survey: Survey,
  name: string,
  offset: number,
  values: readonly (string | undefined)[] = [undefined],
): void {
  survey.lastAssigned.set(name, offset);
  for (const value of values) sized(survey, name, value);
}

function sized({ magnitudes }: Survey, name: string, value: string | undefined): void {
  const magnitude = /^-?\d+$/.test(value ?? '') ? Math.abs(Number(value)) : Infinity;
  magnitudes.set(name, Math.max(magnitudes.get(name) ?? 0, magnitude));
}

const literalOf = ({ append, value }: Assignment): string | undefined => (append ? undefined : value.literal);

function surveyCommand(command: Command, survey: Survey): void {
  if (command.kind === 'for')
    assigned(
      survey,
      command.name,
      command.start,
      command.words.map(({ literal }) => literal),
    );
  if (command.kind !== 'simple') return;
  const call = classify(command, NO_FUNCTIONS);
  const lasting =
    call.kind === 'nothing'
      ? command.assignments
      : call.kind === 'export'
        ? call.items.flatMap(({ assignment }) => assignment ?? [])
        : [];
  survey.changesHome ||= lasting.some(({ name }) => name === 'HOME');
  if (call.kind === 'nothing')
    for (const assignment of command.assignments)
      assigned(survey, assignment.name, assignment.start, [literalOf(assignment)]);
  else if (call.kind === 'export' || call.kind === 'local')
    for (const { name, assignment } of call.items) sized(survey, name, assignment && literalOf(assignment));
  else if (call.kind === 'set') survey.expansionsAct ||= call.options.nounset === true;
}

function surveyPart(part: WordPart, survey: Survey): void {
  if (part.kind !== 'parameter') return;
  const { name, operation } = part;
  if (!operation || !('orEmpty' in operation)) return;
  survey.tested.add(name);
  survey.expansionsAct ||= operation.kind === 'assign' || operation.kind === 'error';
  if (operation.kind === 'assign') assigned(survey, name, part.start);
}
