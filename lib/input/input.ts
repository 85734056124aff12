// Every kind of array becomes an Input here, and nowhere else.

import { elementTypeOf } from '../base/element-types';
import { typeError, valueError } from '../base/errors';
import { type Domain, type Key, KIND_NAMES, Kind } from '../base/kinds';
import { checkedLength } from '../base/typed-array';
import { type Units, unitsFor } from '../conditions/units';
import { CONTIGUOUS, flatLayout, type Geometry, rowMajor, viewLayout } from '../geometry/layout';
import { nestingOf } from '../geometry/nesting';
import { asVector } from '../stores/arrow/column';
import { VectorStore } from '../stores/arrow/vector';
import { GatheredStore } from '../stores/gathered';
import { typedStoreOf } from '../stores/native';
import { NestedStore } from '../stores/nested';
import type { Store } from '../stores/store';
import { storeOf } from '../stores/store-of';
import type { TypedArray } from '../types/arrays';
import { notAnArray } from './refusal';

export interface Input extends Geometry {
  readonly store: Store;
  /** For a store that holds the ticks of an Arrow Date or Timestamp column. */
  readonly units: Units | undefined;
}

export function lineInput(store: Store, length: number, units?: Units): Input {
  return { store, units, shape: [length], stride: CONTIGUOUS, offset: 0 };
}

export function toInput(array: unknown, name = 'array'): Input {
  const type = elementTypeOf(array);
  if (type === undefined) return untypedInput(array, name);
  const length = checkedLength(array as TypedArray, name);
  return lineInput(typedStoreOf(array as TypedArray, type, length), length);
}

function untypedInput(array: unknown, name: string): Input {
  const nesting = nestingOf(array, name);
  if (nesting !== undefined) return rowMajorInput(new NestedStore(nesting), nesting.shape);
  const layout = flatLayout(array, name) ?? viewLayout(array, name);
  if (layout === undefined) return vectorInput(array, name);
  const { shape, stride, offset } = layout;
  const store = storeOf(layout, layout.data === array || layout.type ? name : `${name}.data`);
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

function vectorInput(array: unknown, name: string): Input {
  const vector = asVector(array);
  if (vector === undefined) throw notAnArray(array, name);
  const store = new VectorStore(vector, name);
  return lineInput(store, store.length, store.units);
}

export function requireOneDimension({ shape }: Geometry, who: string, cure: string): void {
  if (shape.length === 1) return;
  throw valueError(`${who} needs an array of 1 dimension, but it has ${shape.length}: ${cure}`);
}

/** Refuses a limit that none of the view's elements could be compared with. */
export function requireKind({ store, units }: Input, kind: Kind, name = 'the limit'): void {
  if (store.domain === 'mixed' || kind === Kind.Any) return;
  const held = store.domain === 'string' ? Kind.String : Kind.Number;
  if (kind === held || (kind === Kind.Date && units !== undefined)) return;
  throw typeError(
    `${name} must be ${KIND_NAMES[held]}, as the elements are, but is ${KIND_NAMES[kind]}`,
  );
}

/** What the view's elements are, when they are read to be compared with this limit. */
export function domainFor({ store, units }: Input, limit: Key): Domain {
  return units === undefined ? store.domain : unitsFor(units, limit) ? 'float' : 'bigint';
}
