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

// The newest symbol versions that Node 20's own Linux builds need.
const NEWEST = { GLIBC: '2.28', GLIBCXX: '3.4.25', CXXABI: '1.3.11' };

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

/** Throws if the target's binary needs newer system libraries than Node does. */
export function checkSymbolVersions(target) {
  const text = readFileSync(join(root, prebuildPath(target)), 'latin1');
  for (const [symbol, library, version] of text.matchAll(/\b(GLIBC|GLIBCXX|CXXABI)_(\d[\d.]*)/g)) {
    if (version.localeCompare(NEWEST[library], 'en', { numeric: true }) > 0) {
      throw new Error(`${target} needs ${symbol}, which is newer than ${NEWEST[library]}`);
    }
  }
}
