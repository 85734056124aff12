import { addon } from '../addon/load';
import type { ElementType } from '../base/element-types';
import type { Layout } from '../geometry/layout';
import type { TypedArray } from '../types/arrays';
import type { Bitmap } from './bitmap';
import { NativeStore } from './native';
import { PlainStore } from './plain';
import type { Store } from './store';
import { TypedStore } from './typed';

/** `name` is for errors, and may be an object that builds it only then. */
export function storeOf({ data, type, length }: Layout, name: { toString(): string }): Store {
  if (type === undefined) return new PlainStore(data as readonly unknown[], length, name);
  return typedStoreOf(data as TypedArray, type, length);
}

export function typedStoreOf(
  data: TypedArray,
  type: ElementType,
  length: number,
  valid?: Bitmap,
): Store {
  return addon === undefined
    ? new TypedStore(data, type, length, valid)
    : new NativeStore(data, type, length, valid, addon);
}
