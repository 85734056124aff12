// What the scripts know about the project. binding.gyp is the one list of sources and flags.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export const root = fileURLToPath(new URL('..', import.meta.url));
export const manifest = readJson(root, 'package.json');

/** The script behind a dependency's command, to run with `node` on any system. */
export function binOf(name, command = name) {
  const folder = join(root, 'node_modules', name);
  const { bin } = readJson(folder, 'package.json');
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

const [target] = readJson(root, 'binding.gyp').targets;

export const sources = target.sources;

/** For GCC and Clang, run in the project's root. */
export const compilerFlags = [
  ...target.cflags_cc,
  ...target.defines.map((name) => `-D${name}`),
  '-Inative',
  '-isystem',
  'node_modules/node-addon-api',
  '-isystem',
  'node_modules/node-api-headers/include',
];
