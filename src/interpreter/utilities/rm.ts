import { type BigIntStats, rmdirSync } from 'node:fs';
import { systemCode } from '../../diagnostics/system.js';
import { Failure } from '../jumps.js';
import { defineUtility, quoted } from './shared/call.js';
import { statOf } from './shared/paths.js';
import { reasonToKeep, removeTree } from './shared/remove.js';

export const rm = defineUtility(
  { name: 'rm', options: { force: 'f', recursive: 'rR', dir: 'd', verbose: 'v' } },
  async (call) => {
    const { host, options } = call;
    if (!options.has('force')) call.requireOperands(1);
    const removed = async (path: string, stats: BigIntStats): Promise<void> => {
      if (options.has('verbose'))
        await host.write(`removed ${stats.isDirectory() ? 'directory ' : ''}${quoted(path)}\n`);
    };

    async function remove(path: string): Promise<void> {
      let stats: BigIntStats;
      try {
        stats = statOf(host, path, false);
      } catch (error) {
        if (options.has('force') && ['ENOENT', 'ENOTDIR'].includes(systemCode(error) ?? '')) return;
        throw error;
      }
      const reason = reasonToKeep(host, path);
      if (reason) throw new Failure(reason);
      if (!stats.isDirectory() || options.has('recursive')) return void (await removeTree(call, path, removed));
      if (!options.has('dir')) throw new Failure('it is a directory');
      rmdirSync(host.pathTo(path));
      await removed(path, stats);
    }

    for (const path of call.operands) await call.attempt(`cannot remove ${quoted(path)}`, () => remove(path));
  },
);
