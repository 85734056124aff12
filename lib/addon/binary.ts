// Finds and opens the compiled addon. Node's modules are required inside the functions, so that a
// bundle with no `require` can still start.

/** The addon's exports. Throws an error that gives the cause. */
export function openBinary(): unknown {
  // In a bundle, `module` has no file name. Searching for a binary beside a bundle could find
  // another package's binary.
  if (typeof module.filename !== 'string') throw new BundledError();
  const path: typeof import('node:path') = require('node:path');
  // File tracers such as @vercel/nft cannot follow node-gyp-build's search. They do ship the paths
  // that they see in these two lines.
  path.join(__dirname, '../prebuilds');
  path.join(__dirname, '../build/Release/find_1st.node');
  const file = loadFinder().path(path.dirname(__dirname));
  rejectTruncatedElf(file);
  const holder = { exports: {} };
  process.dlopen(holder, path.toNamespacedPath(file));
  return holder.exports;
}

/**
 * Loads node-gyp-build. Unless `LIBC` is set, that module reads a file in /etc to tell musl from
 * glibc, which Node's permission model may forbid.
 */
function loadFinder(): { path(root: string): string } {
  const { env, permission, platform, report } = process;
  const mustTell =
    platform === 'linux' &&
    !env.LIBC &&
    permission?.has('fs.read', '/etc/alpine-release') === false;
  if (mustTell) {
    const { header } = report.getReport() as { header: { glibcVersionRuntime?: string } };
    env.LIBC = header.glibcVersionRuntime === undefined ? 'musl' : 'glibc';
  }
  try {
    return require('node-gyp-build');
  } finally {
    if (mustTell) delete env.LIBC;
  }
}

export class BundledError extends Error {
  override message = 'it was bundled, and a bundle cannot hold a binary';
}

// Linux maps a library without checking its size, and kills a process that reads past the file's
// end.
function rejectTruncatedElf(file: string): void {
  if (process.platform !== 'linux') return;
  const fs: typeof import('node:fs') = require('node:fs');
  const descriptor = fs.openSync(file, 'r');
  try {
    const header = new DataView(new ArrayBuffer(64));
    fs.readSync(descriptor, header, 0, 64, 0);
    const isLittleElf64 = header.getUint32(0) === 0x7f454c46 && header.getUint16(4) === 0x0201;
    // The table of sections comes last in the file.
    const end =
      Number(header.getBigUint64(40, true)) +
      header.getUint16(58, true) * header.getUint16(60, true);
    if (isLittleElf64 && fs.readSync(descriptor, header, 0, 1, end - 1) === 0) {
      throw new Error(`${file} is truncated`);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}
