// What we read of the Arrow libraries' objects. Neither is a dependency.

import { type Fields, isArray, isObject } from '../../base/checks';

export enum TypeId {
  Dictionary = -1,
  Null = 1,
  Int = 2,
  Float = 3,
  Utf8 = 5,
  Bool = 6,
  Decimal = 7,
  Date = 8,
  Time = 9,
  Timestamp = 10,
  Struct = 13,
  Union = 14,
  Duration = 18,
  LargeUtf8 = 20,
  RunEndEncoded = 22,
  Utf8View = 24,
}

export interface DataType {
  readonly typeId: number;
  readonly bitWidth?: number;
  /** apache-arrow's name, and then flechette's. */
  readonly isSigned?: boolean;
  readonly signed?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly indices?: DataType;
  readonly dictionary?: DataType;
}

export interface ArrowColumn {
  readonly type: DataType;
  readonly chunks: readonly unknown[];
  /** The library's own object. */
  readonly source: Fields;
}

/** The fields of a column, each read once; or undefined for anything else. */
export function asArrowColumn(source: unknown): ArrowColumn | undefined {
  if (!isObject(source)) return undefined;
  const { type, data } = source;
  return isArray(data) && isObject(type) && typeof type.typeId === 'number'
    ? { type: type as unknown as DataType, chunks: data, source }
    : undefined;
}
