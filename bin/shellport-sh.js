#!/usr/bin/env node
exports.usesLoader = true;
require('./shellport.js').start('sh');
