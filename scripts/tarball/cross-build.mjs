// Builds every target's binary on Linux x64, from the sources and flags of binding.gyp.
import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { compilerFlags, root, sources } from '../project.mjs';
import { run } from '../shell.mjs';
import { prebuildPath } from '../targets.mjs';
import { tool } from '../tools.mjs';

const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];

// Zig takes two minutes to build a C++ library for a target. Where the binary is not run, and the
// system's library is bound at load anyway, `zig cc` links without one.
const zig = (triple, linker, ...flags) => ({
  // Zig turns off 512-bit vectors even in functions that ask for AVX-512. This alone enables no instruction.
  flags: triple.startsWith('x86_64') ? [...flags, '-mcpu=baseline+evex512'] : flags,
  compile: ['zig', 'c++', '-target', triple],
  link: ['zig', linker, '-target', triple],
});
const gcc = (...command) => ({ flags: [], compile: command, link: command });

// A binary that is never run need not wait for the optimiser.
const UNOPTIMISED = ['-O0', '-fno-sanitize=undefined'];

const TOOLCHAINS = {
  'linux-x64-glibc': zig('x86_64-linux-gnu.2.28', 'c++'),
  'linux-arm64-glibc': gcc('aarch64-linux-gnu-g++'),
  'linux-x64-musl': zig('x86_64-linux-musl', 'cc', ...UNOPTIMISED),
  'linux-arm64-musl': zig('aarch64-linux-musl', 'cc', ...UNOPTIMISED),
  'darwin-x64': zig('x86_64-macos', 'cc', ...UNOPTIMISED),
  'darwin-arm64': zig('aarch64-macos', 'cc', ...UNOPTIMISED),
  // MinGW's GCC does not align the stack for the AVX registers that it spills.
  'win32-x64': gcc('x86_64-w64-mingw32-g++-posix', '-static', '-Wa,-muse-unaligned-vector-move'),
  'win32-arm64': zig('aarch64-windows-gnu', 'c++'),
};

const LINKER_INPUTS = {
  linux(folder) {
    const script = join(folder, 'exports.map');
    writeFileSync(script, `{ global: ${ENTRY_POINTS.join('; ')}; local: *; };`);
    return [`-Wl,--version-script=${script}`];
  },
  darwin: () => ['-Wl,-undefined,dynamic_lookup'],
  // Windows wants to know at link time that the Node-API symbols come from node.exe.
  async win32(folder, arch) {
    const library = join(folder, 'node.a');
    const dlltool =
      arch === 'x64' ? ['x86_64-w64-mingw32-dlltool'] : ['llvm-dlltool-19', '-m', arch];
    await invoke(dlltool, ['-d', 'node_modules/node-api-headers/def/node_api.def', '-l', library]);
    return [library];
  },
};

async function invoke([program, ...flags], args) {
  await run(program === 'zig' ? await tool('zig') : program, [...flags, ...args]);
}

export async function crossBuild(target, scratch) {
  const [platform, arch] = target.split('-');
  const { compile, link, flags } = TOOLCHAINS[target];
  const folder = join(scratch, target);
  const file = join(root, prebuildPath(target));
  for (const path of [folder, dirname(file)]) mkdirSync(path, { recursive: true });

  const objects = sources.map((source) => join(folder, `${basename(source)}.o`));
  for (const [i, source] of sources.entries()) {
    await invoke(compile, [
      ...compilerFlags,
      ...flags,
      '-fPIC',
      '-g0',
      '-c',
      source,
      '-o',
      objects[i],
    ]);
  }
  // Some linkers leave other files beside their output.
  const linked = join(folder, basename(file));
  const inputs = await LINKER_INPUTS[platform](folder, arch);
  await invoke(link, [
    '-shared',
    '-O2',
    '-s',
    '-Wl,--gc-sections',
    ...objects,
    ...inputs,
    '-o',
    linked,
  ]);
  copyFileSync(linked, file);
}

const SYMBOL_LISTERS = {
  linux: {
    exported: ['llvm-nm-19', '--dynamic', '--defined-only'],
    imported: ['llvm-nm-19', '--dynamic', '--undefined-only'],
  },
  darwin: {
    exported: ['llvm-objdump-19', '--macho', '--exports-trie'],
    imported: ['llvm-nm-19', '--undefined-only'],
  },
  win32: {
    exported: ['llvm-readobj-19', '--coff-exports'],
    imported: ['llvm-readobj-19', '--coff-imports'],
  },
};

/** The binary is for the right CPU, exports what Node looks for, and lacks none of our code. */
export async function checkExports(target) {
  const [platform, arch] = target.split('-');
  const list = async ([program, ...flags]) =>
    (await run(program, [...flags, prebuildPath(target)])).stdout;
  assert.match(
    await list(['llvm-readobj-19', '--file-header']),
    arch === 'x64' ? /Arch: x86_64/ : /Arch: aarch64/,
  );
  const exported = await list(SYMBOL_LISTERS[platform].exported);
  for (const name of ENTRY_POINTS) assert(exported.includes(name), `${name} is not exported`);
  const imported = await list(SYMBOL_LISTERS[platform].imported);
  assert.match(imported, /napi_get_cb_info/);
  assert.doesNotMatch(imported, /find1st/);
}
