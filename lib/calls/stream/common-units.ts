// The chunks of a stream may differ in their units: a Timestamp column in seconds may follow one in
// milliseconds, or a plain array of Dates. The kept rows and the new chunk are searched as one array, so they
// are then converted to units that they share.

import { Kind, type Numeric } from '../../base/kinds';
import { finenessOf, type Units } from '../../conditions/units';
import { type Input, inputOf, kindOfElements } from '../../input/input';
import { ConvertedSource } from '../../sources/converted';

export function inCommonUnits(one: Input, other: Input): [Input, Input] {
  return [convertedFor(one, other), convertedFor(other, one)];
}

function convertedFor(input: Input, other: Input): Input {
  const { units } = input;
  if (units === other.units) return input;
  // Nulls have no unit, so an input that holds nothing else takes the other's.
  if (units === undefined)
    return kindOfElements(input) === undefined ? inputOf(input.source, input, other.units) : input;
  if (other.units?.isTime === units.isTime) {
    const factor = finenessOf(other.units) / finenessOf(units);
    return factor === 0n ? input : converted(input, (ticks) => BigInt(ticks) * factor, other.units);
  }
  const otherKind = other.units ? Kind.Number : kindOfElements(other);
  if (otherKind === undefined) return input;
  if (otherKind === Kind.Date && units.isTime)
    return converted(input, (ticks) => new Date(units.toNumber(ticks)));
  // A bigint counts ticks, as it does when it is a limit.
  const keepsTicks = !other.units && other.domain === 'bigint' && units.ticksPerBigint === 1n;
  return converted(input, keepsTicks ? BigInt : units.toNumber);
}

function converted(input: Input, convert: (ticks: Numeric) => unknown, units?: Units): Input {
  return inputOf(new ConvertedSource(input.source, convert), input, units);
}
