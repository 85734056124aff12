import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { run } from '../shell.mjs';
import { prebuildPath, TARGETS } from '../targets.mjs';

const NEEDED_BY_USERS =
  /^(LICENSE|README\.md|package\.json|binding\.gyp|dist\/.+\.(js|js\.map|d\.ts)|native\/.+\.(cc|h))$/;

/** Packs a tarball, and resolves with its path. It refuses one that lacks one of the targets, or holds a stray file. */
export async function pack(folder, targets) {
  mkdirSync(folder, { recursive: true });
  const { stdout } = await run('npm', ['pack', '--silent', '--pack-destination', resolve(folder)]);
  const tarball = resolve(folder, stdout.trim().split('\n').at(-1));

  const listing = await run('tar', ['-tzf', tarball]);
  const files = listing.stdout
    .trim()
    .replaceAll(/^package\//gm, '')
    .split('\n');
  const binaries = TARGETS.map(prebuildPath);
  const absent = ['dist/index.js', ...targets.map(prebuildPath)].filter(
    (file) => !files.includes(file),
  );
  const stray = files.filter((file) => !NEEDED_BY_USERS.test(file) && !binaries.includes(file));
  if (absent.length + stray.length > 0) {
    throw new Error(`the tarball lacks [${absent}] and should not hold [${stray}]`);
  }
  return tarball;
}
