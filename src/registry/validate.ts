import { didYouMean } from '../diagnostics/suggest.js';
import { definitionError } from './shell.js';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

type Rule = readonly [what: string, holds: (value: unknown) => boolean];
const TEXT: Rule = ['a string', isText];
const RECORD: Rule = ['an object', isRecord];
const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];

const PARTS = { program: TEXT, options: RECORD, quote: FUNCTION, translate: FUNCTION, prepare: FUNCTION };
const PLATFORMS = { unix: RECORD, windows: RECORD };
const DEFINITION: Record<string, Rule> = {
  ...PARTS,
  extends: TEXT,
  description: TEXT,
  aliases: ['a list of strings', (value) => Array.isArray(value) && value.every(isText)],
  platforms: RECORD,
};

/** A config file has no type checker, so a mistyped part would otherwise be ignored in silence. */
export function validateDefinition(name: unknown, definition: unknown): void {
  if (typeof name !== 'string' || !/^[^\s/\\]+$/.test(name))
    throw definitionError(String(name), 'has no usable name', 'Give it one word without slashes.');
  if (!isRecord(definition))
    throw definitionError(name, 'has no definition', "Pass an object, such as { extends: 'posix' }.");
  checkFields(name, definition, DEFINITION);
  if (!isRecord(definition.platforms)) return;
  checkFields(name, definition.platforms, PLATFORMS);
  for (const parts of Object.values(definition.platforms)) if (isRecord(parts)) checkFields(name, parts, PARTS);
}

function checkFields(name: string, record: Record<string, unknown>, rules: Record<string, Rule>): void {
  for (const [field, value] of Object.entries(record)) {
    const rule = Object.hasOwn(rules, field) ? rules[field] : undefined;
    const known = Object.keys(rules);
    if (!rule)
      throw definitionError(
        name,
        `has the unknown field \`${field}\``,
        didYouMean(field, known) ?? `Use one of: ${known.join(', ')}.`,
      );
    if (value !== undefined && !rule[1](value))
      throw definitionError(name, `has a wrong \`${field}\``, `Make it ${rule[0]}.`);
  }
}
