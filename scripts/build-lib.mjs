// Builds dist/: one CommonJS file per entry point, because one file loads faster than many, and
// the declarations that the entry points refer to.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { binOf, manifest, root } from './project.mjs';

const dist = join(root, 'dist');
const entries = Object.values(manifest.exports).filter((entry) => entry.types);

rmSync(dist, { recursive: true, force: true });
buildSync({
  absWorkingDir: root,
  entryPoints: entries.map((entry) => entry.default.replace('dist', 'lib').replace(/js$/, 'ts')),
  outdir: dist,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
});
execFileSync(process.execPath, [binOf('typescript', 'tsc')], { cwd: root, stdio: 'inherit' });

// A Set's iterator also visits what is added on the way.
const needed = new Set(entries.map((entry) => join(root, entry.types)));
for (const file of needed) {
  for (const [, path] of readFileSync(file, 'utf8').matchAll(
    /(?:from |import\()['"](\.[^'"]+)['"]/g,
  )) {
    needed.add(join(dirname(file), `${path}.d.ts`));
  }
}
for (const name of readdirSync(dist, { recursive: true })) {
  const file = join(dist, name);
  if (name.endsWith('.d.ts') && !needed.has(file)) rmSync(file);
}
