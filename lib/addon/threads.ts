// How many threads a scan may use.

import { mustBe, valueError } from '../base/errors';
import { cpuQuota } from './cgroup';

// A few cores already saturate the memory bus, and a server needs its other cores for other work.
const DEFAULT_CAP = 4;
// The limit of native/scan/parallel.h.
const MAX_CAP = 64;

enum Count {
  /**
   * A scan of fewer elements ends before threads would start. Most processes thus never pay for
   * counting their CPUs.
   */
  Long = 2 ** 18,
}

function capFrom(setting: string | undefined): number {
  if (!setting) return DEFAULT_CAP;
  if (/^0*[1-9]\d*$/.test(setting)) return Math.min(Number(setting), MAX_CAP);
  throw valueError(mustBe('FIND_1ST_THREADS', 'a whole number, 1 or more', setting));
}

const cap = capFrom(process.env.FIND_1ST_THREADS);
let threads: number | undefined;

export function threadsFor(count: number): number {
  if (count < Count.Long) return 1;
  threads ??= Math.max(Math.floor(Math.min(cap, usableCpus())), 1);
  return threads;
}

function usableCpus(): number {
  const os: typeof import('node:os') = require('node:os');
  // `availableParallelism` respects the affinity mask, but on Node 20 it ignores the cgroup's
  // quota.
  return Math.min(os.availableParallelism(), cpuQuota(readText));
}

function readText(path: string): string | undefined {
  try {
    const fs: typeof import('node:fs') = require('node:fs');
    return fs.readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}
