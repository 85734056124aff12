// Builds any target's binary on Linux x64, from the sources and flags of binding.gyp.
//
// Zig is the one compiler, since it brings the headers and the C library stubs of every target. It
// links its own C++ library into the binary, so that the binary needs only Node-API and the system's
// C library. Zig builds that C++ library once for each target, which takes a few minutes.
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { compilerFlags, root, sources } from '../project.mjs';
import { run } from '../shell.mjs';
import { ENTRY_POINTS, OLDEST, prebuildPath } from '../targets.mjs';
import { tool } from '../tools.mjs';

const SYSTEMS = {
  glibc: `linux-gnu.${OLDEST.GLIBC}`,
  musl: 'linux-musl',
  darwin: `macos.${OLDEST.macOS}`,
  win32: 'windows-gnu',
};
const CPUS = {
  // Zig turns off 512-bit vectors even in functions that ask for AVX-512. This alone enables no instruction.
  x64: ['x86_64', '-mcpu=baseline+evex512'],
  arm64: ['aarch64', '-mcpu=baseline'],
};

/** For each platform: more flags for the compiler, and a function that gives more inputs for the linker. */
const PLATFORMS = {
  linux: {
    flags: [],
    linkerInputs(folder) {
      const script = join(folder, 'exports.map');
      writeFileSync(script, `{ global: ${ENTRY_POINTS.join('; ')}; local: *; };`);
      return [`-Wl,--version-script=${script}`];
    },
  },
  // inspect.mjs says why the header needs padding.
  darwin: {
    flags: [],
    linkerInputs: () => ['-Wl,-undefined,dynamic_lookup', '-Wl,-headerpad,0x100'],
  },
  win32: {
    // This makes each call of Node-API go through a pointer, which windows_imports.cc defines.
    flags: ['-DBUILDING_NODE_EXTENSION'],
    async linkerInputs(_folder, objects) {
      const { stdout } = await run('llvm-nm-19', ['--undefined-only', ...objects]);
      const names = new Set(stdout.match(/(?<=__imp_)(napi|node_api)_\w+/g));
      const list = [...names].map((name) => `X(${name})`).join(' ');
      return [`-DFIND_1ST_IMPORTS(X)=${list}`, 'scripts/tarball/windows_imports.cc'];
    },
  },
};

const filesUnder = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((file) => statSync(join(root, file)).isFile())
    .sort();

/** A hash of the target's binary, and of everything that it is built from. */
function fingerprintOf(target) {
  const hash = createHash('sha256');
  for (const file of [
    ...filesUnder('native'),
    ...['binding.gyp', 'scripts/project.mjs', 'scripts/targets.mjs', 'scripts/tools.mjs'],
    ...['scripts/tarball/cross-build.mjs', 'scripts/tarball/windows_imports.cc'],
    ...['node-addon-api', 'node-api-headers'].map((name) => `node_modules/${name}/package.json`),
    prebuildPath(target),
  ]) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

const folderOf = (target) => join(root, 'build/cross', target);
const receiptOf = (target) => join(folderOf(target), 'fingerprint');

export function isUpToDate(target) {
  const hasBoth = [receiptOf(target), join(root, prebuildPath(target))].every(existsSync);
  return hasBoth && readFileSync(receiptOf(target), 'utf8') === fingerprintOf(target);
}

/** Writes the target's binary to prebuilds/. `onStep` is told what it does next. */
export async function crossBuild(target, onStep) {
  const [platform, arch, libc] = target.split('-');
  const [cpu, cpuFlag] = CPUS[arch];
  const { flags, linkerInputs } = PLATFORMS[platform];
  const zig = await tool('zig');
  const compiler = (...args) =>
    run(zig, ['c++', '-target', `${cpu}-${SYSTEMS[libc ?? platform]}`, cpuFlag, ...args]);
  const folder = folderOf(target);
  const file = join(root, prebuildPath(target));
  for (const path of [folder, dirname(file)]) mkdirSync(path, { recursive: true });

  onStep('compiling');
  const objects = sources.map((source) => join(folder, `${basename(source)}.o`));
  for (const [i, source] of sources.entries())
    await compiler(...compilerFlags, ...flags, '-fPIC', '-g0', '-c', source, '-o', objects[i]);

  onStep('linking, which the first time also builds a C++ library');
  // Some linkers leave other files beside their output.
  const linked = join(folder, basename(file));
  const inputs = await linkerInputs(folder, objects);
  await compiler('-shared', '-O2', '-s', '-Wl,--gc-sections', ...objects, ...inputs, '-o', linked);
  copyFileSync(linked, file);
  writeFileSync(receiptOf(target), fingerprintOf(target));
}
