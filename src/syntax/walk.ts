import type {
  Arithmetic,
  Assignment,
  Block,
  Command,
  Condition,
  Link,
  Operation,
  Pipeline,
  Redirect,
  Statement,
  Subscript,
  Word,
  WordPart,
} from './tree.js';

/** Each callback runs before the node's children are visited. */
export interface Visitor {
  /** Takes over the body of a command or process substitution, which is then not visited. */
  enter?(body: Block): void;
  statement?(statement: Statement): void;
  command?(command: Command): void;
  /** Runs once the body of a function has been visited. */
  afterFunction?(): void;
  word?(word: Word): void;
  /** The parts of a literal word are left out. */
  part?(part: WordPart): void;
  arithmetic?(expression: Arithmetic): void;
}

export const pipelinesOf = ({ first, rest }: Statement): Pipeline[] =>
  rest.length === 0 ? [first] : [first, ...rest.map((link) => link.pipeline)];

export const lastPipelineOf = ({ first, rest }: Statement): Pipeline => rest.at(-1)?.pipeline ?? first;

/** Visits everything below a block, the insides of substitutions too. */
export function walk(block: Block, visitor: Visitor): void {
  const { statements } = block;
  // Every analysis comes through here, and counting is several times quicker than iterating.
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index] as Statement;
    const { first, rest } = statement;
    visitor.statement?.(statement);
    walkStages(first, visitor);
    for (let link = 0; link < rest.length; link++) walkStages((rest[link] as Link).pipeline, visitor);
  }
}

export function walkNode(node: Block | Command, visitor: Visitor): void {
  if ('statements' in node) walk(node, visitor);
  else walkCommand(node, visitor);
}

function walkStages({ commands }: Pipeline, visitor: Visitor): void {
  for (let index = 0; index < commands.length; index++) walkCommand(commands[index] as Command, visitor);
}

export function walkCommand(command: Command, visitor: Visitor): void {
  visitor.command?.(command);
  if (command.kind === 'simple') {
    const { assignments, words, redirects } = command;
    for (let index = 0; index < assignments.length; index++)
      walkWord((assignments[index] as Assignment).value, visitor);
    const seesLiterals = visitor.word !== undefined;
    for (let index = 0; index < words.length; index++) {
      const word = words[index] as Word;
      if (seesLiterals || word.literal === undefined) walkWord(word, visitor);
    }
    if (redirects.length > 0)
      for (const redirect of redirects) for (const word of wordsOfRedirect(redirect)) walkWord(word, visitor);
    return;
  }
  if (command.kind === 'function') {
    walkCommand(command.body, visitor);
    visitor.afterFunction?.();
  }
  walkExpansions(command, visitor);
  for (const block of blocksOf(command)) walk(block, visitor);
}

/** Visits the words and expressions that a command expands itself. */
export function walkExpansions(command: Command, visitor: Visitor): void {
  for (const word of wordsOf(command)) walkWord(word, visitor);
  for (const expression of expressionsOf(command)) walkArithmetic(expression, visitor);
}

export function walkWord(word: Word, visitor: Visitor): void {
  visitor.word?.(word);
  if (word.literal !== undefined) return;
  const { parts } = word;
  for (let index = 0; index < parts.length; index++) walkPart(parts[index] as WordPart, visitor);
}

export function walkPart(part: WordPart, visitor: Visitor): void {
  visitor.part?.(part);
  switch (part.kind) {
    case 'text':
    case 'wildcard':
    case 'tilde':
    case 'keys':
    case 'names':
      return;
    case 'substitution':
    case 'process':
      return void (visitor.enter ? visitor.enter(part.body) : walk(part.body, visitor));
    case 'arithmetic':
      return void walkArithmetic(part.expression, visitor);
    case 'parameter':
    case 'elements':
      return void (part.operation && walkOperation(part.operation, visitor));
    case 'element':
      walkSubscript(part.subscript, visitor);
      return void (part.operation && walkOperation(part.operation, visitor));
    case 'indirect':
      walkPart(part.holder, visitor);
      return void (part.operation && walkOperation(part.operation, visitor));
    case 'transform':
      return void walkPart(part.subject, visitor);
    case 'extended-glob':
      for (const inner of part.alternatives.flat()) walkPart(inner, visitor);
      return;
    case 'array':
    case 'element-value':
      for (const { subscript, value } of part.kind === 'array' ? part.items : [part]) {
        if (subscript) walkSubscript(subscript, visitor);
        walkWord(value, visitor);
      }
      return;
    default:
      part satisfies never;
  }
}

function walkSubscript({ key, index }: Subscript, visitor: Visitor): void {
  if (index) walkArithmetic(index, visitor);
  else walkWord(key, visitor);
}

function walkOperation(operation: Operation, visitor: Visitor): void {
  for (const word of operandsOf(operation)) walkWord(word, visitor);
  if (operation.kind === 'slice')
    for (const bound of [operation.offset, operation.length]) if (bound) walkArithmetic(bound, visitor);
}

export function walkArithmetic(expression: Arithmetic, visitor: Visitor): void {
  visitor.arithmetic?.(expression);
  if (expression.kind === 'variable') walkPart(expression.parameter, visitor);
  else if (expression.kind === 'expansion') walkPart(expression.part, visitor);
  else if (expression.kind === 'pasted') walkWord(expression.word, visitor);
  else if ('element' in expression) walkPart(expression.element, visitor);
  else if (expression.kind === 'step' || (expression.kind === 'assign' && expression.operator))
    walkPart(expression.target, visitor);
  for (const child of subexpressionsOf(expression)) walkArithmetic(child, visitor);
}

/** The words that a command expands itself, leaving out those of its blocks. */
export function wordsOf(command: Command): Word[] {
  const redirected: Word[] = [];
  for (const redirect of command.redirects) redirected.push(...wordsOfRedirect(redirect));
  switch (command.kind) {
    case 'simple':
      return [...command.assignments.map(({ value }) => value), ...command.words, ...redirected];
    case 'for':
    case 'select':
      return [...command.words, ...redirected];
    case 'case':
      return [command.subject, ...command.items.flatMap(({ patterns }) => patterns), ...redirected];
    case 'test':
      return [...wordsOfCondition(command.condition), ...redirected];
    case 'group':
    case 'subshell':
    case 'if':
    case 'while':
    case 'arithmetic-for':
    case 'arithmetic-command':
    case 'function':
      return redirected;
  }
}

export function blocksOf(command: Command): Block[] {
  switch (command.kind) {
    case 'if':
      return [
        ...command.branches.flatMap(({ condition, body }) => [condition, body]),
        ...(command.otherwise ? [command.otherwise] : []),
      ];
    case 'while':
      return [command.condition, command.body];
    case 'case':
      return command.items.map(({ body }) => body);
    case 'group':
    case 'subshell':
    case 'for':
    case 'select':
    case 'arithmetic-for':
      return [command.body];
    case 'simple':
    case 'test':
    case 'arithmetic-command':
    case 'function':
      return [];
  }
}

/** The blocks of a command, without its conditions. */
export function bodiesOf(command: Command): Block[] {
  if (command.kind === 'while') return [command.body];
  if (command.kind !== 'if') return blocksOf(command);
  return [...command.branches.map(({ body }) => body), ...(command.otherwise ? [command.otherwise] : [])];
}

export function expressionsOf(command: Command): Arithmetic[] {
  if (command.kind === 'arithmetic-command') return [command.expression];
  if (command.kind !== 'arithmetic-for') return [];
  return [command.initial, command.condition, command.step].filter((expression) => expression !== undefined);
}

export function wordsOfRedirect(redirect: Redirect): Word[] {
  if (redirect.kind === 'file') return [redirect.target];
  if (redirect.kind === 'here-document') return [redirect.body];
  if (redirect.kind === 'named') return wordsOfRedirect(redirect.inner);
  return 'word' in redirect ? [redirect.word] : [];
}

/** The single tests inside `[[ ]]`. */
export function primariesOf(condition: Condition): Extract<Condition, { kind: 'unary' | 'binary' }>[] {
  if (condition.kind === 'not') return primariesOf(condition.operand);
  return 'operands' in condition ? condition.operands.flatMap(primariesOf) : [condition];
}

const wordsOfCondition = (condition: Condition): Word[] =>
  primariesOf(condition).flatMap((test) => (test.kind === 'unary' ? [test.operand] : [test.left, test.right]));

function operandsOf(operation: Operation): Word[] {
  if (operation.kind === 'replace') return [operation.pattern, operation.replacement];
  if (operation.kind === 'trim') return [operation.pattern];
  if (operation.kind === 'case' && operation.only) return [operation.only];
  return 'word' in operation ? [operation.word] : [];
}

function subexpressionsOf(expression: Arithmetic): Arithmetic[] {
  switch (expression.kind) {
    case 'parentheses':
      return [expression.inner];
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'ternary':
      return [expression.condition, expression.yes, expression.no];
    case 'assign':
    case 'assign-element':
      return [expression.value];
    case 'number':
    case 'variable':
    case 'expansion':
    case 'step':
    case 'element':
    case 'pasted':
      return [];
  }
}
