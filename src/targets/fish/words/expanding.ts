import type { Command } from '../../../syntax/tree.js';

/** What expanding the words of one command has done so far. */
export class Expanding {
  readonly command: Command | undefined;
  /** The command whose options and settings hold for it. */
  readonly site: Command | undefined;
  /** Commands that have to run before it. */
  steps: string[] | undefined = undefined;
  /** One of them declares a local variable, which must not stay behind in a shell that the text is pasted into. */
  declares = false;
  /** The substitution that sets `$status` last. `hidden` is a helper that follows one of the line's own. */
  ran: 'nothing' | 'helper' | 'command' | 'hidden' = 'nothing';
  /** The variable that stands for `$?`. */
  savedStatus: string | undefined = undefined;
  /** Inside an operand that bash may skip, from which no step can be moved out. */
  lazy = false;
  /** The status of a substitution becomes that of the command, as in `x=$(…)`. */
  wantsStatus = false;

  constructor(command?: Command, outer?: Expanding) {
    this.command = command;
    this.site = command ?? outer?.site;
  }

  ranHelper(): void {
    if (this.ran === 'nothing') this.ran = 'helper';
    else if (this.ran === 'command') this.ran = 'hidden';
  }

  get ranCommand(): boolean {
    return this.ran !== 'nothing' && this.ran !== 'helper';
  }
}
