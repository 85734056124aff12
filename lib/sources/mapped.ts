import type { Fields } from '../base/checks';
import { elementAt, elementOfGeneral } from '../base/plain-array';
import { checkNotShrunk } from '../base/typed-array';
import { dataLayout } from '../geometry/layout';
import { type Strip, stepped } from '../geometry/strip';
import type { TypedArray } from '../types/arrays';
import { PlainSource } from './plain';
import { ReadBy } from './source';

export type Accessor = string | number | ((row: never, index: number) => unknown);

/** What `mapped` returns. */
export class Mapped {
  readonly #rows: readonly unknown[];
  readonly #accessor: Accessor;

  constructor(rows: TypedArray | readonly unknown[], accessor: Accessor) {
    this.#rows = rows as readonly unknown[];
    this.#accessor = accessor;
  }

  get length(): number {
    return dataLayout(this.#rows, 'rows').length;
  }

  /** The source of a Mapped, or undefined for any other object. */
  static open(value: object, name: string): PlainSource | undefined {
    if (!(value instanceof Mapped) || !(#rows in value)) return undefined;
    const { type, length } = dataLayout(value.#rows, 'rows');
    return new MappedSource(value.#rows, length, name, value.#accessor, type !== undefined);
  }
}

function valueIn(row: unknown, accessor: Accessor, position: number): unknown {
  if (typeof accessor === 'string') {
    const value = (row as Fields)[accessor];
    // A row inherits methods, `constructor` and `__proto__`, and those are not its data.
    const mayBeInherited =
      typeof value === 'function' || (typeof value === 'object' && accessor === '__proto__');
    return mayBeInherited && !Object.hasOwn(row as object, accessor) ? undefined : value;
  }
  if (typeof accessor === 'function') return accessor(row as never, position);
  return elementAt(row as ArrayLike<unknown>, accessor);
}

/** The accessor's results, which are checked as the elements of a plain array are. */
class MappedSource extends PlainSource {
  constructor(
    rows: readonly unknown[],
    length: number,
    name: string,
    private readonly accessor: Accessor,
    private readonly isTyped: boolean,
  ) {
    super(rows, length, name, true);
  }

  override get readBy(): ReadBy {
    return ReadBy.Callbacks;
  }

  protected override read(position: number): unknown {
    const row = super.read(position);
    if (row === undefined || row === null) {
      // The accessor may have detached the rows. A missing row must then not be taken for a null.
      if (this.isTyped) this.checkIntact();
      return undefined;
    }
    return valueIn(row, this.accessor, position);
  }

  override copyNumbers(
    { offset, stride }: Strip,
    from: number,
    to: number,
    out: Float64Array,
  ): number {
    if (this.failures) return from;
    const { data, accessor, isGeneral } = this;
    let i = from;
    let position = stepped(offset, from, stride);
    try {
      for (; i < to; i++, position += stride) {
        const row = isGeneral ? elementOfGeneral(data, position) : elementAt(data, position);
        if (row === undefined || row === null) break;
        const value = valueIn(row, accessor, position);
        if (typeof value !== 'number') break;
        out[i] = value;
      }
    } catch (error) {
      this.keep(error, position);
    }
    return i;
  }

  override checkIntact(): void {
    if (this.isTyped) checkNotShrunk(this.data as unknown as TypedArray, this.length, 'rows');
    else super.checkIntact();
  }
}
