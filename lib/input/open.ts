// Every kind of array becomes an Input here, and nowhere else.

import { type Fields, isArray, isRecord, toCount } from '../base/checks';
import { elementTypeOf } from '../base/element-types';
import { checkedLength } from '../base/typed-array';
import type { Path } from '../conditions/criterion';
import { partsOfComplexArray } from '../geometry/declared-type';
import { flatLayout, type Layout, viewLayout } from '../geometry/layout';
import { nestingOf } from '../geometry/nesting';
import { ArqueroSource, isArqueroDictionary } from '../sources/arrow/arquero';
import { ColumnSource } from '../sources/arrow/column';
import { asArrowColumn } from '../sources/arrow/types';
import { ComplexSource } from '../sources/complex';
import { Mapped } from '../sources/mapped';
import { NestedSource } from '../sources/nested';
import { PlainSource } from '../sources/plain';
import { TypedSource } from '../sources/typed';
import type { TypedArray } from '../types/arrays';
import { Indexed } from './indexed';
import { type Input, inputOf, lineInput, rowMajorInput } from './input';
import { notAnArray } from './refusal';

export function toInput(array: unknown, name = 'array'): Input {
  const input = asInput(array, name);
  if (input === undefined) throw notAnArray(array, name);
  return input;
}

/**
 * Undefined if the value is no kind of array. Turning a Path into a string takes time, so that is
 * not done for a TypedArray.
 */
export function asInput(array: unknown, name: string | Path): Input | undefined {
  const type = elementTypeOf(array);
  if (type === undefined) return untypedInput(array, name.toString());
  const length = checkedLength(array as TypedArray, name);
  return lineInput(new TypedSource(array as TypedArray, type, length), length);
}

function untypedInput(array: unknown, name: string): Input | undefined {
  if (isRecord(array)) return objectInput(array, name);
  const nesting = isArray(array) ? nestingOf(array, name) : undefined;
  if (nesting !== undefined) return rowMajorInput(new NestedSource(nesting), nesting.shape);
  const layout = flatLayout(array, name);
  return layout && layoutInput(layout, name);
}

function objectInput(array: Fields, name: string): Input | undefined {
  if (Indexed.is(array)) return Indexed.open(array);
  const mapping = Mapped.open(array, name);
  if (mapping !== undefined) return lineInput(mapping, mapping.length);
  const layout = viewLayout(array, name);
  if (layout === undefined) return otherInput(array, name);
  return layoutInput(layout, layout.type ? name : `${name}.data`);
}

/** `name` is what errors call the layout's data. */
function layoutInput(layout: Layout, name: string): Input {
  const { data, type, length } = layout;
  const elements = type
    ? new TypedSource(data as TypedArray, type, length)
    : new PlainSource(data as unknown[], length, name);
  return inputOf(layout.isComplex ? new ComplexSource(elements) : elements, layout);
}

function otherInput(array: unknown, name: string): Input | undefined {
  const column = asArrowColumn(array);
  if (column !== undefined) {
    const source = new ColumnSource(column, name);
    return lineInput(source, source.length, source.units);
  }
  if (isArqueroDictionary(array)) {
    const length = toCount(array.length, `${name}.length`);
    return lineInput(new ArqueroSource(array, length, name), length);
  }
  const parts = partsOfComplexArray(array);
  return parts && lineInput(new ComplexSource(toInput(parts).source), parts.length / 2);
}
