import type { ShellOptions } from '../../semantics/calls.js';
import type { Command, WordPart } from '../../syntax/tree.js';
import type { Facts } from '../facts.js';
import { narrowsPath } from '../flow/assignments.js';
import type { Binding } from '../flow/bindings.js';
import { DEFAULT_SEPARATORS, keyOf, NARROWED, separatorsOf, settingOf, switchOf } from '../flow/flow.js';

/** A command, or a use of a variable in one. */
export type Site = Command | WordPart;

const LOCALES = ['LC_ALL', 'LC_CTYPE', 'LANG'];

/** How the shell is set as a command starts: its options, IFS, PATH and locale. */
export class Settings {
  private readonly facts: Facts;

  constructor(facts: Facts) {
    this.facts = facts;
  }

  /** True or false if the option is so each time, and nothing if only the run can tell. */
  option(name: keyof ShellOptions, site: Site): boolean | undefined {
    if (this.facts.script.plain || !this.facts.variables.options[name]) return false;
    return this.isDead(site) || settingOf(this.bindingAt(site, switchOf(name)));
  }

  /** The same as the command ends, which is when `set -e` counts. */
  optionAfter(name: keyof ShellOptions, command: Command): boolean | undefined {
    if (this.facts.script.plain || !this.facts.variables.options[name]) return false;
    const { points, ends } = this.facts.variables.traced();
    const [frame, state] = [points.get(command)?.frame, ends.get(command)];
    return frame && state ? settingOf(frame.recall(state, switchOf(name))) : this.option(name, command);
  }

  /** The characters at which bash splits words, if they are known. An unset IFS counts as the default. */
  separators(site: Site): string | undefined {
    if (!this.changes('IFS') || this.isDead(site)) return DEFAULT_SEPARATORS;
    return separatorsOf(this.bindingAt(site, 'IFS').value);
  }

  /** May PATH lack the system's programs here? With `own`, an assignment in front of the command counts too. */
  narrowsPath(command: Command, own = false): boolean {
    if (own && command.kind === 'simple' && command.assignments.some(narrowsPath)) return true;
    return this.changes('PATH') && settingOf(this.bindingAt(command, NARROWED)) !== false;
  }

  /** May the script have chosen a locale such as `C`, in which bash counts bytes and not characters? */
  countsBytes(site: Site): boolean {
    return LOCALES.some((name) => {
      const { own, outlines } = this.changes(name) ? this.bindingAt(site, name).value : { own: 0, outlines: [] };
      return own !== 0 && outlines.some((outline) => !/^\0?$|\.utf-?8$/i.test(outline));
    });
  }

  /** The same where it matters only for a value beyond ASCII, which `--idiomatic` rules out. */
  mayCountBytes(site: Site): boolean {
    return !this.facts.assumes.valuesArePlain && this.countsBytes(site);
  }

  private changes(name: string): boolean {
    return !this.facts.script.plain && this.facts.variables.usage(name).value !== undefined;
  }

  private commandAt(site: Site): Command | undefined {
    if ('redirects' in site) return site;
    return site.kind === 'parameter' || 'array' in site
      ? this.facts.variables.traced().commands.get(keyOf(site))
      : undefined;
  }

  /** A command of the script that never runs. Any answer is right for it. */
  private isDead(site: Site): boolean {
    return 'redirects' in site && this.facts.places.has(site) && !this.facts.course.reaches(site);
  }

  private bindingAt(site: Site, name: string): Binding {
    const [flow, command] = [this.facts.variables.traced(), this.commandAt(site)];
    return command ? flow.bindingAt(command, name) : flow.anywhere(name);
  }
}
