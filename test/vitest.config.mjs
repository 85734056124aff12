import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.mjs'],
    setupFiles: ['test/support/setup.mjs'],
    // Each file would load the Arrow libraries, and V8 would optimise ours, anew.
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Node itself loads the built package, as it does for a user.
    server: { deps: { external: [/\/dist\//] } },
  },
});
