// esbuild bundles a module once for each different suffix on its path.
declare module '*#copy' {
  export const findFrom: typeof import('./typed').findFrom;
  export const loops: typeof import('./typed').loops;
  export const matches: typeof import('../conditions/matches').matches;
}
