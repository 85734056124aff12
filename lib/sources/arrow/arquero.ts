// arquero wraps the Dictionary columns that it reads from Arrow, and hides their buffers.

import { isObject } from '../../base/checks';
import { PlainSource } from '../plain';

interface Wrapped {
  readonly length: unknown;
  at(index: number): unknown;
}

export function isArqueroDictionary(value: unknown): value is Wrapped {
  return isObject(value) && typeof value.keyFor === 'function' && typeof value.at === 'function';
}

/**
 * Reads the column through `at`, and checks its values as the elements of a plain array are
 * checked.
 */
export class ArqueroSource extends PlainSource {
  constructor(
    private readonly column: Wrapped,
    length: number,
    name: string,
  ) {
    super([], length, name);
  }

  protected override read(position: number): unknown {
    return this.column.at(position);
  }

  override checkIntact(): void {}
}
