import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compilerFlags, root, sources } from '../project.mjs';
import { inParallel, run } from '../shell.mjs';

export const KERNELS = sources.filter((source) => source.includes('/backends/'));
export const ADDON = sources.filter((source) => !KERNELS.includes(source));

export const CLANG = ['clang++-19', '-O1', '-gline-tables-only', '-fPIC'];
export const ASAN = [
  '-fsanitize=address,undefined,float-cast-overflow',
  '-fno-sanitize-recover=all',
];

/** Compiles the files into build/<name>. Resolves with a function that links some of them there. */
export async function compile(name, [compiler, ...flags], files) {
  const folder = join(root, 'build', name);
  mkdirSync(folder, { recursive: true });
  const objectOf = (file) => join(folder, `${basename(file)}.o`);
  await inParallel(files, (file) =>
    run(compiler, [...compilerFlags, ...flags, '-c', file, '-o', objectOf(file)]),
  );
  return async (output, parts, ...more) => {
    const path = join(folder, output);
    mkdirSync(join(path, '..'), { recursive: true });
    await run(compiler, [...flags, ...more, ...parts.map(objectOf), '-o', path]);
    return path;
  };
}
