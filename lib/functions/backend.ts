import { backendName } from '../addon/load';
import type { Backend } from '../types/results';

/**
 * The code that scans: the widest vectors that this CPU has, unless the environment variable
 * `FIND_1ST_BACKEND` picked another back end at load. `'js'` means that no binary is in use.
 *
 * @example
 * ['avx512', 'avx2', 'sse2', 'neon', 'scalar', 'js'].includes(backend()); // true
 */
export function backend(): Backend {
  return backendName;
}
