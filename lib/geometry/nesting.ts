// Arrays of arrays. Their rows are checked as they are reached, so that nothing is read twice.

import { isArray } from '../base/checks';
import { describe, rangeError, valueError } from '../base/errors';
import { elementAt, lengthOfPlain } from '../base/plain-array';
import { checkReads, flatLayout, isList, type Layout, MAX_DIMENSIONS, sizeOf } from './layout';

// This many rows are checked at once, so that a small ragged array is refused wherever its match
// is.
const ROWS_CHECKED_FIRST = 64;

export class Nesting {
  readonly shape: number[] = [];
  readonly rowCount: number;
  readonly rowLength: number;

  constructor(
    private readonly root: readonly unknown[],
    private readonly name: string,
  ) {
    const path: unknown[] = [];
    for (let item: unknown = root; isList(item); item = elementAt(item, 0)) {
      if (path.includes(item)) throw valueError(`${name} must not contain itself, but does`);
      if (path.push(item) > MAX_DIMENSIONS) {
        throw rangeError(`${name} must have ${MAX_DIMENSIONS} dimensions or fewer, but has more`);
      }
      const { length } = flatLayout(item, name) as Layout;
      this.shape.push(length);
      if (length === 0) break;
    }
    // This happens only if a getter returned a row the first time, and something else now.
    if (this.shape.length < 2) {
      throw valueError(`${name} must keep its rows while it is read, but has changed`);
    }
    checkReads(sizeOf(this.shape), name);
    this.rowCount = sizeOf(this.shape.slice(0, -1));
    this.rowLength = this.shape[this.shape.length - 1];
    for (let row = 0; row < Math.min(this.rowCount, ROWS_CHECKED_FIRST); row++) {
      if (this.plainRow(row) === undefined) this.row(row);
    }
  }

  /**
   * The fast way to a row. Undefined unless the row and its parents are all plain arrays of the
   * right length.
   */
  plainRow(number: number): readonly unknown[] | undefined {
    const { shape } = this;
    // A bare index is safe here: the root holds arrays, so V8 does not store it as floats.
    let item = this.root[shape.length === 2 ? number : this.coordinate(number, 0)];
    for (let depth = 1; isArray(item) && item.length === shape[depth]; depth++) {
      if (depth === shape.length - 1) return item;
      item = elementAt(item, this.coordinate(number, depth));
    }
    return undefined;
  }

  /** The innermost array with this number, in row-major order. */
  row(number: number): Layout {
    const { shape } = this;
    let list: ArrayLike<unknown> = this.root;
    let layout: Layout | undefined;
    for (let depth = 1; depth < shape.length; depth++) {
      const item = elementAt(list, this.coordinate(number, depth - 1));
      layout = flatLayout(item, this.name);
      if (layout?.length !== shape[depth]) {
        const came = layout === undefined ? `is ${describe(item)}` : `has length ${layout.length}`;
        throw valueError(
          `${this.pathTo(number, depth)} must be a row of length ${shape[depth]}, but ${came}: the rows are ragged`,
        );
      }
      list = layout.data;
    }
    return layout as Layout;
  }

  /** A row's name for an error, such as `array[2][0]`. */
  pathTo(row: number, depth = this.shape.length - 1): string {
    let path = this.name;
    for (let axis = 0; axis < depth; axis++) path += `[${this.coordinate(row, axis)}]`;
    return path;
  }

  private coordinate(row: number, axis: number): number {
    let rest = row;
    for (let inner = this.shape.length - 2; inner > axis; inner--) {
      rest = Math.floor(rest / this.shape[inner]);
    }
    return axis === 0 ? rest : rest % this.shape[axis];
  }
}

/** The nesting of an array of arrays, or undefined for anything else. */
export function nestingOf(array: unknown, name: string): Nesting | undefined {
  if (!isArray(array) || lengthOfPlain(array) === 0) return undefined;
  return isList(elementAt(array, 0)) ? new Nesting(array, name) : undefined;
}

/** The error for an array that stands where an element should. */
export function arrayAsElementError(path: string, value: unknown): TypeError {
  return valueError(
    `${path} must be an element, as the first is, but is ${describe(value)}: the rows are ragged`,
  );
}
