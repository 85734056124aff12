import type { Layout } from '../input/layout';
import { addon } from '../kernels/addon';
import type { TypedArray } from '../types';
import { NativeStore } from './native';
import { PlainStore } from './plain';
import type { Store } from './store';
import { TypedStore } from './typed';

/** `name` is for errors, and may be an object that builds it only then. */
export function storeOf({ data, type, length }: Layout, name: { toString(): string }): Store {
  if (type === undefined) return new PlainStore(data as readonly unknown[], length, name);
  const array = data as TypedArray;
  return addon === undefined
    ? new TypedStore(array, type, length)
    : new NativeStore(array, type, length, addon);
}
