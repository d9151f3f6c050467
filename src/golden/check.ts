import { existsSync, readFileSync } from 'node:fs';
import { ShellportError } from '../diagnostics/diagnostic.js';
import { readScript } from '../input/files.js';
import { writeAtomically } from '../input/overwrite.js';
import { listShells } from '../registry/registry.js';
import { resolveTarget } from '../registry/target.js';
import { attemptTranslation } from '../verbs/attempt.js';
import { hasForm } from '../verbs/forms.js';
import { goldenPathOf } from './files.js';
import {
  comparable,
  diagnosticLine,
  formatGolden,
  headingOf,
  parseGolden,
  type Section,
  textLines,
  type Variant,
} from './format.js';

export interface CheckOptions extends Partial<Omit<Variant, 'shell'>> {
  /** The default is the golden file's own targets, or all of them for a new one. */
  readonly shells: readonly string[] | undefined;
  readonly update: boolean;
  readonly encoding: string | undefined;
}

export interface Difference {
  readonly heading: string;
  readonly stored: readonly string[];
  readonly actual: readonly string[];
}

export interface Checked {
  readonly golden: string;
  readonly status: 'same' | 'different' | 'written';
  readonly differences: readonly Difference[];
}

/** Compares a fixture with its golden file, or brings that up to date. */
export function checkFixture(fixture: string, options: CheckOptions): Checked {
  const golden = goldenPathOf(fixture);
  const line = readScript({ path: fixture, encoding: options.encoding });
  const text = existsSync(golden)
    ? readScript({ path: golden, encoding: undefined }, Number.POSITIVE_INFINITY)
    : undefined;
  const { sections, wellFormed } = parseGolden(text ?? '', golden);
  if (!wellFormed && !options.update) {
    const message = `${golden} ${text === undefined ? 'is missing' : 'is not a golden file that shellport wrote'}`;
    throw new ShellportError({
      code: 'golden',
      message,
      hint: 'Write it with --update, and read it before you commit it.',
    });
  }

  const stored = new Map(sections.map((section) => [headingOf(section.variant), section]));
  const actual = variantsToCheck(sections, options).map((variant) => translateSection(line, variant));
  if (options.update) {
    for (const section of actual) stored.set(headingOf(section.variant), section);
    const updated = formatGolden([...stored.values()]);
    if (updated === `${text}\n`) return { golden, status: 'same', differences: [] };
    const crlf = text !== undefined && readFileSync(golden).includes('\r\n');
    writeAtomically(golden, crlf ? updated.replaceAll('\n', '\r\n') : updated);
    return { golden, status: 'written', differences: [] };
  }
  const differences = actual
    .map(({ variant, lines }) => ({
      heading: headingOf(variant),
      stored: stored.get(headingOf(variant))?.lines ?? [],
      actual: lines,
    }))
    .filter((pair) => pair.stored.map(comparable).join('\n') !== pair.actual.map(comparable).join('\n'));
  return { golden, status: differences.length > 0 ? 'different' : 'same', differences };
}

function variantsToCheck(sections: readonly Section[], options: CheckOptions): Variant[] {
  const { shells, platform = 'unix', idiomatic = false, fallback = false, as = 'command' } = options;
  const own = sections.map(({ variant }) => variant);
  const known = own.length > 0 ? own.map(({ shell }) => shell) : listShells().map(({ name }) => name);
  const names = shells ?? known.filter((name) => hasForm(resolveTarget(name, platform).shell, as));
  const asked = options.platform !== undefined || options.as !== undefined || idiomatic || fallback;
  return [...new Set(names)].flatMap((shell) => {
    const recorded = asked ? [] : own.filter((variant) => variant.shell === shell);
    return recorded.length > 0 ? recorded : [{ shell, platform, idiomatic, fallback, as }];
  });
}

function translateSection(line: string, variant: Variant): Section {
  const result = attemptTranslation(line, variant);
  if ('error' in result) return { variant, lines: [diagnosticLine('refused', result.error)] };
  return {
    variant,
    lines: [...textLines(result.text), ...result.warnings.map((warning) => diagnosticLine('warning', warning))],
  };
}
