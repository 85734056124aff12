// Prints results as Markdown tables.

export function duration(nanoseconds) {
  const [scale, unit] =
    nanoseconds < 1e3 ? [1, 'ns'] : nanoseconds < 1e6 ? [1e3, 'µs'] : [1e6, 'ms'];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

export const times = (ratio) =>
  `${Number(ratio.toPrecision(ratio < 100 ? 2 : 3)).toLocaleString('en')}×`;

/** A row with our time, and how many times as long each peer took. */
export function ratios(name, { ours, ...peers }) {
  const cells = Object.entries(peers).map(([peer, time]) => [peer, times(time / ours)]);
  return { case: name, time: duration(ours), ...Object.fromEntries(cells) };
}

export function table(title, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(`\n### ${title}\n\n${line(columns)}\n${line(columns.map(() => '---'))}`);
  for (const row of rows) console.log(line(columns.map((column) => row[column] ?? '')));
}
