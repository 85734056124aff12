// Builds dist/: one CommonJS file per entry point, because one file loads faster than many, its source map,
// and the declarations that the entry points refer to.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build, transform } from 'esbuild';
import { binOf, manifest, root } from './project.mjs';

const dist = join(root, 'dist');
const entries = Object.values(manifest.exports).filter((entry) => entry.types);

// esbuild bundles a module once for each different suffix. See lib/js-kernels/by-type.ts for why.
const copies = {
  name: 'copies',
  setup(bundler) {
    bundler.onResolve({ filter: /#copy$/ }, ({ path, resolveDir, pluginData }) => {
      const [, file, suffix = pluginData] = path.match(/^(.+?)(\?\w+)?#copy$/);
      return { path: join(resolveDir, file), suffix };
    });
    bundler.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) => ({
      contents: readFileSync(path),
      loader: 'ts',
      pluginData: suffix,
    }));
  },
};

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: entries.map((entry) => entry.default.replace('dist', 'lib').replace(/js$/, 'ts')),
  outdir: dist,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  sourcemap: 'inline',
  write: false,
  plugins: [copies],
});
// Most of the time of `require` goes to reading the text. In a step of its own, the minifier leaves
// the names of functions and classes, which stack traces show.
for (const { path, text } of outputFiles) {
  // It joins its own map to the bundler's, so that the result leads to lib/.
  const { code, map } = await transform(text, {
    minify: true,
    lineLimit: 120,
    target: 'node20',
    sourcemap: 'external',
  });
  // The minifier drops this dead code, from which Node learns the names that `import` may take.
  const [exportNames] = text.match(/^0 && \(module\.exports = [^;]+;/m);
  // The map is a file of its own, which Node reads only under --enable-source-maps.
  writeFileSync(path, `${code}${exportNames}\n//# sourceMappingURL=${basename(path)}.map\n`);
  writeFileSync(`${path}.map`, map);
}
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
