import assert from 'node:assert/strict';
import { closeSync, copyFileSync, openSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run } from '../shell.mjs';
import { cache, tool } from '../tools.mjs';
import { DIFFERENTIAL } from './consumer.mjs';

/** Runs the differential test on Node for Windows, under its own name and under another. */
export async function expectUnderWine(backend, cwd) {
  const node = await tool('nodeWindows');
  const env = {
    WINEPREFIX: join(cache, 'wine'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
  };
  await run('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });

  await expectOf(node, [backend, 'thorough'], cwd, env);
  // It stays beside the libraries that it needs.
  const renamed = join(dirname(node), 'renamed.exe');
  copyFileSync(node, renamed);
  await expectOf(renamed, [backend], cwd, env);
}

async function expectOf(node, [backend, ...options], cwd, env) {
  // Node under Wine cannot use a Unix pipe for its standard streams.
  const log = join(cwd, 'wine.log');
  const output = openSync(log, 'w');
  const input = openSync(log, 'r');
  const failure = await run('wine', [node, DIFFERENTIAL, backend, ...options], {
    cwd,
    env,
    stdio: [input, output, output],
  }).then(() => '', String);
  closeSync(input);
  closeSync(output);
  assert.equal(failure + readFileSync(log, 'utf8').trim(), `agreed on ${backend}`);
}
