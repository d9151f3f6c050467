import type { Dialect } from '../../registry/dialect.js';
import { handOver } from '../sh/hand-over.js';
import { asCommandText } from '../sh/invoke.js';
import { encodeScript } from './encode.js';
import { quotePortable } from './quote.js';

export const portable: Dialect = {
  description: 'text that every Unix login shell reads alike',
  program: 'sh',
  aliases: ['elvish', 'xonsh', 'rc'],
  readsAllBash: true,
  quote: quotePortable,
  print(script, job) {
    const [shell, option, text] = handOver(script.source, job.context);
    return `${shell} ${option} ${encodeScript(job.bounded(text, { start: 0, end: 0 }))}`;
  },
  // elvish and nu have no `&&`.
  invoke: ({ program, flags, text }) => [program, ...flags, '-c', asCommandText(text)],
};
