// The platforms that get a prebuilt binary, and what such a binary must be.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, root } from './project.mjs';

export const TARGETS = [
  'linux-x64-glibc',
  'linux-arm64-glibc',
  'linux-x64-musl',
  'linux-arm64-musl',
  'darwin-x64',
  'darwin-arm64',
  'win32-x64',
  'win32-arm64',
];

/** The oldest systems that a binary must run on, which are those of Node 20's own builds. */
export const OLDEST = {
  GLIBC: '2.28',
  GLIBCXX: '3.4.25',
  CXXABI: '1.3.11',
  macOS: '11.0',
  windows: 10,
};

/** What Node looks for in an addon. */
export const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];

/** Where prebuildify puts a target's binary, and node-gyp-build finds it. */
export function prebuildPath(target) {
  const [platform, arch, libc] = target.split('-');
  const name = [manifest.name, libc, 'node'].filter(Boolean).join('.');
  return `prebuilds/${platform}-${arch}/${name}`;
}

/** The size of the target's binary. Throws if there is none. */
export function sizeOf(target) {
  const size = statSync(join(root, prebuildPath(target)), { throwIfNoEntry: false })?.size;
  if (!size) throw new Error(`${target} has no binary at ${prebuildPath(target)}`);
  return `${Math.round(size / 1000)} kB`;
}

/** Throws if a Linux binary may need newer system libraries than Node does. */
export function checkSystemLibraries(file, libc) {
  const text = readFileSync(file, 'latin1');
  // Alpine builds its C++ library without symbol versions, so nothing could tell which one is new enough.
  const shared = libc === 'musl' ? text.match(/lib(stdc\+\+|gcc_s)\.so/) : null;
  if (shared)
    throw new Error(`${file} needs ${shared[0]}, which must be linked statically on musl`);
  for (const [symbol, library, version] of text.matchAll(/\b(GLIBC|GLIBCXX|CXXABI)_(\d[\d.]*)/g)) {
    if (version.localeCompare(OLDEST[library], 'en', { numeric: true }) > 0) {
      throw new Error(`${file} needs ${symbol}, which is newer than ${OLDEST[library]}`);
    }
  }
}
