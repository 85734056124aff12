// A server that ships only the files that a tracer found, or that runs under the permission model.
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { nodeFileTrace } from '@vercel/nft';
import { afterAll, describe, expect, test } from 'vitest';
import { run } from '../../scripts/shell.mjs';
import { best, root } from '../support/backends.mjs';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'find-1st-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const binary = createRequire(import.meta.url)('node-gyp-build').path(root);
const PREBUILD = `prebuilds/${process.platform}-${process.arch}/${basename(binary)}`;
const NATIVE = `${best.backend()} 700\n`;

function projectWith(binaryPath) {
  const project = mkdtempSync(join(scratch, 'project-'));
  const home = join(project, 'node_modules/find-1st');
  for (const name of ['dist', 'package.json'])
    cpSync(join(root, name), join(home, name), { recursive: true });
  cpSync(join(root, 'node_modules/node-gyp-build'), join(project, 'node_modules/node-gyp-build'), {
    recursive: true,
  });
  cpSync(binary, join(home, binaryPath));
  writeFileSync(
    join(project, 'app.js'),
    `const { backend, find_1st } = require('find-1st');
     console.log(backend(), find_1st(new Int8Array(2 ** 19).fill(1, 700), 0, '>') + (process.env.LIBC ?? ''));`,
  );
  return project;
}

const start = (cwd, ...flags) =>
  run(process.execPath, [...flags, join(cwd, 'app.js')], {
    cwd,
    env: { PREBUILDS_ONLY: '', LIBC: undefined },
  });

test.each([PREBUILD, 'build/Release/find_1st.node'])(
  'a traced copy runs natively from %s',
  async (path) => {
    const project = projectWith(path);
    const { fileList } = await nodeFileTrace([join(project, 'app.js')], { base: project });
    const copy = mkdtempSync(join(scratch, 'traced-'));
    for (const file of fileList) cpSync(join(project, file), join(copy, file));
    expect(await start(copy)).toEqual({ stdout: NATIVE, stderr: '' });
  },
);

describe('under the permission model', () => {
  const project = projectWith(PREBUILD);
  const model = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const flags = [model, `--allow-fs-read=${project}`];

  test("it runs natively with addons and the project's folder allowed", async () => {
    const { stdout, stderr } = await start(project, ...flags, '--allow-addons');
    expect(stdout).toBe(NATIVE);
    expect(stderr).not.toContain('FIND_1ST_NO_BINARY');
  });

  test('otherwise the warning names the flag', async () => {
    const { stdout, stderr } = await start(project, ...flags);
    expect(stdout).toBe('js 700\n');
    expect(stderr).toContain('Start Node with --allow-addons');
  });
});
