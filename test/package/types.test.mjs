import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { binOf, root } from '../../scripts/project.mjs';
import { run } from '../../scripts/shell.mjs';

test('result types follow the arguments', async () => {
  const flags =
    '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ');
  const { stdout } = await run(process.execPath, [
    binOf('typescript', 'tsc'),
    ...flags,
    'test/package/types.mts',
  ]);
  expect(stdout).toBe('');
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
