// `node scripts/publish.mjs <tarball> [flags for npm]` publishes a tarball of scripts/pack.mjs.
import { resolve } from 'node:path';
import { run } from './shell.mjs';

const [, , file, ...flags] = process.argv;
const tarball = resolve(file);
const { version } = JSON.parse(
  (await run('tar', ['-xzOf', tarball, 'package/package.json'])).stdout,
);
// npm refuses a prerelease with no tag, since it would become `latest`.
const tag = /^[\d.]+-/.test(version) ? ['--tag', 'next'] : [];
await run('npm', ['publish', tarball, '--access', 'public', ...tag, ...flags], {
  stdio: 'inherit',
});
