// How each Arrow type is stored.

import { isObject } from '../../base/checks';
import {
  type ElementType,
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
import { describe, nameOf, typeError } from '../../base/errors';
import type { Domain } from '../../base/kinds';
import type { Units } from '../../conditions/units';
import { type DataType, TypeId } from './column';

export type Encoding = { readonly domain: Domain; readonly units?: Units | undefined } & (
  | { readonly form: 'numbers' | 'dictionary'; readonly type: ElementType }
  | { readonly form: 'bits' | 'text' }
);

const SIGNED = [INT8, INT16, INT32, INT64];
const UNSIGNED = [UINT8, UINT16, UINT32, UINT64];
const FLOATS = [HALF_BITS, FLOAT32, FLOAT64];

// Each rounds as Arrow's own `get` does, so that a value read from a column is found in it.
const multiplied = (milliseconds: number): Units => ({
  ticksPerUnit: 1 / milliseconds,
  toNumber: (ticks) => Number(ticks) * milliseconds,
});
const divided = (ticksPerUnit: number, divisor = BigInt(ticksPerUnit)): Units => ({
  ticksPerUnit,
  toNumber: (ticks) =>
    Number(BigInt(ticks) / divisor) + Number(BigInt(ticks) % divisor) / ticksPerUnit,
});
const MILLISECONDS = multiplied(1);
const DATE_UNITS = [multiplied(86_400_000), MILLISECONDS];
const TIMESTAMP_UNITS = [multiplied(1000), MILLISECONDS, divided(1e3), divided(1e6)];

function integerType({ bitWidth }: DataType, signed: boolean | undefined): ElementType | undefined {
  return (signed ? SIGNED : UNSIGNED).find(({ bytes }) => bytes * 8 === bitWidth);
}

function numbers(type: ElementType | undefined, units?: Units): Encoding | undefined {
  return type && { form: 'numbers', type, domain: type.domain, units };
}

function pick<T>(table: readonly T[], code: unknown): T | undefined {
  return typeof code === 'number' ? table[code] : undefined;
}

function plainEncoding(type: DataType): Encoding | undefined {
  switch (type.typeId) {
    case TypeId.Int:
      return numbers(integerType(type, type.isSigned));
    case TypeId.Float:
      return numbers(pick(FLOATS, type.precision));
    case TypeId.Time:
      return numbers(integerType(type, true));
    case TypeId.Duration:
      return numbers(INT64);
    case TypeId.Date:
    case TypeId.Timestamp: {
      const units = pick(type.typeId === TypeId.Date ? DATE_UNITS : TIMESTAMP_UNITS, type.unit);
      return units && numbers(units === DATE_UNITS[0] ? INT32 : INT64, units);
    }
    case TypeId.Bool:
      return { form: 'bits', domain: 'integer' };
    case TypeId.Utf8:
    case TypeId.LargeUtf8:
      return { form: 'text', domain: 'string' };
    default:
      return undefined;
  }
}

function dictionaryEncoding({ indices, dictionary }: DataType): Encoding | undefined {
  const type = isObject(indices) ? integerType(indices, indices.isSigned) : undefined;
  const values = isObject(dictionary) ? plainEncoding(dictionary) : undefined;
  return type && values && { form: 'dictionary', type, domain: values.domain, units: values.units };
}

export function encodingOf(type: DataType, name: string): Encoding {
  const encoding =
    type.typeId === TypeId.Dictionary ? dictionaryEncoding(type) : plainEncoding(type);
  if (encoding !== undefined) return encoding;
  const came = nameOf(type) ?? `type ${describe(type.typeId)}`;
  throw typeError(
    `${name} must be an Arrow Int, Float, Bool, Date, Timestamp, Time, Duration, Utf8 or a Dictionary of those, but is ${came}`,
  );
}
