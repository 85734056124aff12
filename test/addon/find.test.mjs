// The addon, called directly: through the package, JavaScript would answer the short runs.
import { describe, expect, test } from 'vitest';
import { binary } from '../support/backends.mjs';
import { detach, outOfRange, wrongType } from '../support/errors.mjs';
import { callersOf, finderOf, frameFor } from '../support/native.mjs';
import { everyAlignment, everyEdge, everyLength } from '../support/sweeps.mjs';
import { TYPES, typeCode } from '../support/values.mjs';

function shrunk(length) {
  const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
  const array = new Uint8Array(buffer, 0, length);
  buffer.resize(4);
  return array;
}

describe.each(callersOf(binary))('%s', (_, call) => {
  describe.each(TYPES.map((Type) => [Type.name, Type]))('%s', (_, Type) => {
    test.each([everyLength, everyAlignment, everyEdge])('$name', (sweep) => {
      expect(sweep(finderOf(call), Type).slice(0, 3)).toEqual([]);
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
    [{ backend: 4 }, outOfRange()],
  ])('refuses wrong arguments %#', (changes, error) => {
    const good = {
      type: typeCode(Uint8Array),
      data: new Uint8Array(8),
      offset: 0,
      stride: 1,
      count: 8,
      op: 0,
      limit: 0,
      backend: 0,
    };
    const find = ({ backend, type, data, offset, stride, count, op, limit }) => {
      const run = { Type: type, Offset: offset, Stride: stride, Count: count, ValidAt: -1 };
      const slots = { ...run, Backend: backend, Op: op, HasBigint: 1, Threads: 1 };
      return call('find', slots, { Data: data, Limit: limit });
    };
    expect(find(good)).toBe(0);
    expect(() => find({ ...good, ...changes })).toThrow(error);
  });
});

describe('the frame', () => {
  test.each([
    ['nothing', undefined],
    ['memory that can be detached', frameFor(binary).slice()],
    [
      'such memory in disguise',
      ((frame) => Object.setPrototypeOf(frame.buffer, SharedArrayBuffer.prototype) && frame)(
        frameFor(binary).slice(),
      ),
    ],
    ['too few slots', new Float64Array(new SharedArrayBuffer(8))],
    ['bytes', new Uint8Array(frameFor(binary).buffer)],
  ])('cannot be %s', (_, frame) => {
    expect(() => binary.open(frame)).toThrow(wrongType());
  });

  test('cannot be taken from an entry point', () => {
    const frame = frameFor(binary);
    for (const entry of Object.values(binary.open(frame))) {
      expect(Reflect.deleteProperty(entry, 'frame') || Reflect.set(entry, 'frame', 0)).toBe(false);
      expect(entry.frame).toBe(frame);
    }
  });
});
