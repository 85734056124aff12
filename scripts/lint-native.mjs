// clang-format and clang-tidy on all C++, with compiler warnings as errors. `--fix` formats.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compilerFlags, root } from './project.mjs';
import { inParallel, run } from './shell.mjs';

const files = ['native', 'test', 'scripts']
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  )
  .filter((name) => /\.(cc|h)$/.test(name));

/** More flags for the files that are not compiled for this machine. */
const FOREIGN = {
  'neon.cc': ['--target=aarch64-linux-gnu'],
  'windows_imports.cc': ['--target=x86_64-w64-mingw32', '-DFIND_1ST_IMPORTS(X)=X(napi_get_global)'],
};

if (process.argv.includes('--fix')) {
  await run('clang-format-19', ['-i', ...files]);
} else {
  await run('clang-format-19', ['--dry-run', '--Werror', ...files]);
  const flags = [
    ...compilerFlags,
    '-Wall',
    '-Wextra',
    '-Wpedantic',
    '-Wshadow',
    '-Wconversion',
    '-Werror',
  ];
  await inParallel(
    files.filter((name) => name.endsWith('.cc')),
    (file) => {
      const target = FOREIGN[basename(file)] ?? [];
      return run('clang-tidy-19', ['--quiet', file, '--', ...flags, ...target]);
    },
  );
  console.log(`clang-format and clang-tidy passed ${files.length} files`);
}
