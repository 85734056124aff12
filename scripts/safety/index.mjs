// `npm run test:safety`, on Linux x64: the sanitizers, the unreadable pages, AVX-512 and the soak.
// Names given as arguments pick some of the checks, or those of EXTRA_CHECKS.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, root } from '../project.mjs';
import { inParallel, run } from '../shell.mjs';
import { runUnderBochs } from './bochs.mjs';
import { ADDON, ASAN, CLANG, compile, KERNELS } from './compile.mjs';

const TRIALS = 'test/native/kernels.cc';

async function report(name, command, args, options) {
  const { stdout } = await run(command, args, options);
  console.log(`ok ${name}: ${stdout.match(/Tests .*/)?.[0] ?? stdout.trim()}`);
}

/** With this many seeded trials every kernel runs, and bochs takes about three minutes. */
const AVX512_SAMPLE = 2500;

async function checkAvx512(trials, isEmulated) {
  const files = ['test/native/every_kernel.cc', ...KERNELS];
  const init = 'test/native/guest_init.cc';
  const watched = 'native/backends/avx512.cc';
  // A second -O2 would turn Clang's vectoriser back on, and bochs 2.7 refuses some of its gathers.
  const compiler = [CLANG[0]];
  const folder = `avx512-${trials}`;
  await compile(folder, [...compiler, '-finstrument-functions-after-inlining'], [watched]);
  const link = await compile(folder, compiler, [init, ...files.filter((file) => file !== watched)]);
  const program = await link('trials', files, '-static');
  const output = isEmulated
    ? await runUnderBochs(await link('init', [init], '-static'), program, trials)
    : (await run(program, [trials])).stdout;
  console.log(`ok AVX-512, ${isEmulated ? 'under bochs' : 'natively'}: ${output.trim()}`);
}

const EXTRA_CHECKS = {
  bochs: () => checkAvx512(AVX512_SAMPLE, true),
  'bochs-long': () => checkAvx512(6000, true),
};

const CHECKS = {
  avx512() {
    const flags = readFileSync('/proc/cpuinfo', 'utf8').split(/\s/);
    const isNative = ['avx512f', 'avx512bw', 'avx512dq'].every((flag) => flags.includes(flag));
    return checkAvx512(AVX512_SAMPLE, !isNative);
  },

  async asan() {
    const link = await compile('asan', [...CLANG, ...ASAN], [TRIALS, ...ADDON, ...KERNELS]);
    const program = await link('kernels', [TRIALS, ...KERNELS]);
    await inParallel(['pages', 'random'], (mode) =>
      report(`ASan and UBSan, ${mode}`, program, [mode]),
    );

    // The addon too, inside Node, so that a bad argument that got through would be seen.
    await link('build/Release/find_1st.node', [...ADDON, ...KERNELS], '-shared');
    const runtime = await run(CLANG[0], ['-print-file-name=libclang_rt.asan-x86_64.so']);
    const env = {
      LD_PRELOAD: runtime.stdout.trim(),
      ASAN_OPTIONS: 'detect_leaks=0:allocator_may_return_null=1',
      FIND_1ST_PREBUILD: join(root, 'build/asan'),
      NO_COLOR: '1',
    };
    const args = [binOf('vitest'), 'run', '--config', 'test/vitest.config.mjs', 'test/safety'];
    await report('ASan and UBSan, malformed calls', process.execPath, args, { env });
  },

  async tsan() {
    const link = await compile('tsan', [...CLANG, '-fsanitize=thread'], [TRIALS, ...KERNELS]);
    await report('TSan', await link('kernels', [TRIALS, ...KERNELS]), ['threads'], {
      env: { TSAN_OPTIONS: 'halt_on_error=1' },
    });
  },

  async neon() {
    const link = await compile('arm64', ['aarch64-linux-gnu-g++'], [TRIALS, ...KERNELS]);
    const program = await link('kernels', [TRIALS, ...KERNELS]);
    // An emulator is slow, so it gets fewer of the random trials.
    await inParallel(['pages', 'sample'], (mode) =>
      report(`arm64, ${mode}`, 'qemu-aarch64', ['-L', '/usr/aarch64-linux-gnu', program, mode]),
    );
  },

  soak() {
    // V8 would otherwise double its young generation at some moment, which looks like a leak.
    const fixedSize = ['--min-semi-space-size=4', '--max-semi-space-size=4'];
    return report('soak', process.execPath, ['--expose-gc', ...fixedSize, 'test/safety/soak.mjs']);
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
await inParallel(names, (name) => ({ ...CHECKS, ...EXTRA_CHECKS })[name]());
