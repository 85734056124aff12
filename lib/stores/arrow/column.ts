import { isArray, isObject } from '../../base/checks';

export enum TypeId {
  Dictionary = -1,
  Int = 2,
  Float = 3,
  Utf8 = 5,
  Bool = 6,
  Date = 8,
  Time = 9,
  Timestamp = 10,
  Duration = 18,
  LargeUtf8 = 20,
}

export interface DataType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly unit?: number;
  readonly indices?: DataType;
  readonly dictionary?: DataType;
}

/** After a slice, `values` and `valueOffsets` start at the chunk's first element, but bitmaps at bit `offset`. */
export interface ArrowChunk {
  readonly length: unknown;
  readonly offset: unknown;
  readonly values: unknown;
  readonly valueOffsets: unknown;
  readonly nullBitmap: unknown;
  readonly nullCount: unknown;
  /** `nullCount` if it is known without counting, and -1 otherwise. */
  readonly _nullCount?: unknown;
  readonly dictionary: unknown;
}

export interface Vector {
  readonly type: DataType;
  readonly data: readonly unknown[];
}

/** The fields of a Vector, each read once; or undefined for anything else. */
export function asVector(value: unknown): Vector | undefined {
  if (!isObject(value)) return undefined;
  const { type, data } = value;
  return isArray(data) && isObject(type) && typeof type.typeId === 'number'
    ? { type: type as unknown as DataType, data }
    : undefined;
}
