// A log-log line chart, as SVG.

const [WIDTH, HEIGHT] = [720, 420];
const PLOT = { left: 70, right: 610, top: 56, bottom: 364 };
const COLOURS = ['#0969da', '#bc4c00', '#1a7f37', '#8250df'];

function logScale(low, high, from, to) {
  return (value) =>
    Number((from + ((Math.log10(value) - low) / (high - low)) * (to - from)).toFixed(1));
}

const powers = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => 10 ** (low + i));
const text = (x, y, content, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

/** `series` maps each name to its value at each of `xs`. The first is stressed. */
export function chart({ title, note, xName, xs, series, yLabelOf }) {
  const lastX = Math.ceil(Math.log10(xs.at(-1)));
  const lastY = Math.ceil(Math.log10(Math.max(...Object.values(series).flat())));
  const x = logScale(0, lastX, PLOT.left, PLOT.right);
  const y = logScale(0, lastY, PLOT.bottom, PLOT.top);

  const grid = [
    ...powers(0, lastX).map(
      (value) =>
        `<path d="M${x(value)} ${PLOT.top}V${PLOT.bottom}" stroke="#e1e4e8"/>${text(x(value), PLOT.bottom + 20, value.toLocaleString('en'), 'text-anchor="middle"')}`,
    ),
    ...powers(0, lastY).map(
      (value) =>
        `<path d="M${PLOT.left} ${y(value)}H${PLOT.right}" stroke="#e1e4e8"/>${text(PLOT.left - 8, y(value) + 4, yLabelOf(value), 'text-anchor="end"')}`,
    ),
  ];

  // From the top down, each label is kept clear of the one above it.
  let labelY = 0;
  const lines = Object.entries(series)
    .map(([name, values], i) => ({ name, values, colour: COLOURS[i], width: i === 0 ? 3.5 : 1.75 }))
    .sort((a, b) => b.values.at(-1) - a.values.at(-1))
    .map(({ name, values, colour, width }) => {
      labelY = Math.max(y(values.at(-1)) + 4, labelY + 15);
      const points = values.map((value, i) => `${x(xs[i])},${y(Math.max(value, 1))}`).join(' ');
      return `<polyline points="${points}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"/>${text(PLOT.right + 8, labelY, name, `fill="${colour}" font-weight="bold"`)}`;
    });

  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#24292f">
<title>${title}</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
${text(PLOT.left, 22, title, 'font-size="16" font-weight="bold"')}
${text(PLOT.left, 42, note, 'fill="#57606a"')}
${[...grid, ...lines].join('\n')}
${text((PLOT.left + PLOT.right) / 2, HEIGHT - 12, xName, 'text-anchor="middle"')}
</svg>
`;
}
