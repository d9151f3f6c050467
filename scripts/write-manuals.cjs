const { mkdirSync, writeFileSync } = require('node:fs');

exports.usesLoader = true;
const { load } = require('../bin/shellport.js');

mkdirSync('dist/man', { recursive: true });
for (const [name, text] of Object.entries(load('./main.js').manualPages())) writeFileSync(`dist/man/${name}`, text);
