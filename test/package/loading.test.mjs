import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { best, load, nativeNames, root } from '../support/backends.mjs';
import { wrongValue } from '../support/errors.mjs';
import { node } from '../support/node.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'find-1st-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const USE = "console.log(backend(), find_1st(new Float32Array(900).fill(1, 700), 0, '>'))";
const PROGRAM = `const { backend, find_1st } = require('find-1st'); ${USE}`;
const NATIVE = { stdout: `${best.backend()} 700`, stderr: '' };

test('the default is the widest back end, and a native one', () => {
  expect(load().backend()).toBe(nativeNames[0]);
  expect(load().backend()).toMatch(
    { x64: /^(avx512|avx2|sse2)$/, arm64: /^neon$/ }[process.arch] ?? /^scalar$/,
  );
});

test.each(['mmx', 'constructor', process.arch === 'arm64' ? 'avx2' : 'neon'])(
  'FIND_1ST_BACKEND=%s is an error',
  (name) => {
    expect(() => load({ FIND_1ST_BACKEND: name })).toThrow(
      wrongValue(/FIND_1ST_BACKEND .*scalar or js/),
    );
  },
);

test('named imports work', async () => {
  const program = `import { backend, find_1st } from 'find-1st'; ${USE}`;
  expect(await node(program, { flags: ['--input-type=module'] })).toEqual(NATIVE);
});

test.each([
  ["require('find-1st').first([1], { over: 1 })", /notACondition \(.*lib.conditions.parse\.ts:\d+/],
  ["require('find-1st/helpers').irange(0, 1, 0)", /lib.helpers.irange\.ts:\d+/],
])('with source maps, the stack of %s leads to lib/', async (call, frame) => {
  const program = `try { ${call}; } catch ({ stack }) { console.log(stack); }`;
  expect((await node(program, { flags: ['--enable-source-maps'] })).stdout).toMatch(frame);
});

test('generates no code', async () => {
  expect(await node(PROGRAM, { flags: ['--disallow-code-generation-from-strings'] })).toEqual(
    NATIVE,
  );
});

test('internals are closed', async () => {
  await expect(node("require('find-1st/dist/index.js')")).rejects.toThrow(
    'ERR_PACKAGE_PATH_NOT_EXPORTED',
  );
});

describe('when no binary loads', () => {
  function installWith(binary) {
    const cwd = mkdtempSync(join(scratch, 'package-'));
    for (const name of ['dist', 'package.json', 'node_modules/node-gyp-build']) {
      cpSync(join(root, name), join(cwd, name), { recursive: true });
    }
    const folder = join(cwd, 'prebuilds', `${process.platform}-${process.arch}`);
    mkdirSync(folder, { recursive: true });
    if (binary) writeFileSync(join(folder, 'find-1st.node'), binary);
    return cwd;
  }
  const real = readFileSync(createRequire(import.meta.url)('node-gyp-build').path(root));

  test.each([
    ['absent', undefined, /No native build was found/],
    ['garbage', Buffer.alloc(4096, 'x'), /find-1st\.node/],
    ['empty', Buffer.alloc(0), /find-1st\.node/],
    ['truncated', real.subarray(0, real.length / 2), /find-1st\.node/],
  ])('%s: warns once, with the cause and the cure, and answers', async (_, binary, cause) => {
    const { stdout, stderr } = await node(PROGRAM, { cwd: installWith(binary) });
    expect(stdout).toBe('js 700');
    expect(stderr.match(/FIND_1ST_NO_BINARY/g)).toHaveLength(1);
    expect(stderr).toMatch(cause);
    expect(stderr).toContain('npm rebuild find-1st');
  });

  // macOS would end the process, for the broken signature.
  test.skipIf(process.platform === 'darwin')(
    'a binary whose protocol differs is refused',
    async () => {
      const renamed = Buffer.from(
        real.toString('latin1').replace('Slot.Width', 'Slot.Depth'),
        'latin1',
      );
      const { stdout, stderr } = await node(PROGRAM, { cwd: installWith(renamed) });
      expect(stdout).toBe('js 700');
      expect(stderr).toMatch(/another package or version/);
    },
  );

  test('FIND_1ST_BACKEND=js is quiet, and a native choice is an error', async () => {
    const start = (name) => node(PROGRAM, { cwd: installWith(), env: { FIND_1ST_BACKEND: name } });
    expect(await start('js')).toEqual({ stdout: 'js 700', stderr: '' });
    await expect(start('scalar')).rejects.toThrow('No native build was found');
  });
});
