// Random inputs for the property tests. An input comes with its `values`, for the oracle.
import fc from 'fast-check';
import { ascending, OPERATORS } from './oracle.mjs';
import { arrayOf, EDGES, TYPES } from './values.mjs';

export const number = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -3, max: 6 }) },
  { weight: 3, arbitrary: fc.constantFrom(...EDGES) },
  { weight: 2, arbitrary: fc.constantFrom(NaN, Infinity, -Infinity, 0, -0, 0.5) },
  { weight: 1, arbitrary: fc.double() },
);

export const operator = fc.constantFrom(...Object.keys(OPERATORS));

const bound = fc.oneof(
  fc.integer({ min: -8, max: 8 }),
  fc.integer({ min: -700, max: 700 }),
  fc.constantFrom(Infinity, -Infinity),
);
export const range = fc.record(
  { start: bound, end: bound, reverse: fc.boolean() },
  { requiredKeys: [] },
);

/** Mostly one value with a few others in it, so that matches come late enough for the kernels. */
export function sparse(length, item = number) {
  const others = fc.array(fc.tuple(fc.nat(Math.max(length - 1, 0)), item), { maxLength: 12 });
  return fc.tuple(item, others).map(([usual, changes]) => {
    const values = new Array(length).fill(usual);
    for (const [index, value] of changes) if (length > 0) values[index] = value;
    return values;
  });
}

export const length = fc.oneof(fc.nat(6), fc.integer({ min: 60, max: 600 }));

/** A limit that is often one of the values. */
export function limitFor(values) {
  const present = [...new Set(values)].filter((value) => value != null);
  return present.length === 0
    ? number
    : fc.oneof(number, fc.constantFrom(...present), fc.boolean());
}

/** A TypedArray, or a strided view whose skipped elements are `decoy`. */
export function typedLine({ sorted = false } = {}) {
  return fc
    .record({
      Type: fc.constantFrom(...TYPES),
      items: length.chain((n) => sparse(n)),
      stride: fc.constantFrom(undefined, undefined, 1, -1, 2, -2, 3, -3, 4, 5, -7, 16, 33, 64),
      margin: fc.nat(70),
      decoy: number,
    })
    .map(({ Type, items, stride, margin, decoy }) => {
      const values = [...arrayOf(Type, items)];
      if (sorted) values.sort(ascending);
      const step = stride ?? 1;
      const span = values.length * Math.abs(step);
      const data = new Type(span + 2 * margin + 1).fill(arrayOf(Type, [decoy])[0]);
      const offset = margin + (step < 0 ? span : 0);
      values.forEach((value, i) => {
        data[offset + i * step] = value;
      });
      const view = { data, shape: [values.length], stride: [step], offset };
      return { values, array: stride === undefined ? data.subarray(margin, margin + span) : view };
    });
}
