// esbuild bundles a module once for each different suffix on its path.
declare module '*#copy' {
  export const glance: typeof import('./loop').glance;
  export const loop: typeof import('./loop').loop;
  export const matches: typeof import('./loop').matches;
}
