// The arrays of limits in a condition of `first_each`, which hold one limit for each query.

import { type Key, Kind, type Numeric, numberIfExact } from '../../base/kinds';
import type { Comparison } from '../../conditions/comparison';
import type { ArrayArgument, Limits } from '../../conditions/criterion';
import { isInteger } from '../../conditions/distance';
import { joinLimits, sidesOf, toComparison } from '../../conditions/limit';
import { Form, Op } from '../../conditions/opcodes';
import { positionIn, restOf, stepped } from '../../geometry/run';
import { lineShareOf } from '../../input/indexed';
import type { Input } from '../../input/input';
import type { NamedInput } from '../../input/named-input';
import { copyTyped } from '../copy';
import type { Scratch } from './scratch';

export class QueryLimits {
  constructor(private readonly arrays: ReadonlyMap<ArrayArgument, NamedInput>) {}

  /** What query `k` asks of the searched input; or undefined if a limit is null. */
  comparisonOf(part: Comparison | Limits, searched: Input, k: number): Comparison | undefined {
    if (part.form === Form.Comparison) return part;
    const { op, low, high } = part;
    if (op < Op.Range) return this.side(op, low, searched, k);
    const [lowOp, highOp] = sidesOf(op);
    const lower = this.side(lowOp, low, searched, k);
    const upper = this.side(highOp, high, searched, k);
    return lower && upper && (joinLimits(op, lower, upper) as Comparison);
  }

  /** Undefined for a null. */
  private side(
    op: Op,
    bound: Comparison | ArrayArgument,
    searched: Input,
    k: number,
  ): Comparison | undefined {
    if (!('array' in bound)) return bound;
    const { source, units, offset, stride, path } = this.arrays.get(bound) as NamedInput;
    const value = source.value(stepped(offset, k, stride[0]));
    if (value === undefined) return undefined;
    if (units === undefined)
      return toComparison(op, value, typeof value === 'number' ? path : path.to(k));
    // Two time columns of one unit meet tick for tick.
    return toComparison(
      op,
      units === searched.units && units.isTime
        ? BigInt(value as Numeric)
        : units.toNumber(value as Numeric),
      path,
    );
  }

  /** The limits of `count` queries from `first` on, for the addon; or undefined if it cannot read them. */
  packed(
    part: Comparison | Limits,
    first: number,
    count: number,
    room: Scratch,
  ): Float64Array | BigInt64Array | undefined {
    for (const out of [room.numbers, room.bigints]) {
      const isCopied = (side: 'low' | 'high', at: number) => {
        if (part.form === Form.Comparison)
          return fill(out, part, side === 'low' ? part.limit : part.upper, at, count);
        const bound = part[side];
        return 'array' in bound
          ? this.copy(bound, first, count, out, at, part.op)
          : fill(out, bound, bound.limit, at, count);
      };
      if (isCopied('low', 0) && (part.op < Op.Range || isCopied('high', count))) return out;
    }
    return undefined;
  }

  private copy(
    bound: ArrayArgument,
    first: number,
    count: number,
    out: Float64Array | BigInt64Array,
    at: number,
    op: Op,
  ): boolean {
    const limits = this.arrays.get(bound) as NamedInput;
    const { source } = limits;
    const run = restOf(lineShareOf(limits), first, count);
    if (limits.units !== undefined) return false;
    if (copyTyped(source, run, out, at)) return true;
    if (!(out instanceof Float64Array)) return false;
    for (let k = 0; k < count; k++) {
      // NaN matches nothing, as a null must; but it is no bound to be outside of.
      const value = source.value(positionIn(run, k)) ?? (op === Op.Outside ? undefined : NaN);
      if (typeof value !== 'number') return false;
      out[at + k] = value;
    }
    return true;
  }
}

function fill(
  out: Float64Array | BigInt64Array,
  { kind }: Comparison,
  limit: Key,
  at: number,
  count: number,
): boolean {
  const value =
    out instanceof Float64Array ? numberIfExact(limit) : isInteger(limit) && BigInt(limit);
  const fits =
    out instanceof Float64Array
      ? typeof value === 'number'
      : typeof value === 'bigint' && BigInt.asIntN(64, value) === value;
  if (!fits || kind !== Kind.Number) return false;
  (out as Float64Array).fill(value as number, at, at + count);
  return true;
}
