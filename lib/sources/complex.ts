import { typeError } from '../base/errors';
import { hasLimits, Kind } from '../base/kinds';
import { needsOrder } from '../conditions/complex';
import type { Complex } from '../types/arrays';
import { Source } from './source';

/** Refuses complex elements, for a function that sorts or ranks. */
export function requireOrder({ domain }: Pick<Source, 'domain'>, who: string): void {
  if (domain === 'complex') throw needsOrder(who);
}

/** Refuses complex elements, for a function that looks its values up in a hash table. */
export function requireReal(source: Source, who: string, advice: string): void {
  if (source.domain === 'complex') throw typeError(`${who} takes no complex numbers: ${advice}`);
}

/** With no limit, the key is NaN or infinite if either part is, and zero only if both parts are. */
export function complexKey(re: number, im: number, kind: Kind): number {
  return hasLimits(kind) ? re : Math.max(Math.abs(re), Math.abs(im));
}

/** Complex numbers, as real and imaginary parts in turn. */
export class ComplexSource extends Source {
  readonly domain = 'complex';

  constructor(private readonly parts: Source) {
    super();
  }

  private real(position: number): number {
    return Number(this.parts.key(2 * position, Kind.Number));
  }

  override imaginary(position: number): number {
    return Number(this.parts.key(2 * position + 1, Kind.Number));
  }

  value(position: number): Complex {
    return { re: this.real(position), im: this.imaginary(position) };
  }

  key(position: number, kind: Kind): number {
    return complexKey(this.real(position), hasLimits(kind) ? 0 : this.imaginary(position), kind);
  }

  checkIntact(): void {
    this.parts.checkIntact();
  }
}
