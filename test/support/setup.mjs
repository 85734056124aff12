import process from 'node:process';
import { takeCoverage } from 'node:v8';
import fc from 'fast-check';
import { afterAll } from 'vitest';

// Seeded, so that a failure repeats. SEED and RUNS explore further.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 200),
});

// Vitest ends its workers before Node would write their coverage.
if (process.env.NODE_V8_COVERAGE) afterAll(() => takeCoverage());
