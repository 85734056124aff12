// The values of one or more `{ sequence }`s, which are read once, at the call.
import { elementTypeOf, UINT8 } from '../../base/element-types';
import { rangeError, typeError, valueError } from '../../base/errors';
import { claimHeap } from '../../base/heap';
import { type Key, Kind, numberIfExact } from '../../base/kinds';
import type { Path, SequenceMember } from '../../conditions/criterion';
import { convertKey, type Measure, type Units } from '../../conditions/units';
import { positionIn } from '../../geometry/strip';
import { type Input, measureOf, wholeLine } from '../../input/input';
import { type NamedInput, toNamedInput } from '../../input/named-input';
import { requireReal } from '../../sources/complex';
import { SequenceSet } from './sequence-set';

const MOST_ELEMENTS = 2 ** 20;
/** The most elements of all the sequences together. Their automaton then takes about 500 MB. */
const MOST_IN_ALL = 2 ** 24;
/** The heap that a sequence needs, and that each of its elements needs unless they are bytes. */
const [SEQUENCE_BYTES, ELEMENT_BYTES] = [256, 48];

interface Sequence {
  /** With `units`, they are ticks. */
  readonly keys: Uint8Array | Key[];
  readonly kind: Kind;
  readonly units: Units | undefined;
  readonly ignoresCase: boolean;
  readonly place: number;
  readonly path: Path;
}

export class SequenceList {
  readonly longest: number = 0;
  /** The first sequence of each kind, for errors. */
  readonly kinds = new Map<Kind, Path>();
  /** The first sequence that is a string, which stands for its UTF-8 bytes, and the first that ignores case. */
  readonly text: Path | undefined;
  readonly caseless: Path | undefined;
  /** Whether some sequence shows that the data is bytes. A stream of bytes then needs no `dtype`. */
  readonly impliesBytes: boolean = false;
  private readonly sequences: Sequence[] = [];
  private readonly hasUnits: boolean = false;
  private readonly setsByMeasure = new Map<unknown, SequenceSet[]>();

  constructor(members: readonly SequenceMember[]) {
    const given = openAll(members);
    claimHeap(members.length, SEQUENCE_BYTES);
    for (let i = 0; i < members.length; i++) {
      const { values, ignoresCase, place } = members[i];
      const { path } = values;
      const own = given[i];
      const isText = typeof own === 'string';
      const [keys, kind] = isText ? [Buffer.from(own), Kind.Number] : readKeys(own);
      const units = isText ? undefined : own.units;
      this.sequences.push({ keys, kind, units, ignoresCase, place, path });
      this.longest = Math.max(this.longest, keys.length);
      if (!this.kinds.has(kind)) this.kinds.set(kind, path);
      if (isText) this.text ??= path;
      if (ignoresCase) this.caseless ??= path;
      if (
        ignoresCase &&
        Array.isArray(keys) &&
        (kind !== Kind.Number || keys.some((key) => Number(key) !== (Number(key) & 255)))
      )
        throw typeError(`${path} has ignore_case, so it must be a string or hold unsigned bytes`);
      this.impliesBytes ||= isText || ignoresCase || elementTypeOf(values.array) === UINT8;
      this.hasUnits ||= units !== undefined;
    }
  }

  /** The sets to look for in an array. They lack any sequence that has a key between two of the array's ticks. */
  setsFor(input: Input | undefined): readonly SequenceSet[] {
    const measure = input && (input.units || this.hasUnits) ? measureOf(input) : undefined;
    const target = measure?.units ?? measure?.holdsBigints;
    const sets = this.setsByMeasure.get(target) ?? this.setsOf(measure);
    this.setsByMeasure.set(target, sets);
    return sets;
  }

  private setsOf(measure: Measure | undefined): SequenceSet[] {
    const sets: SequenceSet[] = [];
    for (const sequence of this.sequences) {
      const { kind, ignoresCase, place } = sequence;
      const [keys, areTicks] = measure
        ? converted(sequence, measure)
        : [comparable(sequence.keys), false];
      if (keys === undefined) continue;
      let set = sets.find(
        (each) =>
          each.kind === kind && each.areTicks === areTicks && each.foldsCase === ignoresCase,
      );
      if (set === undefined) {
        set = new SequenceSet(kind, areTicks, ignoresCase);
        sets.push(set);
      }
      set.add(keys, place);
    }
    return sets;
  }
}

/** Checks every length before any element is read, so that too many are refused at once. */
function openAll(members: readonly SequenceMember[]): (string | NamedInput)[] {
  let total = 0;
  return members.map(({ values }) => {
    const { array, path } = values;
    const own = typeof array === 'string' ? array : toNamedInput(values, 'an array or a string');
    // Each character is at least one byte, so more of a string than this need not be measured to be refused.
    const length =
      typeof own === 'string' ? Buffer.byteLength(own.slice(0, MOST_ELEMENTS + 1)) : own.shape[0];
    if (length === 0) throw valueError(`${path} must have at least one element, but is empty`);
    if (length > MOST_ELEMENTS)
      throw rangeError(`${path} must have at most 2^20 elements, but has more`);
    total += length;
    if (total > MOST_IN_ALL)
      throw rangeError(
        `the sequences of an \`any\` must have at most 2^24 elements in all, but have more by ${path}`,
      );
    return own;
  });
}

function readKeys(input: NamedInput): [Uint8Array | Key[], Kind] {
  const { source, units, path } = input;
  const line = wholeLine(input);
  requireReal(source, `${path}`, 'use `all` of `eq` and `previous`');
  const areBytes = source.elementType === UINT8;
  if (!areBytes) claimHeap(line.count, ELEMENT_BYTES);
  const keys: Key[] | Uint8Array = areBytes ? Buffer.allocUnsafe(line.count) : [];
  const kind = source.kindIn(line) ?? Kind.Any;
  for (let i = 0; i < line.count; i++) {
    const key = source.key(positionIn(line, i), kind);
    if (key === undefined)
      throw valueError(`${path.to(i)} must not be null, since a null equals nothing`);
    keys[i] = key;
  }
  return [keys, units?.isTime ? Kind.Time : kind];
}

function comparable(keys: Uint8Array | Key[]): ArrayLike<Key> {
  return Array.isArray(keys) ? keys.map(numberIfExact) : keys;
}

/** The keys for an array, and whether they are its ticks. As in a set, a bigint stands for ticks. */
function converted(
  { keys, units, path }: Sequence,
  measure: Measure,
): [Key[] | undefined, boolean] {
  const all = Array.from(keys as ArrayLike<Key>, (key) => convertKey(key, units, measure));
  const areTicks = all[0].isTicks;
  if (measure.units && all.some(({ isTicks }) => isTicks !== areTicks))
    throw typeError(
      `${path} must be all bigints or have none, since the column holds times or Decimals`,
    );
  return [
    all.some(({ isBetween }) => isBetween) ? undefined : all.map(({ key }) => numberIfExact(key)),
    areTicks,
  ];
}
