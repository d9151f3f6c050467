// Lets Node load the source as it is: TypeScript, and the targets' helper files as text.
const { readFileSync } = require('node:fs');

require('tsx/cjs');

for (const ending of ['.fish', '.nu', '.ps1', '.csh', '.sh'])
  require.extensions[ending] = (module, path) => {
    module.exports = readFileSync(path, 'utf8');
  };
