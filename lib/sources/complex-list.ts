import type { Key, Kind } from '../base/kinds';
import { asComplex } from '../conditions/complex';
import { complexKey } from './complex';
import { PlainSource } from './plain';

/** A list of `{ re, im }` objects, as a stream keeps them from a complex chunk. A caller's plain array may hold none. */
export class ComplexListSource extends PlainSource {
  override key(position: number, kind: Kind): Key | undefined {
    const complex = asComplex(this.value(position));
    return complex ? complexKey(complex.re, complex.im, kind) : super.key(position, kind);
  }

  override imaginary(position: number): number {
    return asComplex(this.value(position))?.im ?? 0;
  }
}
