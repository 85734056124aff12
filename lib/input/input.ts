// Every kind of array becomes an Input here, and nowhere else.

import { typeError, valueError } from '../base/errors';
import { type Domain, type Key, KIND_NAMES, Kind } from '../base/kinds';
import { type Clock, clockFor } from '../conditions/clock';
import { flatLayout, type Geometry, rowMajor, viewLayout } from '../geometry/layout';
import { nestingOf } from '../geometry/nesting';
import { asVector } from '../stores/arrow/shapes';
import { VectorStore } from '../stores/arrow/vector';
import { NestedStore } from '../stores/nested';
import type { Store } from '../stores/store';
import { storeOf } from '../stores/store-of';
import { notAnArray } from './refusal';

export interface Input extends Geometry {
  readonly store: Store;
  /** For a store that holds the ticks of an Arrow Date or Timestamp column. */
  readonly clock: Clock | undefined;
}

export function toInput(array: unknown, name = 'array'): Input {
  const nesting = nestingOf(array, name);
  if (nesting !== undefined) {
    const { shape } = nesting;
    return {
      store: new NestedStore(nesting),
      clock: undefined,
      shape,
      stride: rowMajor(shape),
      offset: 0,
    };
  }
  const layout = flatLayout(array, name) ?? viewLayout(array, name);
  if (layout === undefined) return vectorInput(array, name);
  const { shape, stride, offset } = layout;
  return {
    store: storeOf(layout, layout.data === array ? name : `${name}.data`),
    clock: undefined,
    shape,
    stride,
    offset,
  };
}

function vectorInput(array: unknown, name: string): Input {
  const vector = asVector(array);
  if (vector === undefined) throw notAnArray(array, name);
  const store = new VectorStore(vector, name);
  return { store, clock: store.clock, shape: [store.length], stride: [1], offset: 0 };
}

export function requireOneDimension({ shape }: Geometry, who: string, cure: string): void {
  if (shape.length === 1) return;
  throw valueError(`${who} needs an array of 1 dimension, but it has ${shape.length}: ${cure}`);
}

/** Refuses a limit that none of the view's elements could be compared with. */
export function requireKind({ store, clock }: Input, kind: Kind, name = 'the limit'): void {
  if (store.domain === 'mixed' || kind === Kind.Any) return;
  const held = store.domain === 'string' ? Kind.String : Kind.Number;
  if (kind === held || (kind === Kind.Date && clock !== undefined)) return;
  throw typeError(
    `${name} must be ${KIND_NAMES[held]}, as the elements are, but is ${KIND_NAMES[kind]}`,
  );
}

/** What the view's elements are, when they are read to be compared with this limit. */
export function domainFor({ store, clock }: Input, limit: Key): Domain {
  return clock === undefined ? store.domain : clockFor(clock, limit) ? 'float' : 'bigint';
}
