#!/usr/bin/env node
// Loads the built CLI from the bytecode that the build saved. Compiling it takes longer than all the rest of a call.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

/** Bytecode fits one build of Node. Under any other its file is not found, and the chunk is compiled as usual. */
const BYTECODE_SUFFIX = `-${process.version}-${process.platform}-${process.arch}.bin`;

/** @type {Map<string, { script: Script, bytecodePath: string, exported: unknown }>} */
const chunks = new Map();

/** @param {string} path */
function readBytecode(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** @param {string} name A chunk if it is relative, and else one of Node's modules. */
function load(name) {
  if (!name.startsWith('./')) return require(name);
  if (!chunks.has(name)) {
    const filename = `${__dirname}/../dist/cli/${name.slice(2)}`;
    const bytecodePath = filename + BYTECODE_SUFFIX;
    const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: readBytecode(bytecodePath) });
    // A chunk is one function. Code in a `Script` cannot call `import()` itself, so it is handed that too.
    chunks.set(name, { script, bytecodePath, exported: script.runInThisContext()(load, (url) => import(url)) });
  }
  return chunks.get(name).exported;
}

/** @param {'main' | 'sh'} program */
async function start(program) {
  process.exitCode = await load('./main.js')[program](process.argv.slice(2));
}

// For shellport-sh.js and scripts/save-bytecode.cjs, which set `usesLoader`. To require it otherwise is to run it.
module.exports = { chunks, load, start };

if (!module.parent?.exports.usesLoader) start('main');
