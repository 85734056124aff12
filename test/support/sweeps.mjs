// Exhaustive checks of `find(data, offset, stride, count, op, limit)`. Each returns the cases that
// came out wrong. They need no test runner, so they also run under emulators.
import { OPERATORS } from './oracle.mjs';
import { arrayOf, EDGES, storable } from './values.mjs';

export const OPS = Object.keys(OPERATORS);

// For each operator and a limit of 5: a value that fails, and one that matches.
const PAIRS = { '<': [5, 4], '<=': [6, 5], '==': [4, 5], '>=': [4, 5], '>': [5, 6], '!=': [5, 6] };

const widestVector = (Type) => 64 / Type.BYTES_PER_ELEMENT;

/** Slides a match through a run. Every element outside the run would match. */
export function slide(find, Type, op, stride, count, margin) {
  const [miss, hit] = PAIRS[op].map((value) => storable(Type, value));
  const span = count * Math.abs(stride);
  const data = new Type(span + margin + 64).fill(hit);
  const offset = margin + (stride < 0 ? span : 1);
  for (let i = 0; i < count; i++) data[offset + i * stride] = miss;
  const wrong = find(data, offset, stride, count, op, 5) === -1 ? [] : [-1];
  // Backwards, and leaving each match in place, so that later matches must lose to the first.
  for (let i = count - 1; i >= 0; i--) {
    data[offset + i * stride] = hit;
    if (find(data, offset, stride, count, op, 5) !== i) wrong.push(i);
  }
  return wrong.map((position) => ({ op, stride, count, margin, position }));
}

export function everyLength(find, Type) {
  const lanes = widestVector(Type);
  const wrong = [];
  for (let count = 0; count <= 6 * lanes + 2; count++) {
    for (const stride of [1, -1]) {
      wrong.push(...slide(find, Type, OPS[count % 6], stride, count, count % lanes));
    }
  }
  return wrong;
}

export function everyAlignment(find, Type) {
  const lanes = widestVector(Type);
  const wrong = [];
  for (let margin = 0; margin < lanes; margin++) {
    for (const op of OPS) {
      wrong.push(...slide(find, Type, op, margin % 2 ? 1 : -1, 6 * lanes + 1, margin));
    }
    for (const gap of [1, 2, 3, 4, 5, 7, 8, 16, 31, 32, 63, 64]) {
      const count = Math.ceil((6 * lanes + margin) / gap) + 2;
      for (const stride of [gap, -gap]) {
        wrong.push(...slide(find, Type, OPS[(margin + gap) % 6], stride, count, margin));
      }
    }
  }
  return wrong;
}

export function everyEdge(find, Type, edges = EDGES) {
  const wrong = [];
  for (const value of new Set(arrayOf(Type, edges))) {
    const data = new Type(80).fill(value);
    for (const op of OPS) {
      const differs = (limit) =>
        (find(data, 0, 1, 80, op, limit) === 0) !== OPERATORS[op](value, limit);
      wrong.push(...edges.filter(differs).map((limit) => [value, op, limit]));
    }
  }
  return wrong;
}
