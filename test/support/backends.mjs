// The built package, loaded once for each back end that this CPU has.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The addon itself. Throws if there is no binary. */
export const binary = require('node-gyp-build')(root);
export const nativeNames = Object.keys(binary.backends);

/** A fresh copy of the package, which sees these environment variables as it loads. */
export function load(env = {}) {
  const before = { ...process.env };
  Object.assign(process.env, env);
  try {
    delete require.cache[require.resolve('find-1st')];
    return require('find-1st');
  } finally {
    for (const name of Object.keys(env)) {
      if (name in before) process.env[name] = before[name];
      else delete process.env[name];
    }
  }
}

export const backends = [...nativeNames, 'js'].map((name) => [
  name,
  load({ FIND_1ST_BACKEND: name }),
]);
/** The fastest back end, unless FIND_1ST_BACKEND names another. */
export const [, best] =
  backends.find(([name]) => name === process.env.FIND_1ST_BACKEND) ?? backends[0];
