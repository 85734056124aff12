// esbuild bundles a module once for each different suffix on its path.
declare module '*#copy' {
  export const glance: typeof import('./typed').glance;
  export const loop: typeof import('./typed').loop;
  export const matches: typeof import('../conditions/matches').matches;
}
