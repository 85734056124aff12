import type { Layout } from '../geometry/layout';
import type { TypedArray } from '../types/arrays';
import { LongPlainStore, PLAIN_HEAD } from './long-plain';
import { typedStoreOf } from './native';
import { PlainStore } from './plain';
import type { Store } from './store';

/** `name` is for errors, and may be an object that builds it only then. */
export function storeOf({ data, type, length }: Layout, name: { toString(): string }): Store {
  if (type !== undefined) return typedStoreOf(data as TypedArray, type, length);
  const elements = new PlainStore(data as readonly unknown[], length, name);
  return length < 2 * PLAIN_HEAD
    ? elements
    : new LongPlainStore(data as readonly unknown[], elements);
}
