// `npm run fuzz -- [seconds]`: libFuzzer on the scans, for ten minutes by default.
import { run } from '../shell.mjs';
import { ASAN, CLANG, compile, KERNELS } from './compile.mjs';

const files = ['test/native/fuzz.cc', ...KERNELS];
const link = await compile(
  'fuzz',
  [...CLANG, ...ASAN, '-fsanitize=fuzzer', '-fno-sanitize-coverage=trace-cmp'],
  files,
);
const flags = [
  `-max_total_time=${process.argv[2] ?? 600}`,
  '-max_len=1200',
  '-len_control=0',
  '-artifact_prefix=build/fuzz/',
];
await run(await link('fuzz', files), flags, { stdio: 'inherit' });
