// The addon, called directly: through the package, JavaScript would answer the short runs.
import { describe, expect, test } from 'vitest';
import { addon } from '../support/backends.mjs';
import { detach, outOfRange, wrongType } from '../support/errors.mjs';
import { finderOf, integers } from '../support/native.mjs';
import { everyAlignment, everyEdge, everyLength } from '../support/sweeps.mjs';
import { TYPES, typeCode } from '../support/values.mjs';

function shrunk(length) {
  const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
  const array = new Uint8Array(buffer, 0, length);
  buffer.resize(4);
  return array;
}

describe.each(Object.entries(addon))('%s', (_, entries) => {
  describe.each(TYPES.map((Type) => [Type.name, Type]))('%s', (_, Type) => {
    test.each([everyLength, everyAlignment, everyEdge])('$name', (sweep) => {
      expect(sweep(finderOf(entries), Type).slice(0, 3)).toEqual([]);
    });
  });

  test.each([
    [{ type: 11 }, outOfRange()],
    [{ type: typeCode(Float64Array) }, outOfRange()],
    [{ data: [1, 2] }, wrongType()],
    [{ data: new DataView(new ArrayBuffer(8)) }, wrongType()],
    [{ data: detach(new Uint8Array(8)) }, outOfRange()],
    [{ data: shrunk(8) }, outOfRange()],
    [{ data: shrunk() }, outOfRange()],
    [{ offset: 1 }, outOfRange()],
    [{ offset: -1 }, outOfRange()],
    [{ offset: NaN }, outOfRange()],
    [{ stride: 0 }, outOfRange()],
    [{ stride: -1 }, outOfRange()],
    [{ stride: 2 ** 52, count: 2 ** 12 + 1 }, outOfRange()],
    [{ count: 9 }, outOfRange()],
    [{ op: 99 }, outOfRange()],
    [{ limit: {} }, wrongType()],
    [{ limit: undefined }, wrongType()],
    [{ pack: () => undefined }, wrongType()],
    [{ pack: () => new ArrayBuffer(8) }, wrongType()],
  ])('refuses wrong arguments %#', (changes, error) => {
    const good = {
      type: typeCode(Uint8Array),
      data: new Uint8Array(8),
      offset: 0,
      stride: 1,
      count: 8,
      op: 0,
      limit: 0,
      pack: integers,
    };
    const find = ({ type, data, offset, stride, count, op, limit, pack }) =>
      entries.find(pack(type, offset, stride, count, -1, op, 1), data, undefined, limit);
    expect(find(good)).toBe(0);
    expect(() => find({ ...good, ...changes })).toThrow(error);
  });
});
