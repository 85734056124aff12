// Converts whole arrays, so that the keys of two arrays with different units can be compared as they are.
// conditions/units.ts converts each key.
import { Kind, type Numeric } from '../base/kinds';
import { convertKey, finenessOf, type Measure, type Units } from '../conditions/units';
import { ConvertedSource } from '../sources/converted';
import { asNumbers, asTicks, type Input, inputOf, kindOfElements, measureOf } from './input';

function converted(input: Input, convert: (ticks: Numeric) => unknown, units?: Units): Input {
  return inputOf(new ConvertedSource(input.source, convert), input, units);
}

/** A column of ticks as the keys of an array that counts as `to`. A value between two ticks becomes a null. */
function measuredAs(input: Input, to: Measure): Input {
  const convert = (ticks: Numeric) => {
    const { key, isTicks, isBetween } = convertKey(ticks, input.units, to);
    return isBetween ? undefined : isTicks ? BigInt(key) : key;
  };
  return converted(input, convert, to.units);
}

/** An array, and the values to look for in it. The values then have no units. */
export function withComparableValues(array: Input, values: Input): [Input, Input] {
  const { units } = values;
  if (units === undefined) return [array, values];
  if (units === array.units) return [asTicks(array), asTicks(values)];
  const measure = measureOf(array);
  const countsTicks = array.units ? array.units.isTime === units.isTime : measure.holdsBigints;
  return countsTicks
    ? [asTicks(array), asTicks(measuredAs(values, measure))]
    : [array, asNumbers(values)];
}

/**
 * Converts both arrays to units that they share, with no value lost. The chunks of a stream need this: a
 * Timestamp column in seconds may follow one in milliseconds, or a plain array of Dates.
 */
export function inCommonUnits(one: Input, other: Input): [Input, Input] {
  return [convertedFor(one, other), convertedFor(other, one)];
}

function convertedFor(input: Input, other: Input): Input {
  const { units } = input;
  if (units === other.units) return input;
  // Nulls have no unit, so an input that holds nothing else takes the other's.
  if (units === undefined)
    return kindOfElements(input) === undefined ? inputOf(input.source, input, other.units) : input;
  if (other.units?.isTime === units.isTime)
    return finenessOf(other.units) < finenessOf(units)
      ? input
      : measuredAs(input, measureOf(other));
  const otherKind = other.units ? Kind.Number : kindOfElements(other);
  if (otherKind === undefined) return input;
  if (otherKind === Kind.Date && units.isTime)
    return converted(input, (ticks) => new Date(units.toNumber(ticks)));
  const holdsBigints = !other.units && measureOf(other).holdsBigints && units.ticksPerBigint === 1n;
  return measuredAs(input, { units: undefined, holdsBigints });
}

/**
 * An array, and the values whose distances from its elements are wanted, as ticks of the finer of their two
 * units. Also gives those units. Undefined if the two are compared as numbers.
 */
export function inFinerTicks(array: Input, values: Input): [Input, Input, Units] | undefined {
  const { units } = values;
  if (units === undefined) return undefined;
  if (array.units === undefined) {
    if (!measureOf(array).holdsBigints) return undefined;
    const ticks = units.isTime ? array : measuredAs(array, measureOf(values));
    return [asTicks(ticks), asTicks(values), units];
  }
  if (array.units.isTime !== units.isTime) return undefined;
  const [one, other] = inCommonUnits(array, values);
  return [asTicks(one), asTicks(other), one.units as Units];
}
