// Brings the binaries in prebuilds/ up to date, and checks them.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../project.mjs';
import { inParallel } from '../shell.mjs';
import { prebuildPath, sizeOf } from '../targets.mjs';
import { isInstalled, tool } from '../tools.mjs';
import { crossBuild, isUpToDate } from './cross-build.mjs';
import { inspect } from './inspect.mjs';

const isAbsent = (program) => spawnSync(program, ['--version']).error !== undefined;

/** What the user must do before a build can start. */
export function unmetNeeds() {
  return [
    `${process.platform}-${process.arch}` !== 'linux-x64' &&
      'This needs Linux x64. On another system, use the prebuild workflow: see docs/releasing.md.',
    ['llvm-nm-19', 'llvm-objdump-19', 'llvm-readobj-19'].some(isAbsent) &&
      'LLVM 19 checks the binaries. On Debian or Ubuntu, run: sudo apt-get install llvm-19',
    !isInstalled('zig') &&
      isAbsent('micromamba') &&
      'micromamba fetches the Zig compiler. Install it as https://mamba.readthedocs.io describes.',
  ].filter(Boolean);
}

export async function buildBinaries(targets) {
  const start = performance.now();
  let done = 0;
  const say = (text) => {
    const seconds = ((performance.now() - start) / 1000).toFixed(0);
    console.error(`[${done}/${targets.length}, ${seconds} s] ${text}`);
  };
  if (!isInstalled('zig')) say('fetching Zig');
  await tool('zig');
  await inParallel(targets, async (target) => {
    const isFresh = isUpToDate(target);
    if (!isFresh) await crossBuild(target, (step) => say(`${target}: ${step}`));
    await inspect(target, join(root, prebuildPath(target)));
    done++;
    say(`${target}: ${isFresh ? 'up to date' : 'built'} and checked, ${sizeOf(target)}`);
  });
}
