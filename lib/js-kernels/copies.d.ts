// The bundler copies a module once for each `?name` on its path. With only `#copy`, it takes the
// name of the module that imports it: see scripts/build-lib.mjs.
declare module '*#copy' {
  export const find: typeof import('./typed').find;
  export const loops: typeof import('./typed').loops;
  export const matches: typeof import('../conditions/matches').matches;
}
