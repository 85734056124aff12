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
    return [backend, Object.assign(call, { frame, slotOf, entries })];
  });
}

/** The sweeps make millions of calls, so this writes only the slots that change among those on one array. */
export function finderOf(call) {
  const { frame, slotOf, entries } = call;
  let last;
  return (Data, Offset, Stride, Count, op, limit) => {
    if (Data !== last) {
      const slots = { Type: typeCode(Data.constructor), Stride: 1, ValidAt: -1, Threads: 1 };
      call('find', slots, { Data, Limit: limit });
      last = Data;
    }
    frame[slotOf.Offset] = Offset;
    frame[slotOf.Stride] = Stride;
    frame[slotOf.Count] = Count;
    frame[slotOf.Op] = OPS.indexOf(op) - 2;
    frame[slotOf.Limit] = Number(limit);
    frame[slotOf.HasBigint] = typeof limit === 'bigint';
    entries.find(Data, undefined, limit);
    return frame[slotOf.Result];
  };
}
