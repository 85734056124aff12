import type { Numeric } from '../base/kinds';
import { PlainSource } from './plain';
import type { Source } from './source';

/** The ticks of a column, each converted when it is read. The results are checked as a plain array's elements are. */
export class ConvertedSource extends PlainSource {
  constructor(
    private readonly ticks: Source,
    private readonly convert: (ticks: Numeric) => unknown,
  ) {
    super([], 0, 'a chunk');
  }

  protected override read(position: number): unknown {
    const ticks = this.ticks.value(position);
    return ticks === undefined ? ticks : this.convert(ticks as Numeric);
  }

  /** A plain array's fast copy would read the array that this source does not have. */
  override copyNumbers(_strip: unknown, from: number): number {
    return from;
  }

  override checkIntact(): void {
    this.ticks.checkIntact();
  }
}
