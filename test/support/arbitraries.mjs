// Random inputs for the property tests. An input comes with its `values`, for the oracle.
import fc from 'fast-check';
import ndarray from 'ndarray';
import { ascending, coordinatesOf, OPERATORS, product } from './oracle.mjs';
import { arrayOf, EDGES, isFloat, TYPES } from './values.mjs';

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
      return {
        values,
        shape: [values.length],
        float: isFloat(Type),
        array: stride === undefined ? data.subarray(margin, margin + span) : view,
      };
    });
}

const shape = fc.oneof(
  fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 2, maxLength: 4 }),
  fc.array(fc.nat(2), { maxLength: 3 }),
  fc
    .shuffledSubarray([1, 2, 3, 17, 70, 131], { minLength: 2, maxLength: 2 })
    .filter((axes) => product(axes) < 3000),
  fc.shuffledSubarray([2, 3, 40], { minLength: 3 }),
);

const NDARRAY_TYPES = TYPES.filter(({ name }) => name !== 'Float16Array');

const axisLayout = fc.record({
  step: fc.constantFrom(1, 1, 1, 1, -1, -1, 2, -3, 0),
  pad: fc.constantFrom(0, 0, 1),
  rank: fc.nat(3),
});

/** An `ndarray` whose axes are permuted, flipped, stepped, padded or broadcast. */
export const typedGrid = shape.chain((axes) =>
  fc
    .tuple(
      fc.constantFrom(...NDARRAY_TYPES),
      sparse(product(axes)),
      fc.array(axisLayout, { minLength: 4, maxLength: 4 }),
      number,
    )
    .map(([Type, items, layouts, decoy]) => {
      const stride = [];
      let span = 1;
      let offset = 0;
      for (const axis of [...axes.keys()].sort(
        (a, b) => layouts[a].rank - layouts[b].rank || b - a,
      )) {
        const { step, pad } = layouts[axis];
        stride[axis] = step * span;
        if (step < 0) offset -= stride[axis] * Math.max(axes[axis] - 1, 0);
        span *= Math.max(axes[axis] * Math.abs(step), 1) + pad;
      }
      const array = ndarray(new Type(span).fill(arrayOf(Type, [decoy])[0]), axes, stride, offset);
      for (const [i, value] of arrayOf(Type, items).entries()) {
        array.set(...coordinatesOf(i, axes), value);
      }
      const values = items.map((_, i) => array.get(...coordinatesOf(i, axes)));
      return { array, values, shape: axes, float: isFloat(Type) };
    }),
);

export function nest(values, [length, ...inner], row = (items) => items) {
  if (inner.length === 0) return row(values);
  const size = product(inner);
  return Array.from({ length }, (_, i) => nest(values.slice(i * size, (i + 1) * size), inner, row));
}

const element = fc.oneof(
  { weight: 8, arbitrary: number },
  fc.constantFrom(null, undefined, true, false),
);
const plainShape = fc.oneof(
  length.map((n) => [n]),
  shape.filter((axes) => axes.length > 0 && !axes.slice(0, -1).includes(0)),
);

/** A plain array, flat or nested. */
export const plainGrid = (item = element) =>
  plainShape.chain((axes) =>
    sparse(product(axes), item).map((values) => ({
      array: nest(values, axes),
      values,
      shape: axes,
    })),
  );

const typedRows = fc
  .tuple(
    plainShape.filter((axes) => axes.length > 1),
    fc.constantFrom(...TYPES),
  )
  .chain(([axes, Type]) =>
    sparse(product(axes)).map((items) => {
      const values = [...arrayOf(Type, items)];
      return { array: nest(values, axes, (row) => Type.from(row)), values, shape: axes };
    }),
  );

const sortedPlain = length
  .chain((n) => sparse(n))
  .map((items) => {
    const values = items.toSorted(ascending);
    return { array: values, values, shape: [values.length] };
  });

export const sortedLine = fc.oneof(typedLine({ sorted: true }), sortedPlain);

/** Sorted data backwards, with its NaNs shared out between the two ends. */
export const descendingLine = fc
  .tuple(sortedLine, fc.nat(), fc.boolean())
  .map(([{ values, float, array }, choice, isView]) => {
    const falling = values.toReversed();
    const moved = falling.splice(0, choice % (values.filter((x) => Number.isNaN(x)).length + 1));
    falling.push(...moved);
    const Type = (array.data ?? array).constructor;
    const data = Type.from(isView ? falling.toReversed() : falling);
    const shape = [values.length];
    const view = { data, shape, stride: [-1], offset: Math.max(values.length - 1, 0) };
    return { array: isView ? view : data, values: falling, shape, float };
  });

export const anyInput = fc.oneof(typedLine(), typedGrid, typedGrid, plainGrid(), typedRows);

/** Options that fit an input of this shape. */
export function optionsFor(axes, { axis = true } = {}) {
  const whole =
    axes.length === 1 ? range : fc.record({ reverse: fc.boolean() }, { requiredKeys: [] });
  const byLane = fc
    .tuple(range, fc.integer({ min: -axes.length, max: Math.max(axes.length - 1, 0) }))
    .map(([rest, chosen]) => ({ ...rest, axis: chosen }));
  const missing = fc.constantFrom({}, {}, { missing: 99 });
  const scope = axis && axes.length > 0 ? fc.oneof(whole, byLane) : whole;
  return fc.tuple(scope, missing).map(([a, b]) => ({ ...a, ...b }));
}

export function limitConditionFor(limit) {
  const one = (...names) =>
    fc.tuple(fc.constantFrom(...names), limit).map(([name, value]) => ({ [name]: value }));
  return fc.oneof(
    one('lt', 'lte', 'eq', 'gte', 'gt', 'ne'),
    fc.tuple(one('gt', 'gte'), one('lt', 'lte')).map(([low, high]) => ({ ...low, ...high })),
    fc.record({ outside: fc.tuple(limit, limit) }),
  );
}

export const conditionFor = (limit) =>
  fc.oneof(
    { weight: 5, arbitrary: limitConditionFor(limit) },
    { weight: 2, arbitrary: fc.constantFrom('nan', 'nonfinite', 'null', 'valid') },
    limit.map((bound) => (value, index) => value >= bound && index % 3 === 2),
  );
