// Short rows, and plain arrays.
import { best } from '../../test/support/backends.mjs';
import { noise, parsed, uniform, versus } from '../peers.mjs';
import { table } from '../report.mjs';

const SIZE = 120_000;
const WIDTHS = [2, 3, 4, 8, 16, 30, 100, 1000];

const eachRow = (body) => `const answers = new Float64Array(rows);
  for (let row = 0, base = 0; row < rows; row++, base += width) { ${body} answers[row] = index; }
  return answers;`;
const ABOVE = eachRow(`let index = -1;
  for (let i = 0; i < width; i++) if (data[base + i] > limit) { index = i; break; }`);
const ARGMAX = eachRow(`let index = 0, most = data[base];
  for (let i = 1; i < width; i++) if (data[base + i] > most) { most = data[base + i]; index = i; }`);

function alongRows(name, ours, body, Type, limitFor = () => 0) {
  const scale = Type === Uint8Array ? 256 : 1;
  const data = Type.from(uniform(SIZE), (x) => x * scale);
  const cells = WIDTHS.map((width) => {
    const rows = SIZE / width;
    const matrix = { data, shape: [rows, width] };
    const scope = { data, matrix, rows, width, limit: limitFor(width) * scale };
    return [width, versus(name, ours, ['a double loop', body], scope).speed];
  });
  return {
    call: `${name}, ${Type.name.replace('Array', '')}`,
    ...Object.fromEntries(cells.map(([width, speed]) => [`of ${width}`, speed])),
  };
}

const FIRST = 'first_above(matrix, limit, { axis: 1 }).data';
table(
  'Along the rows of a matrix, against a double loop',
  [Float64Array, Uint8Array].flatMap((Type) => [
    alongRows(
      '`first_above`, about one match a row',
      FIRST,
      ABOVE,
      Type,
      (width) => 1 - 1 / Math.min(width, 100),
    ),
    alongRows('`first_above`, no match', FIRST, ABOVE, Type, () => 0.999999),
    alongRows('`argmax`', 'argmax(matrix, { axis: 1 }).data', ARGMAX, Type),
  ]),
);

const pixels = noise(Uint8Array, 4 * SIZE).map((x, i) => (i % 4 === 3 ? 255 : x));
const rgb = { data: pixels, shape: [SIZE, 3], stride: [4, 1] };
const eachColour = (body) => `for (let at = 0; at < pixels.length; at += 4)
  for (let colour = 0; colour < 3; colour++) { const x = pixels[at + colour]; ${body} }`;

const numbers = parsed([...uniform(10_000)]);
const nested = parsed(Array.from({ length: 2000 }, (_, i) => numbers.slice(5 * i, 5 * i + 5)));
const words = parsed(numbers.map((x) => x.toString(36).slice(2, 8)));
const loop = (array, test) => [
  'a loop',
  `for (let i = 0; i < ${array}.length; i++) if (${array}[i] ${test}) return i; return -1;`,
];

const plainRows = () => [
  versus(
    '2,000 nested plain rows of 5',
    'first_above(nested, 2)',
    ['findIndex with some', 'return nested.findIndex((row) => row.some((x) => x > 2));'],
    { nested },
  ),
  versus('10,000 plain numbers', "find_1st(numbers, 2, '>')", loop('numbers', '> 2'), { numbers }),
];

table('Views with short rows, and plain arrays, read to the end', [
  versus(
    '`first_above` in the RGB of RGBA pixels',
    'first_above(rgb, 200)',
    ['a loop', `${eachColour('if (x > 200) return [at / 4, colour];')} return -1;`],
    { pixels, rgb },
  ),
  versus(
    '`argmax` of the same',
    'argmax(rgb)',
    [
      'a loop',
      `let most = -1, place = 0; ${eachColour('if (x > most) { most = x; place = at + colour; }')}
       return [place >> 2, place & 3];`,
    ],
    { pixels, rgb },
  ),
  ...plainRows(),
  versus(
    '`argmin` of the same',
    'argmin(numbers)',
    [
      'a loop',
      `let index = 0, least = Infinity;
       for (let i = 0; i < numbers.length; i++) if (numbers[i] < least) { least = numbers[i]; index = i; }
       return index;`,
    ],
    { numbers },
  ),
  versus('10,000 plain strings', "find_1st(words, 'absent', '==')", loop('words', "=== 'absent'"), {
    words,
  }),
]);

// Last, since it lasts: V8 slows a loop down once it has seen arrays that it stores in different ways.
const mixed = parsed([...numbers, null]);
const mixedRows = parsed([...nested.slice(0, 100), [1, 2, 3, 4, 5]]);
const filledIn = parsed([...numbers, null]).fill(0, -1);
for (let i = 0; i < 300; i++)
  for (const array of [mixed, filledIn, mixedRows]) best.first_above(array, 9);
table(
  'The same, once floats that have or had a null, and rows of floats and of integers, have been searched',
  plainRows(),
);
