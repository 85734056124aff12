import { binOf } from '../../scripts/project.mjs';
import { run } from '../../scripts/shell.mjs';

const FLAGS = '--noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ');

/** Checks files as a user's strict project would. `compiler` is the name of a dev dependency. */
export const compile = (compiler, ...rest) =>
  run(process.execPath, [
    binOf(compiler, 'tsc'),
    ...FLAGS,
    ...(compiler === 'typescript' ? ['--ignoreConfig'] : []),
    ...rest,
  ]);
