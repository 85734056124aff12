// Every kind of input becomes a View here, and nowhere else.
import { typeError, valueError } from '../errors';
import { NestedStore } from '../stores/nested';
import type { Store } from '../stores/store';
import { storeOf } from '../stores/store-of';
import { KIND_NAMES, Kind } from './kinds';
import { flatLayout, type Geometry, rowMajor, viewLayout } from './layout';
import { nestingOf } from './nesting';
import { notAnArray } from './refusal';

export interface View extends Geometry {
  readonly store: Store;
}

export function toView(array: unknown, name = 'array'): View {
  const nesting = nestingOf(array, name);
  if (nesting !== undefined) {
    const { shape } = nesting;
    return { store: new NestedStore(nesting), shape, stride: rowMajor(shape), offset: 0 };
  }
  const layout = flatLayout(array, name) ?? viewLayout(array, name);
  if (layout === undefined) throw notAnArray(array, name);
  const { shape, stride, offset } = layout;
  return {
    store: storeOf(layout, layout.data === array ? name : `${name}.data`),
    shape,
    stride,
    offset,
  };
}

export function requireOneDimension({ shape }: Geometry, who: string, cure: string): void {
  if (shape.length === 1) return;
  throw valueError(`${who} needs an array of 1 dimension, but it has ${shape.length}: ${cure}`);
}

/** Refuses a limit that none of the view's elements could be compared with. */
export function requireKind({ store }: View, kind: Kind, name = 'the limit'): void {
  if (store.domain === 'mixed' || kind === Kind.Any) return;
  const held = store.domain === 'string' ? Kind.String : Kind.Number;
  if (kind === held) return;
  throw typeError(
    `${name} must be ${KIND_NAMES[held]}, as the elements are, but is ${KIND_NAMES[kind]}`,
  );
}
