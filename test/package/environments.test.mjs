// Workers, Jest-style contexts and bundles.
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import vm from 'node:vm';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { afterAll, describe, expect, test } from 'vitest';
import { run } from '../../scripts/shell.mjs';
import { best, root } from '../support/backends.mjs';
import { node } from '../support/node.mjs';

const require = createRequire(import.meta.url);
const filename = require.resolve('find-1st');
const ANSWER = "[backend(), find_1st(new Int16Array(900).fill(1, 700), 0, '>')]";

test('loads in several Workers at once', async () => {
  const code = `
    const { backend, find_1st } = require(${JSON.stringify(filename)});
    require('node:worker_threads').parentPort.postMessage(${ANSWER});`;
  const replies = Array.from({ length: 6 }, () =>
    once(new Worker(code, { eval: true }), 'message'),
  );
  expect(await Promise.all(replies)).toEqual(new Array(6).fill([[best.backend(), 700]]));
});

test('loads in one vm context after another, as under Jest', () => {
  for (let round = 0; round < 3; round++) {
    const parsingContext = vm.createContext({ process });
    const module = { exports: {}, filename };
    const names = ['module', 'exports', 'require', '__dirname'];
    const evaluate = vm.compileFunction(readFileSync(filename, 'utf8'), names, { parsingContext });
    evaluate(module, module.exports, require, dirname(filename));
    Object.assign(parsingContext, module.exports);
    expect([...vm.runInContext(ANSWER, parsingContext)]).toEqual([best.backend(), 700]);
    expect(module.exports.find_1st(Buffer.alloc(900).fill(1, 800), 0, '>')).toBe(800);
  }
});

test('runs natively with no SharedArrayBuffer global, as in a renderer of Electron', async () => {
  const code = `const { backend, find_1st } = require('find-1st');
    console.log(typeof SharedArrayBuffer, ${ANSWER}.join());`;
  expect(await node(code, { flags: ['--enable-sharedarraybuffer-per-context'] })).toEqual({
    stdout: `undefined ${best.backend()},700`,
    stderr: '',
  });
});

describe.each(['cjs', 'esm'])('an esbuild bundle in %s', (format) => {
  const folder = mkdtempSync(join(tmpdir(), 'find-1st-'));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/find-1st'), 'junction');
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  async function bundleAndRun(external) {
    const outfile = join(folder, format === 'esm' ? 'app.mjs' : 'app.cjs');
    const contents = `import { backend, find_1st } from 'find-1st'; console.log(${ANSWER}.join());`;
    await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      platform: 'node',
      format,
      external,
      outfile,
    });
    return run(process.execPath, [outfile]);
  }

  test('runs natively with the package external', async () => {
    expect(await bundleAndRun(['find-1st'])).toEqual({
      stdout: `${best.backend()},700\n`,
      stderr: '',
    });
  });

  test('otherwise runs as js, and says why', async () => {
    const { stdout, stderr } = await bundleAndRun([]);
    expect(stdout).toBe('js,700\n');
    expect(stderr).toMatch(/it was bundled.*Mark 'find-1st' as external/);
  });
});
