// Finds and opens the compiled addon. Node's modules are required only in here, and late, so that
// a bundle which cannot reach them still starts.

/** The addon's exports. Throws an error that gives the cause. */
export function openBinary(): unknown {
  // A bundler's stand-in for `module` has no file name. Beside a bundle, the search for a binary
  // could find that of another package.
  if (typeof module.filename !== 'string') throw new BundledError();
  const path: typeof import('node:path') = require('node:path');
  // File tracers such as @vercel/nft cannot follow the search, but ship the paths that they see here.
  path.join(__dirname, '../prebuilds');
  path.join(__dirname, '../build/Release/find_1st.node');
  const file = loadFinder().path(path.dirname(__dirname));
  rejectTruncatedElf(file);
  const holder = { exports: {} };
  process.dlopen(holder, path.toNamespacedPath(file));
  return holder.exports;
}

/** As it loads, node-gyp-build looks at a file in /etc to tell musl from glibc, unless `LIBC` says. */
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

// Linux maps a library without looking at its size, and kills the process that reads past the end.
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
