// Runs the examples of the README, the docs and the doc comments. In them, `call(); // value` is a claim.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/backends.mjs';
import { compile } from '../support/typescript.mjs';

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

const pages = ['README.md', ...filesIn('docs', '.md')];
const codeOf = (page) =>
  [...read(page).matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code).join('\n');

test.each(pages.filter(codeOf))('%s', async (page) => {
  expect(await check(codeOf(page))).toBeGreaterThan(0);
});

test.each(['typescript', 'typescript5'])('the examples compile under strict %s', async (name) => {
  const folder = join(root, 'build/examples', name);
  mkdirSync(folder, { recursive: true });
  const files = pages.filter(codeOf).map((page) => {
    const file = join(folder, `${basename(page, '.md')}.mts`);
    writeFileSync(
      file,
      codeOf(page).replace(/^const (.+) = require\((.+)\)/gm, 'import $1 from $2'),
    );
    return file;
  });
  const output = await compile(name, ...files).then(
    ({ stdout }) => stdout,
    ({ message }) => message.replace(/.*\nended with 2\n/, ''),
  );
  // The recipes define JavaScript functions and empty lists of their own, which have no types.
  const isUntypedRecipe = (line) => /recipes\.mts\(.*error TS70(05|06|31|34):/.test(line);
  const errors = output.split('\n').filter((line) => line !== '' && !isUntypedRecipe(line));
  expect(errors).toEqual([]);
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#\s]*)#?([^)\s]*)\)/g)].filter(
    ([, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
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
