// Bundles the library into dist/index.js.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { restoreConstants } from './constants.mjs';

/** In one file a late `require` spares no reading, and esbuild would put all that it reaches behind slow wrappers. */
const earlyImports = {
  name: 'early-imports',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const imports = [];
      const body = readFileSync(path, 'utf8').replace(/\brequire\(('\.[^']*\.js')\)/g, (_, module) => {
        const name = `late${imports.length}`;
        imports.push(`import * as ${name} from ${module};`);
        return name;
      });
      return { contents: [body, ...imports].join('\n'), loader: 'ts' };
    });
  },
};

export async function bundleLibrary(common) {
  const options = { entryPoints: ['src/index.ts'], outdir: 'dist', packages: 'external', write: false };
  const { outputFiles } = await build({ ...common, ...options, plugins: [earlyImports] });
  for (const { path, text } of outputFiles) writeFileSync(path, restoreConstants(text));
}
