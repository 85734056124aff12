import type { Key, Kind } from '../base/kinds';
import { asComplex } from '../conditions/complex';
import { complexKey } from './complex';
import { PlainSource } from './plain';

/** The values that a stream has kept. Unlike a caller's plain array, they may be `{ re, im }` objects or lists. */
export class KeptValuesSource extends PlainSource {
  /** `kind` is that of the latest value that has one. */
  constructor(
    readonly values: unknown[],
    readonly kind?: Kind,
  ) {
    super(values, values.length, 'a chunk', true);
  }

  override key(position: number, kind: Kind): Key | undefined {
    const value = this.values[position];
    const complex = typeof value === 'object' && asComplex(value);
    return complex ? complexKey(complex.re, complex.im, kind) : super.key(position, kind);
  }

  override imaginary(position: number): number {
    const value = this.values[position];
    return (typeof value === 'object' && asComplex(value)?.im) || 0;
  }

  /** A look through a long run of nulls would be repeated for each chunk. */
  override kindIn(): Kind | undefined {
    return this.kind;
  }

  override checkIntact(): void {}
}
