// How each Arrow type is stored, and so which source reads a chunk of it.

import { Bitmap } from '../../base/bitmap';
import {
  type ElementType,
  elementTypeOf,
  FLOAT32,
  FLOAT64,
  HALF_BITS,
  INT8,
  INT16,
  INT32,
  INT64,
  UINT8,
  UINT16,
  UINT32,
  UINT64,
} from '../../base/element-types';
import type { Domain } from '../../base/kinds';
import { bufferOf, byteOffsetOf, lengthOf } from '../../base/typed-array';
import type { Units } from '../../conditions/units';
import type { Source } from '../source';
import { TypedSource } from '../typed';
import { BoolSource } from './bool';
import type { ChunkBuffers } from './chunk';
import { NULLS } from './nulls';
import { PackedTextSource, ViewedTextSource } from './text';
import { type DataType, TypeId } from './types';
import { DATE_UNITS, DAYS, decimalUnits, MAX_SCALE, TIMESTAMP_UNITS } from './units';
import { WideSource } from './wide';

export interface Encoding {
  readonly domain: Domain;
  readonly units?: Units | undefined;
  /** Whether the addon's kernels can read it. */
  readonly suitsKernels?: boolean;
  /** The type of its blocks. A wide Decimal gives Float64 blocks while its values fit a double. */
  readonly elementType?: ElementType | undefined;
  /** The source of a chunk's values, or of its codes. */
  open(chunk: ChunkBuffers): Source;
}

const SIGNED = [INT8, INT16, INT32, INT64];
const UNSIGNED = [UINT8, UINT16, UINT32, UINT64];
const FLOATS = [HALF_BITS, FLOAT32, FLOAT64];

function numbers(type: ElementType | undefined, units?: Units): Encoding | undefined {
  if (type === undefined) return undefined;
  const open = (chunk: ChunkBuffers) => {
    const values = chunk.typed(chunk.values, type === HALF_BITS ? UINT16 : type);
    return chunk.withRoomFor(
      lengthOf(values),
      (count) => new TypedSource(values, type, count, chunk.valid),
    );
  };
  return { domain: type.domain, units, suitsKernels: true, elementType: type, open };
}

/** Signed integers of `width` 32-bit words each. The libraries keep them in various TypedArrays. */
function words(width: number, units: Units, factor?: bigint): Encoding {
  const open = (chunk: ChunkBuffers) => {
    const values = chunk.typed(chunk.values, INT64, UINT64, INT32, UINT32);
    const [buffer, at] = [bufferOf(values), byteOffsetOf(values)];
    const room = (lengthOf(values) * (elementTypeOf(values) as ElementType).bytes) / (4 * width);
    return chunk.withRoomFor(room, (count) => {
      if (factor === undefined && width === 2 && at % 8 === 0) {
        return new TypedSource(new BigInt64Array(buffer, at, count), INT64, count, chunk.valid);
      }
      const parts = new Int32Array(buffer, at, count * width);
      return factor === undefined && width === 1
        ? new TypedSource(parts, INT32, count, chunk.valid)
        : new WideSource(parts, width, count, chunk.valid, factor);
    });
  };
  const suitsKernels = width <= 2 && factor === undefined;
  const elementType = width > 2 ? FLOAT64 : suitsKernels ? [INT32, INT64][width - 1] : undefined;
  return { domain: 'bigint', units, suitsKernels, elementType, open };
}

function decimals({ bitWidth = 128, scale = 0 }: DataType): Encoding | undefined {
  const isKnown =
    [32, 64, 128, 256].includes(bitWidth) &&
    Number.isInteger(scale) &&
    Math.abs(scale) <= MAX_SCALE;
  if (!isKnown) return undefined;
  return words(
    bitWidth / 32,
    decimalUnits(Math.max(scale, 0)),
    scale < 0 ? 10n ** BigInt(-scale) : undefined,
  );
}

export const BOOL: Encoding = {
  domain: 'integer',
  suitsKernels: true,
  open(chunk) {
    const bytes = chunk.bytes(chunk.values);
    const { bitOffset, valid } = chunk;
    return chunk.withRoomFor(
      8 * lengthOf(bytes) - bitOffset,
      (count) => (count === 0 ? NULLS : new BoolSource(new Bitmap(bytes, bitOffset, count), valid)),
      'bitmap',
    );
  },
};

const PACKED_TEXT: Encoding = {
  domain: 'string',
  open(chunk) {
    const offsets = chunk.typed(chunk.offsets, INT32, INT64);
    return chunk.withRoomFor(
      lengthOf(offsets) - 1,
      (count) => new PackedTextSource(chunk, offsets, count),
    );
  },
};

const VIEWED_TEXT: Encoding = {
  domain: 'string',
  open: (chunk) =>
    chunk.withRoomFor(
      lengthOf(chunk.bytes(chunk.values)) / 16,
      (count) => new ViewedTextSource(chunk, count),
    ),
};

export const ALL_NULL: Encoding = { domain: 'mixed', open: () => NULLS };

export function integersOf(
  { bitWidth, isSigned, signed }: DataType,
  always = false,
): Encoding | undefined {
  const types = always || (isSigned ?? signed) ? SIGNED : UNSIGNED;
  return numbers(types.find(({ bytes }) => bytes * 8 === bitWidth));
}

function pick<T>(table: readonly T[], code: unknown): T | undefined {
  return typeof code === 'number' ? table[code] : undefined;
}

/** Undefined for a type whose values cannot be compared. */
export function encodingOf(type: DataType): Encoding | undefined {
  switch (type.typeId) {
    case TypeId.Int:
      return integersOf(type);
    case TypeId.Float:
      return numbers(pick(FLOATS, type.precision));
    case TypeId.Time:
      return integersOf(type, true);
    case TypeId.Duration:
      return numbers(INT64);
    case TypeId.Date:
    case TypeId.Timestamp: {
      const units = pick(type.typeId === TypeId.Date ? DATE_UNITS : TIMESTAMP_UNITS, type.unit);
      return units && words(units === DAYS ? 1 : 2, units);
    }
    case TypeId.Decimal:
      return decimals(type);
    case TypeId.Bool:
      return BOOL;
    case TypeId.Utf8:
    case TypeId.LargeUtf8:
      return PACKED_TEXT;
    case TypeId.Utf8View:
      return VIEWED_TEXT;
    case TypeId.Null:
      return ALL_NULL;
    default:
      return undefined;
  }
}
