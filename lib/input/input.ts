// Every kind of array becomes an Input here, and nowhere else.

import { toCount } from '../base/checks';
import { elementTypeOf } from '../base/element-types';
import { valueError } from '../base/errors';
import { type Domain, type Key, Kind } from '../base/kinds';
import { checkedLength } from '../base/typed-array';
import type { Units } from '../conditions/units';
import { partsOfComplexArray } from '../geometry/declared-type';
import { CONTIGUOUS, flatLayout, type Geometry, rowMajor, viewLayout } from '../geometry/layout';
import { nestingOf } from '../geometry/nesting';
import { ArqueroStore, isArqueroDictionary } from '../stores/arrow/arquero';
import { ColumnStore } from '../stores/arrow/column';
import { asArrowColumn } from '../stores/arrow/types';
import { ComplexStore } from '../stores/complex';
import { GatheredStore } from '../stores/gathered';
import { Mapped } from '../stores/mapped';
import { typedStoreOf } from '../stores/native';
import { NestedStore } from '../stores/nested';
import type { Store } from '../stores/store';
import { storeOf } from '../stores/store-of';
import type { TypedArray } from '../types/arrays';
import { notAnArray } from './refusal';

export interface Input extends Geometry {
  readonly store: Store;
  /** For a store that holds the ticks of an Arrow Date, Timestamp or Decimal column. */
  readonly units: Units | undefined;
}

export function lineInput(store: Store, length: number, units?: Units): Input {
  return { store, units, shape: [length], stride: CONTIGUOUS, offset: 0 };
}

export function toInput(array: unknown, name = 'array'): Input {
  const input = asInput(array, name);
  if (input === undefined) throw notAnArray(array, name);
  return input;
}

/** Undefined for what is no kind of array. */
export function asInput(array: unknown, name: string): Input | undefined {
  const type = elementTypeOf(array);
  if (type === undefined) return untypedInput(array, name);
  const length = checkedLength(array as TypedArray, name);
  return lineInput(typedStoreOf(array as TypedArray, type, length), length);
}

function untypedInput(array: unknown, name: string): Input | undefined {
  const mapping = Mapped.open(array, name);
  if (mapping !== undefined) return lineInput(mapping, mapping.length);
  const nesting = nestingOf(array, name);
  if (nesting !== undefined) return rowMajorInput(new NestedStore(nesting), nesting.shape);
  const layout = flatLayout(array, name) ?? viewLayout(array, name);
  if (layout === undefined) return otherInput(array, name);
  const { shape, stride, offset } = layout;
  const elements = storeOf(layout, layout.data === array || layout.type ? name : `${name}.data`);
  const store = layout.isComplex ? new ComplexStore(elements) : elements;
  return { store, units: undefined, shape, stride, offset };
}

function rowMajorInput(store: Store, shape: readonly number[]): Input {
  return { store, units: undefined, shape, stride: rowMajor(shape), offset: 0 };
}

/** The same elements in longer runs, if its rows are short. For a search of the whole array. */
export function withLongRuns(input: Input): Input {
  const gathered = input.shape.length > 1 && GatheredStore.over(input.store, input);
  return gathered ? rowMajorInput(gathered, input.shape) : input;
}

function otherInput(array: unknown, name: string): Input | undefined {
  const column = asArrowColumn(array);
  if (column !== undefined) {
    const store = new ColumnStore(column, name);
    return lineInput(store, store.length, store.units);
  }
  if (isArqueroDictionary(array)) {
    const length = toCount(array.length, `${name}.length`);
    return lineInput(new ArqueroStore(array, length, name), length);
  }
  const parts = partsOfComplexArray(array);
  return parts && lineInput(new ComplexStore(toInput(parts).store), parts.length / 2);
}

export function requireOneDimension({ shape }: Geometry, who: string, cure: string): void {
  if (shape.length === 1) return;
  throw valueError(`${who} needs an array of 1 dimension, but it has ${shape.length}: ${cure}`);
}

/** Refuses a limit that none of the elements could be compared with. */
export function requireKind({ store, units }: Input, kind: Kind, name = 'the limit'): void {
  if (kind !== Kind.Date || !units?.isTime) store.requireKind(kind, name);
}

/** What the elements are, when they are read to be compared with a number. */
export function domainOf({ store, units }: Input): Domain {
  return units === undefined ? store.domain : 'float';
}

/**
 * A value and a distance from it, as they meet the input's elements. A bigint meets a column's ticks
 * as they are, so that none of its bits is lost.
 */
export function measured(
  input: Input,
  value: Key,
  reach: number | undefined,
): [Input, Key, number | undefined] {
  const { units } = input;
  if (units === undefined || typeof value !== 'bigint') return [input, value, reach];
  const scale = units.ticksPerBigint;
  return [{ ...input, units: undefined }, value * scale, reach && reach * Number(scale)];
}
