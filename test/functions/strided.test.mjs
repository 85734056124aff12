import { expect, test } from 'vitest';
import { best } from '../support/backends.mjs';
import { outOfRange, wrongType, wrongValue } from '../support/errors.mjs';

const { strided } = best;
const data = new Int16Array(10);

test.each([
  [undefined, 0, 1, 10],
  [{ stride: 3 }, 0, 3, 4],
  [{ stride: 4, offset: 2 }, 2, 4, 2],
  [{ stride: -3 }, 9, -3, 4],
  [{ stride: -2, offset: 4 }, 4, -2, 3],
  [{ offset: 10 }, 10, 1, 0],
  [{ stride: 0, length: 99 }, 0, 0, 99],
])('fills in the defaults of %j', (options, offset, stride, length) => {
  const view = strided(data, options);
  expect(view).toEqual({ data, offset, stride: [stride], shape: [length] });
  expect(view.data).toBe(data);
});

test('a column of an empty table is empty', () => {
  expect(strided(new Int16Array(0), { offset: 2, stride: 4 }).shape).toEqual([0]);
  expect(strided(new Int16Array(0), { stride: -1 }).shape).toEqual([0]);
});

test.each([
  [{ length: 11 }, outOfRange(/reaches index 10/)],
  [{ offset: 11 }, outOfRange(/offset/)],
  [{ offset: 10, stride: -1 }, outOfRange()],
  [{ offset: -1 }, outOfRange(/offset/)],
  [{ stride: 1.5 }, outOfRange(/stride/)],
  [{ stride: '2' }, wrongType(/stride/)],
  [{ stride: 0 }, wrongValue(/length/)],
  [{ step: 2 }, wrongValue(/step/)],
])('refuses %j', (options, error) => {
  expect(() => strided(data, options)).toThrow(error);
});

test('refuses what is no array', () => {
  expect(() => strided(data.buffer)).toThrow(wrongType(/data must be/));
});
