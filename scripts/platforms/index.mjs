// `npm run test:platforms`, on Linux x64: cross-builds every target into prebuilds/, packs the
// tarball, installs it in every supported way, and runs it wherever an emulator can.
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { binOf, root } from '../project.mjs';
import { inParallel, run } from '../shell.mjs';
import { checkSymbolVersions, prebuildPath, sizeOf, TARGETS } from '../targets.mjs';
import { tool } from '../tools.mjs';
import { install } from './consumer.mjs';
import { checkExports, crossBuild } from '../tarball/cross-build.mjs';
import { checkMsvcProject } from './msvc-project.mjs';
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

rmSync(join(root, 'prebuilds'), { recursive: true, force: true });
await checkAll(
  TARGETS.map((target) => [
    `link ${target}`,
    async () => {
      await crossBuild(target, scratch);
      await checkExports(target);
      return sizeOf(target);
    },
  ]),
);
checkSymbolVersions('linux-x64-glibc');

const lastBinary = join(root, prebuildPath(TARGETS.at(-1)));
renameSync(lastBinary, `${lastBinary}.aside`);
await assert.rejects(node('scripts/pack.mjs', scratch), /has no binary/);
renameSync(`${lastBinary}.aside`, lastBinary);
const tarball = (await node('scripts/pack.mjs', scratch)).stdout.trim();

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
