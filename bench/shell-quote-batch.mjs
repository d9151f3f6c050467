// The loop of `--batch json` around shell-quote: a JSON string a line in, and one answer a line out.
import { readFileSync, writeSync } from 'node:fs';
import shellQuote from 'shell-quote';

function answer(line) {
  try {
    return { text: shellQuote.quote(shellQuote.parse(JSON.parse(line))), warnings: [], notes: [] };
  } catch ({ message }) {
    return { error: { message } };
  }
}

let output = '';
for (const line of readFileSync(0, 'utf8').trimEnd().split('\n')) {
  output += `${JSON.stringify(answer(line))}\n`;
  if (output.length < 1 << 16) continue;
  writeSync(1, output);
  output = '';
}
writeSync(1, output);
