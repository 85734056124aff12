// A project outside the checkout that installs the package, as a user's would.
import assert from 'node:assert/strict';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../project.mjs';
import { run } from '../shell.mjs';

export const DIFFERENTIAL = 'differential.mjs';

// What `npm run` adds to the environment would let an install find this checkout's tools.
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(package|lifecycle|config_local)/.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.startsWith(root))
    .join(':'),
};

/** Runs an install command in a new project, and resolves with that project. */
export async function install(scratch, [command, ...args], extraEnv) {
  const cwd = mkdtempSync(join(scratch, 'consumer-'));
  writeFileSync(join(cwd, 'package.json'), '{ "name": "consumer", "private": true }');
  buildSync({
    entryPoints: [join(root, 'test/platform', DIFFERENTIAL)],
    outdir: cwd,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['find-1st'],
  });
  await run(command, args, { cwd, env: { ...env, ...extraEnv } });

  return {
    cwd,
    /** Runs the differential test under a runtime. Only the 'js' back end may warn, and it must. */
    async expect(backend, [runtime, ...flags] = [process.execPath], ...options) {
      const { stdout, stderr } = await run(runtime, [...flags, DIFFERENTIAL, backend, ...options], {
        cwd,
        env,
      });
      assert.equal(stdout.trim(), `agreed on ${backend}`);
      assert.equal(stderr.includes('FIND_1ST_NO_BINARY'), backend === 'js', stderr);
    },
  };
}
