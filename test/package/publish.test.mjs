import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { run } from '../../scripts/shell.mjs';

const cwd = mkdtempSync(join(tmpdir(), 'find-1st-'));
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

// Releases are made on Linux, and Windows cannot start npm without a shell.
test.skipIf(process.platform === 'win32').each([
  ['0.2.0', 'latest'],
  ['0.2.0-rc.1', 'next'],
  ['0.2.0+build-5', 'latest'],
])('version %s is published as %s', async (version, tag) => {
  mkdirSync(join(cwd, 'package'), { recursive: true });
  writeFileSync(join(cwd, 'package/package.json'), JSON.stringify({ name: 'find-1st', version }));
  await run('tar', ['-czf', 'release.tgz', 'package'], { cwd });
  const flags = ['--dry-run', '--offline', '--loglevel', 'notice'];
  const { stderr } = await run(process.execPath, [
    'scripts/publish.mjs',
    join(cwd, 'release.tgz'),
    ...flags,
  ]);
  expect(stderr).toContain(`with tag ${tag} and public access (dry-run)`);
});
