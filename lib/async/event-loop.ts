// The real event loop and the real clock. Test runners replace the global timers with mocks, but
// leave these modules alone. The modules are loaded at first use, with a fallback for a bundle that
// has no `require`.

function loadOr<T>(load: () => T | undefined, fallback: () => T): () => T {
  let loaded: T | undefined;
  return () => {
    try {
      loaded ??= load();
    } catch {
      // The fallback serves.
    }
    loaded ??= fallback();
    return loaded;
  };
}

const { setImmediate, setTimeout, clearTimeout } = globalThis;

const scheduler = loadOr<{ yield(): Promise<void> }>(
  () => require('node:timers/promises').scheduler,
  () => ({ yield: () => new Promise((resume) => setImmediate(resume)) }),
);

const clock = loadOr<{ now(): number }>(
  () => require('node:perf_hooks').performance,
  () => performance,
);

export function nextTurn(): Promise<void> {
  return scheduler().yield();
}

/** In milliseconds. */
export function now(): number {
  return clock().now();
}

/** Settles as the promise does, or resolves once the time is up. */
export function atMost(milliseconds: number, pending: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds);
    pending.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
