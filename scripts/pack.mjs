// `node scripts/pack.mjs <folder>` packs the release tarball, and prints its path. It refuses one
// that lacks a target, holds a stray file, or has another version than the tag being built.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { manifest } from './project.mjs';
import { run } from './shell.mjs';
import { prebuildPath, sizeOf, TARGETS } from './targets.mjs';

const NEEDED_BY_USERS =
  /^(LICENSE|README\.md|package\.json|binding\.gyp|dist\/.+\.(js|d\.ts)|native\/.+\.(cc|h))$/;

const { GITHUB_REF_TYPE, GITHUB_REF_NAME } = process.env;
if (GITHUB_REF_TYPE === 'tag' && GITHUB_REF_NAME !== `v${manifest.version}`) {
  throw new Error(
    `the tag is ${GITHUB_REF_NAME}, but package.json has version ${manifest.version}`,
  );
}
for (const target of TARGETS) console.error(`${target}: ${sizeOf(target)}`);

const folder = resolve(process.argv[2]);
mkdirSync(folder, { recursive: true });
const { stdout } = await run('npm', ['pack', '--silent', '--pack-destination', folder]);
const tarball = resolve(folder, stdout.trim().split('\n').at(-1));

const listing = await run('tar', ['-tzf', tarball]);
const files = listing.stdout
  .trim()
  .replaceAll(/^package\//gm, '')
  .split('\n');
const binaries = TARGETS.map(prebuildPath);
const absent = ['dist/index.js', ...binaries].filter((file) => !files.includes(file));
const stray = files.filter((file) => !NEEDED_BY_USERS.test(file) && !binaries.includes(file));
if (absent.length + stray.length > 0) {
  throw new Error(`the tarball lacks [${absent}] and should not hold [${stray}]`);
}
console.log(tarball);
