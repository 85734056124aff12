// One job of the prebuild matrix: `node scripts/prebuild.mjs <target>` builds the binary for the
// system that it runs on, checks it, and runs the tests against it.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, root } from './project.mjs';
import { run } from './shell.mjs';
import { checkSystemLibraries, prebuildPath, sizeOf, TARGETS } from './targets.mjs';

const node = (args, env) => run(process.execPath, args, { stdio: 'inherit', env });

const [, , target] = process.argv;
const onGlibc = process.report.getReport().header.glibcVersionRuntime !== undefined;
const libc = process.platform === 'linux' ? [onGlibc ? 'glibc' : 'musl'] : [];
const host = [process.platform, process.arch, ...libc].join('-');
if (target !== host || !TARGETS.includes(target)) {
  throw new Error(`asked for ${target}, but this is ${host}`);
}

const tags = libc.flatMap((name) => ['--tag-libc', name]);
await node(['scripts/build-lib.mjs']);
// `checkSystemLibraries` says why. The copy's symbols are hidden, so that they cannot mix with Node's own.
const STATIC_CXX = { LDFLAGS: '-static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL' };
await node(
  [binOf('prebuildify'), '--napi', '--strip', '--target', process.versions.node, ...tags],
  libc[0] === 'musl' ? STATIC_CXX : {},
);
rmSync(join(root, 'build'), { recursive: true });
console.log(`${target}: ${sizeOf(target)}`);

// test/package/loading.test.mjs fails if the 'js' back end answers.
await node([binOf('vitest'), 'run', '--config', 'test/vitest.config.mjs'], { PREBUILDS_ONLY: '1' });
if (process.platform === 'linux') checkSystemLibraries(join(root, prebuildPath(target)), libc[0]);
