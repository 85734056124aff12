// Runs the examples of the README, the docs and the doc comments. In them, `call(); // value` is a claim.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/backends.mjs';

const require = createRequire(import.meta.url);
const exported = { ...require('find-1st'), ...require('find-1st/helpers') };
const AsyncFunction = (async () => {}).constructor;

const read = (path) => readFileSync(join(root, path), 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

/** Resolves with the number of claims, if all are true. */
async function check(code, scope = {}) {
  let claims = 0;
  const claim = (actual, stated, line) => {
    claims++;
    expect(actual, line).toEqual(stated);
  };
  const body = code.replace(
    /^(.+); \/\/ (.+)$/gm,
    (line, call, value) => `claim(${call}, ${value}, ${JSON.stringify(line)});`,
  );
  await new AsyncFunction('require', 'claim', ...Object.keys(scope), body)(
    require,
    claim,
    ...Object.values(scope),
  );
  return claims;
}

const pages = ['README.md', ...filesIn('docs', '.md')].filter((page) =>
  read(page).includes('```js\n'),
);

test.each(pages)('%s', async (page) => {
  const blocks = [...read(page).matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  expect(await check(blocks.join('\n'))).toBeGreaterThan(0);
});

const sources = [...filesIn('lib/functions', '.ts'), ...filesIn('lib/helpers', '.ts')]
  .map(read)
  .join('\n');
const comments = sources.matchAll(
  / \* @example\n((?: \*(?: .*)?\n)+) \*\/\nexport (?:async )?(?:function|const) (\w+)/g,
);
const examples = Object.fromEntries(
  [...comments].map(([, code, name]) => [name, code.replace(/^ \* ?/gm, '')]),
);

test.each(Object.keys(exported))('the doc comment of %s', async (name) => {
  expect(examples[name]).toContain(name);
  expect(await check(examples[name], exported)).toBeGreaterThan(0);
});
