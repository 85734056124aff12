// `npm run test:platforms`, on Linux x64: builds the binaries that can run here as `npm run tarball` does,
// packs them, installs that tarball in every supported way, and runs each binary.
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { binOf, root } from '../project.mjs';
import { inParallel, run } from '../shell.mjs';
import { buildBinaries } from '../tarball/binaries.mjs';
import { inspect } from '../tarball/inspect.mjs';
import { pack } from '../tarball/pack.mjs';
import { checkSystemLibraries, prebuildPath, TARGETS } from '../targets.mjs';
import { tool } from '../tools.mjs';
import { install } from './consumer.mjs';
import { checkMsvcProject } from './msvc-project.mjs';
import { bunOnMusl } from './musl.mjs';
import { expectUnderWine } from './wine.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'find-1st-platforms-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const node = (...args) => run(process.execPath, args);

function checkAll(checks) {
  return inParallel(checks, async ([name, check]) => {
    const start = performance.now();
    const note = await check().catch((cause) => {
      throw new Error(`failed: ${name}`, { cause });
    });
    const seconds = ((performance.now() - start) / 1000).toFixed(0);
    console.log(`ok ${name}${typeof note === 'string' ? `: ${note}` : ''} (${seconds} s)`);
  });
}

const RUNNABLE = ['linux-x64-glibc', 'linux-arm64-glibc', 'linux-x64-musl', 'win32-x64'];
await buildBinaries(RUNNABLE);
const tarball = await pack(scratch, RUNNABLE);

/** The checks of a binary and of a tarball must be able to fail. */
async function checkRefusals() {
  const fromSource = join(root, 'build/Release/find_1st.node');
  const forGlibc = join(root, prebuildPath('linux-x64-glibc'));
  assert.throws(() => checkSystemLibraries(fromSource, 'musl'), /linked statically/);
  await assert.rejects(inspect('linux-x64-glibc', fromSource), /is not fit/);
  await assert.rejects(inspect('linux-arm64-glibc', forGlibc), /is not fit/);
  await assert.rejects(pack(join(scratch, 'refused'), [...TARGETS, 'aix-ppc64']), /lacks .*aix/);
}
await checkRefusals();

// The same package, as a platform with no prebuild sees it.
const bare = join(scratch, 'bare.tgz');
await run('tar', ['-xzf', tarball, '--exclude', 'package/prebuilds/linux-x64'], { cwd: scratch });
await run('tar', ['-czf', bare, 'package'], { cwd: scratch });

const host = (await node('-p', "require('find-1st').backend()")).stdout.trim();
const installed = await install(scratch, ['npm', 'install', '--ignore-scripts', tarball]);
const compiled = ({ cwd }) =>
  existsSync(join(cwd, 'node_modules/find-1st/build/Release/find_1st.node'));
const onCpu = (model) => ['qemu-x86_64', '-cpu', model, process.execPath];

async function installAndRun(backend, command, env) {
  const project = await install(scratch, command, env);
  await project.expect(backend);
  return project;
}

const NO_COMPILER = { CC: 'absent-cc', CXX: 'absent-c++', NODE_GYP_FORCE_PYTHON: 'absent-python' };

const VITEST = [binOf('vitest'), 'run', '--config', 'test/vitest.config.mjs'];

const runs = {
  'the newest Node, with all of `npm test`': async () =>
    run(await tool('nodeNewest'), [...VITEST, '--exclude', 'test/{package,safety}/**']),
  'Linux arm64': async () =>
    installed.expect(
      'neon',
      ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu', await tool('nodeArm64')],
      'thorough',
    ),
  'Windows x64': () => expectUnderWine(host, installed.cwd),
  'Linux x64 with musl': async () => installed.expect(host, await bunOnMusl(scratch), 'thorough'),
  'x64 without AVX': () => installed.expect('sse2', onCpu('Nehalem')),
  'x64 without AVX-512': () => installed.expect('avx2', onCpu('Haswell')),
  'x64 whose system does not save AVX state': () =>
    installed.expect('sse2', onCpu('Haswell,-xsave')),
  'this Node, installed with --ignore-scripts': () => installed.expect(host, undefined, 'thorough'),
  'Node 22': async () => installed.expect(host, [await tool('node22')]),
  'Node 24, which has Float16Array': async () =>
    installed.expect(host, [await tool('node24')], 'thorough'),
  'Node 26': async () => installed.expect(host, [await tool('node26')], 'thorough'),
  'Node 24 and 26, whose heaps differ': async () => {
    for (const name of ['node24', 'node26']) await run(await tool(name), [...VITEST, 'heap']);
  },
  'Node 22, 24 and 26, which must box no plain array': async () => {
    for (const name of ['node22', 'node24', 'node26']) {
      const flags = ['--allow-natives-syntax', '--no-concurrent-recompilation'];
      const { stdout } = await run(await tool(name), [...flags, 'test/safety/unboxed.mjs']);
      assert.equal(stdout.trim(), 'control');
    }
  },
  'Bun 1.3': async () => installed.expect(host, [await tool('oldBun')]),
  'Bun 1.5': async () => installed.expect(host, [await tool('bun')]),
  Deno: async () =>
    installed.expect(host, [
      await tool('deno'),
      'run',
      '--allow-read',
      '--allow-env',
      '--allow-sys',
      '--allow-ffi',
    ]),
};

const installs = {
  // npm compiles it twice, so this does without the optimiser, which the install with no prebuild has.
  'from a git URL': async () =>
    assert(
      compiled(
        await installAndRun(host, ['npm', 'install', `git+${pathToFileURL(root)}`], {
          CXXFLAGS: '-O0',
        }),
      ),
    ),
  'with a prebuild and no compiler': async () =>
    assert(!compiled(await installAndRun(host, ['npm', 'install', tarball], NO_COMPILER))),
  'with no prebuild': async () =>
    assert(compiled(await installAndRun(host, ['npm', 'install', bare]))),
  'with no prebuild and no compiler': () =>
    installAndRun('js', ['npm', 'install', bare], NO_COMPILER),
  'with a binary for another CPU': async () => {
    const project = await install(scratch, ['npm', 'install', '--ignore-scripts', tarball]);
    const [own, foreign] = ['linux-x64-glibc', 'linux-arm64-glibc'].map((target) =>
      join(project.cwd, 'node_modules/find-1st', prebuildPath(target)),
    );
    renameSync(foreign, own);
    await project.expect('js');
  },
  'beside polars, danfo, tfjs, DuckDB and h5wasm': async () => {
    const others = [
      'nodejs-polars@0.26.1',
      'nodejs-polars-linux-x64-gnu@0.26.1',
      'danfojs@1.1.2',
      '@duckdb/node-api@1.5.6-r.1',
      'h5wasm@0.10.3',
    ];
    const { cwd } = await install(scratch, [
      'npm',
      'install',
      '--ignore-scripts',
      tarball,
      ...others,
    ]);
    copyFileSync(join(root, 'test/platform/foreign.mjs'), join(cwd, 'foreign.mjs'));
    await run(await tool('node24'), ['foreign.mjs'], { cwd });
  },
  'by pnpm': async () =>
    installAndRun(host, [process.execPath, await tool('pnpm'), 'add', tarball]),
  'by npm 12': async () => {
    const node24 = await tool('node24');
    await installAndRun(host, [node24, await tool('npm12'), 'install', tarball], {
      PATH: `${dirname(node24)}:/usr/bin:/bin`,
    });
  },
};

const prefixed = (prefix, checks) =>
  Object.entries(checks).map(([name, check]) => [`${prefix} ${name}`, check]);
await checkAll([
  ...prefixed('run on', runs),
  ...prefixed('install', installs),
  ["MSVC's options on Node 26", () => checkMsvcProject(scratch)],
  ['publint', () => node(binOf('publint'), 'run', tarball, '--strict')],
  ['are the types wrong', () => node(binOf('@arethetypeswrong/cli', 'attw'), tarball)],
]);
