// For `npm run coverage`. The tests load dist/, whose source maps lead to lib/.
export default {
  outputDir: 'build/coverage',
  entryFilter: ({ url }) =>
    /\/dist\/(index|helpers)\.js$/.test(url) && !url.includes('node_modules'),
  sourceFilter: (path) => path.startsWith('lib/'),
  reports: ['v8', ['console-details', { skipPercent: 100, metrics: ['functions', 'statements'] }]],
};
