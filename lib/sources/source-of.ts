import type { Layout } from '../geometry/layout';
import type { TypedArray } from '../types/arrays';
import { LongPlainSource, PLAIN_HEAD } from './long-plain';
import { typedSourceOf } from './native';
import { PlainSource } from './plain';
import type { Source } from './source';

/** `name` is for errors, and may be an object that builds it only then. */
export function sourceOf({ data, type, length }: Layout, name: { toString(): string }): Source {
  if (type !== undefined) return typedSourceOf(data as TypedArray, type, length);
  const elements = new PlainSource(data as readonly unknown[], length, name);
  return length < 2 * PLAIN_HEAD
    ? elements
    : new LongPlainSource(data as readonly unknown[], elements);
}
