// Picks the back end, once, at load.

import { mustBe, valueError } from '../base/errors';
import type { Key } from '../base/kinds';
import type { TypedArray } from '../types/arrays';
import type { Backend } from '../types/results';
import { BundledError, openBinary } from './binary';

type Column = [data: TypedArray, validity: Uint8Array | undefined];

/** The entry points of native/node/addon.cc. The ArrayBuffer holds their integers: see native.ts. */
export interface Addon {
  find(...args: [ArrayBuffer, ...Column, limit: Key, upper: Key]): number;
  findBit(...args: [ArrayBuffer, ...Column]): number;
  collect(...args: [ArrayBuffer, ...Column, limit: Key, upper: Key, out: Float64Array]): number;
  extreme(...args: [ArrayBuffer, ...Column]): number;
  neighbours(...args: [ArrayBuffer, ...Column, target: Key, pair: TypedArray]): number;
  findAcross(
    ...args: [ArrayBuffer, data: TypedArray, out: Float64Array, limit: Key, upper: Key]
  ): void;
  extremeAcross(...args: [ArrayBuffer, data: TypedArray, out: Float64Array]): void;
  join(...args: [ArrayBuffer, ...Column, ...Column, out: Float64Array]): void;
}

/** Those that this CPU can run, the fastest first. */
type Backends = Partial<Record<string, Addon>>;

function loadBackends(): Backends | Error {
  try {
    const backends = openBinary() as Backends;
    if (typeof backends.scalar?.find === 'function') return backends;
    return new Error('the binary that was found belongs to another package');
  } catch (error) {
    return error as Error;
  }
}

function explain(error: Error): string {
  const cure =
    error instanceof BundledError
      ? "Mark 'find-1st' as external in the bundler"
      : 'Reinstall it, or install a C++ compiler and Python and run `npm rebuild find-1st`';
  const cause = String(error.message).replace(/\s+/g, ' ').trim();
  return `find-1st could not load its native code: ${cause}. ${cure}`;
}

function choose(wanted: string | undefined): [Backend, Addon | undefined] {
  if (wanted === 'js') return ['js', undefined];
  const backends = loadBackends();
  if ('message' in backends) {
    const problem = explain(backends as Error);
    if (wanted) throw valueError(`${mustBe('FIND_1ST_BACKEND', "'js'", wanted)}. ${problem}.`);
    process.emitWarning(
      `${problem}. Until then it runs as the slower 'js' back end; FIND_1ST_BACKEND=js accepts that and ends this warning.`,
      { code: 'FIND_1ST_NO_BINARY' },
    );
    return ['js', undefined];
  }
  const names = Object.keys(backends);
  const name = wanted || names[0];
  if (names.includes(name)) return [name as Backend, backends[name]];
  throw valueError(
    mustBe('FIND_1ST_BACKEND', `one of ${names.join(', ')} or js on this CPU`, name),
  );
}

export const [backendName, addon] = choose(process.env.FIND_1ST_BACKEND);
