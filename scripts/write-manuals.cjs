const { mkdirSync, writeFileSync } = require('node:fs');

exports.usesLoader = true;
const { loadCli } = require('../bin/shellport.js');

mkdirSync('dist/man', { recursive: true });
for (const [name, text] of Object.entries(loadCli().manualPages())) writeFileSync(`dist/man/${name}`, text);
