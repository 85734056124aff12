import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/project.mjs';
import { compile } from '../support/typescript.mjs';

test.each([
  ['typescript', []],
  ['typescript', ['--exactOptionalPropertyTypes']],
  ['typescript5', ['--exactOptionalPropertyTypes']],
])('results follow the arguments, and calls can be wrapped, in %s %s', async (compiler, flags) => {
  expect((await compile(compiler, ...flags, 'test/package/types.mts')).stdout).toBe('');
});

test('a mistake gets a short error, in exported names', async () => {
  const output = await compile('typescript', 'test/package/mistakes.mts').catch(
    ({ message }) => message,
  );
  const errors = output.split(/^test\/package\/mistakes/m).slice(1);
  expect(errors).toEqual([
    expect.stringMatching(/'over' does not exist in type '((Comparison|\w+<number>)( \| )?)+'/),
    expect.stringMatching(/'sorted' does not exist in type 'AxisOptions</),
    expect.stringMatching(/'strat' does not exist in type 'FirstOptions</),
    expect.stringMatching(/type 'Searchable'/),
  ]);
  for (const error of errors) expect(error.length).toBeLessThan(400);
});

test('no public type is `any`', () => {
  const declarations = readdirSync(join(root, 'dist'), { recursive: true }).filter((name) =>
    name.endsWith('.d.ts'),
  );
  expect(declarations).toContain(join('types', 'results.d.ts'));
  for (const name of declarations) {
    expect(readFileSync(join(root, 'dist', name), 'utf8').replace(/\/\*.*?\*\//gs, '')).not.toMatch(
      /(?<!')\bany\b(?!')(?!\??:)/,
    );
  }
});
