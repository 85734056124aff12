// Arrow columns that hold exactly these ticks, which are bigints.
import * as arrow from 'apache-arrow';

export const timestamps = (type, ticks) =>
  arrow.makeVector(arrow.makeData({ type, data: BigInt64Array.from(ticks), length: ticks.length }));

export function decimals(scale, ticks) {
  const words = BigInt64Array.from(ticks.flatMap((tick) => [BigInt.asIntN(64, tick), tick >> 64n]));
  const type = new arrow.Decimal(scale, 38, 128);
  return arrow.makeVector(
    arrow.makeData({ type, length: ticks.length, data: new Uint32Array(words.buffer) }),
  );
}
