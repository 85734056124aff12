// Every kind of input becomes a View here, and nowhere else.
import { valueError } from '../errors';
import type { Store } from '../stores/store';
import { TypedStore } from '../stores/typed';
import { flatLayout, type Geometry, viewLayout } from './layout';
import { notAnArray } from './refusal';

export interface View extends Geometry {
  readonly store: Store;
}

export function toView(array: unknown, name = 'array'): View {
  const layout = flatLayout(array, name) ?? viewLayout(array, name);
  if (layout === undefined) throw notAnArray(array, name);
  const { data, type, length, shape, stride, offset } = layout;
  return { store: new TypedStore(data, type, length), shape, stride, offset };
}

export function requireOneDimension({ shape }: Geometry, who: string, cure: string): void {
  if (shape.length === 1) return;
  throw valueError(`${who} needs an array of 1 dimension, but it has ${shape.length}: ${cure}`);
}
