import type { SimpleCommand } from '../../../syntax/tree.js';
import { pipelinesOf, type Visitor, walk, walkCommand } from '../../../syntax/walk.js';
import type { Rewrite } from './rewrite.js';

/** Some shells let a `!`, and yash also an `if` without `else`, change the status that a `return` inside it gave. */
export function checkReturns({ job, flavour }: Rewrite): void {
  if (!job.script.definesFunctions || !job.uses.script.calls.has('return')) return;
  const eachReturn = (check: (command: SimpleCommand) => void): Visitor => ({
    enter: () => {},
    command: (command) => void (command.kind === 'simple' && command.words[0]?.literal === 'return' && check(command)),
  });
  const inside = (construct: string): Visitor =>
    eachReturn((at) =>
      job.warn(at, 'exit-status', `in ${flavour.shell} the \`${construct}\` around this can change its status`),
    );
  const tested = eachReturn((at) => {
    if (at.words[1]?.literal !== '0')
      job.warn(at, 'exit-status', 'a list goes on after this, so in ksh93 `set -e` lets the call fail', 'Use `if`.');
  });
  walk(job.script.body, {
    statement(statement) {
      for (const { negated, commands } of pipelinesOf(statement))
        if (negated && commands.length === 1) walkCommand(commands[0], inside('!'));
      if (flavour.mayBe('ksh') && job.variables.options.errexit)
        for (const { commands } of pipelinesOf(statement).slice(0, -1))
          if (commands !== statement.first.commands || commands[0].kind !== 'simple') walkCommand(commands[0], tested);
    },
    command(command) {
      if (command.kind === 'if' && !command.otherwise && flavour.mayBe('yash'))
        for (const { condition } of command.branches) walk(condition, inside('if'));
    },
  });
}
