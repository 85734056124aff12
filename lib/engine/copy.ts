import { classOf } from '../base/dtypes';
import { INT64 } from '../base/element-types';
import { bufferOf, byteOffsetOf } from '../base/typed-array';
import type { Run } from '../geometry/run';
import type { Source } from '../sources/source';
import { TypedSource } from '../sources/typed';

/** Copies a run to `out` if its source is a TypedArray of the same sort with no nulls. Returns whether it did. */
export function copyTyped(
  from: Source,
  whole: Run,
  out: Float64Array | BigInt64Array,
  at: number,
): boolean {
  const run = from.ownerOf(whole, 0);
  const { source, offset, stride, count } = run;
  if (count < whole.count || !(source instanceof TypedSource) || !source.isBare()) return false;
  const { data, type } = source;
  if (out instanceof Float64Array ? type.big : type !== INT64) return false;
  if (stride === 1 && count > 32) {
    const part = new (classOf(data))(
      bufferOf(data),
      byteOffsetOf(data) + offset * type.bytes,
      count,
    );
    (out as Float64Array).set(part as Float64Array, at);
  } else {
    for (let i = 0, position = offset; i < count; i++, position += stride)
      out[at + i] = data[position];
  }
  return true;
}
