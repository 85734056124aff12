import { expect } from 'vitest';

const coded =
  (name, code) =>
  (pattern = /./) =>
    expect.objectContaining({ name, code, message: expect.stringMatching(pattern) });

export const wrongType = coded('TypeError', 'ERR_INVALID_ARG_TYPE');
export const wrongValue = coded('TypeError', 'ERR_INVALID_ARG_VALUE');
export const outOfRange = coded('RangeError', 'ERR_OUT_OF_RANGE');

export function detach(array) {
  structuredClone(array.buffer, { transfer: [array.buffer] });
  return array;
}

export const notFound = coded('Error', 'ERR_NOT_FOUND');
