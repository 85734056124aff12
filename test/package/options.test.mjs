// The reference's table of which search takes which option, against the code.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { best, root } from '../support/backends.mjs';

const reference = readFileSync(join(root, 'docs/api.md'), 'utf8');
const namesIn = (cell) => [...cell.matchAll(/`(\w+)`/g)].map(([, name]) => name);
const rows = /\| function \| takes \|\n.*\n((?:\|.*\n)+)/
  .exec(reference)[1]
  .trim()
  .split('\n')
  .flatMap((row) => {
    const [names, options] = row.split('|').slice(1, 3).map(namesIn);
    return names.map((name) => [name, options]);
  });

const VALUES = {
  start: 0,
  end: 1,
  reverse: true,
  sorted: true,
  missing: 9,
  raises: true,
  axis: 0,
  run: 1,
  spacing: 2,
  relative: true,
  details: true,
  overlap: false,
  by: [1],
  hold: 1,
  until: 'clear',
  ends: false,
};
const ARGUMENTS = {
  find_1st: [[1], 0, '>'],
  first: [[1], { gt: 0 }],
  first_n: [[1], { gt: 0 }, 1],
  first_each: [[1], { gt: [0] }],
  first_above: [[1], 0],
  first_below: [[1], 2],
  find: [[1], 1],
  nearest: [[1], 1],
  search: [[1], [1]],
  first_async: [[1], { gt: 0 }],
  first_in_stream: [[[1]], { gt: 0 }],
  scanner: [{ gt: 0 }],
};

test('the table has every search', () => {
  const searches = Object.keys(best).filter((name) =>
    /^(fi|nearest|search|scanner|(nan)?arg)/.test(name),
  );
  expect(rows.map(([name]) => name).sort()).toEqual(searches.sort());
});

/** A stream takes no array as `by`, so it is asked to name a column. */
function argumentsWith(name, option, value) {
  if (option !== 'by' || !/stream|scanner/.test(name))
    return [...(ARGUMENTS[name] ?? [[1]]), { [option]: value }];
  return [...(name === 'scanner' ? [] : [[{ a: [1] }]]), ['a', { gt: 0 }], { by: 'a' }];
}

test.each(rows)('%s', async (name, listed) => {
  const taken = [];
  for (const [option, value] of Object.entries(VALUES)) {
    try {
      await best[name](...argumentsWith(name, option, value));
      taken.push(option);
    } catch (error) {
      expect(error.message).toContain(option);
    }
  }
  expect(taken).toEqual(listed);
});
