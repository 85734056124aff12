import { expect, test } from 'vitest';
import { run } from '../../scripts/shell.mjs';

// `npm run test:platforms` runs it on the other versions of Node.
test("no function makes V8 box the caller's array of floats", async () => {
  const flags = ['--allow-natives-syntax', '--no-concurrent-recompilation'];
  const { stdout } = await run(process.execPath, [...flags, 'test/safety/unboxed.mjs']);
  expect(stdout.trim()).toBe('control');
});
