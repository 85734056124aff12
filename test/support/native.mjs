// Calls the addon's entry points directly, by the names that the binary itself gives.
import { OPS } from './sweeps.mjs';
import { typeCode } from './values.mjs';

const ARGUMENTS = ['Data', 'Validity', 'Limit', 'Upper', 'Out', 'Other', 'OtherValidity'];

export const frameFor = ({ protocol }) =>
  new Float64Array(new SharedArrayBuffer(8 * protocol['Frame.Length']));

/** For each back end, its name and `call(entry, slots, args)`, which returns the Result. */
export function callersOf(binary) {
  const frame = frameFor(binary);
  const entries = binary.open(frame);
  const named = Object.entries(binary.protocol).filter(([name]) => name.startsWith('Slot.'));
  const slotOf = Object.fromEntries(named.map(([name, slot]) => [name.slice(5), slot]));
  return Object.entries(binary.backends).map(([backend, number]) => {
    const call = (entry, slots, args) => {
      frame.fill(0);
      frame[slotOf.Backend] = number;
      for (const name in slots) if (name in slotOf) frame[slotOf[name]] = slots[name];
      entries[entry](...ARGUMENTS.map((name) => args[name]));
      return frame[slotOf.Result];
    };
    return [backend, call];
  });
}

export function finderOf(call) {
  const codes = new Map();
  return (Data, Offset, Stride, Count, op, limit) => {
    if (!codes.has(Data.constructor)) codes.set(Data.constructor, typeCode(Data.constructor));
    const slots = {
      Type: codes.get(Data.constructor),
      Offset,
      Stride,
      Count,
      ValidAt: -1,
      Threads: 1,
      Op: OPS.indexOf(op) - 2,
      Limit: Number(limit),
      HasBigint: typeof limit === 'bigint',
    };
    return call('find', slots, { Data, Limit: limit });
  };
}
