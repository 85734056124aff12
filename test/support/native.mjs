// Calls the addon's entry points as lib/addon/calls.ts does.
import { OPS } from './sweeps.mjs';
import { typeCode } from './values.mjs';

const slots = new Float64Array(16);

export function integers(...values) {
  slots.fill(0).set(values);
  return slots.buffer;
}

export function finderOf(entries) {
  const codes = new Map();
  return (data, offset, stride, count, op, limit) => {
    const Type = data.constructor;
    if (!codes.has(Type)) codes.set(Type, typeCode(Type));
    return entries.find(
      integers(codes.get(Type), offset, stride, count, -1, OPS.indexOf(op) - 2, 1),
      data,
      undefined,
      limit,
    );
  };
}
