// Builds the tree that searches one input from a Formula, and checks the arrays that it names.

import { toAxis } from '../base/checks';
import { Kind } from '../base/kinds';
import { type Comparison, NOT_NULL, sameAs } from '../conditions/comparison';
import type {
  ArrayArgument,
  Criterion,
  Formula,
  Group,
  Limits,
  Membership,
  Previous,
} from '../conditions/criterion';
import { sidesOf } from '../conditions/limit';
import { Form, Op } from '../conditions/opcodes';
import { checkReads, sizeOf } from '../geometry/layout';
import { adaptCallback, adaptComparison } from '../input/adapt';
import { type Input, requireKind, requireOneDimension } from '../input/input';
import { A_LIMIT, type NamedInput, requireLength, toNamedInput } from '../input/named-input';
import { requireOrder } from '../sources/complex';
import { NativeSource } from '../sources/native';
import { Pace, type Source } from '../sources/source';
import { Context } from './context';
import { CallbackGate, type Gate, GroupGate, isGate, MaskGate, Verdict } from './gates';
import {
  AllMarker,
  AnyMarker,
  ComparisonMarker,
  type Marker,
  MembersMarker,
  PreviousMarker,
  Subject,
} from './markers';
import { Matcher, type Others, type TreeFacts } from './matcher';
import { PairMarker } from './pairs';
import { Stretches } from './stretches';

export function bind(
  input: Input,
  formula: Formula,
  axis: number | undefined,
  context = new Context(),
): Matcher {
  const tree = new Tree(input, axis, context);
  const subject = new Subject(input, true);
  if (formula.form !== Form.Stretch) return tree.finish(tree.nodeOf(formula, subject), undefined);
  tree.axisLength('options.run');
  context.stretches ??= new Stretches(formula.length);
  return tree.finish(tree.nodeOf(formula.part, subject), context.stretches);
}

class Tree implements TreeFacts {
  readonly searched: Source;
  others: Others;
  paceOfStores: Pace;
  leaves = 0;
  callbacks = 0;
  needsRepeats = false;

  constructor(
    private readonly input: Input,
    private readonly axis: number | undefined,
    private readonly context: Context,
  ) {
    this.searched = input.source;
    this.paceOfStores = input.source.pace;
  }

  finish(root: Marker | Gate, stretches: Stretches | undefined): Matcher {
    if (this.needsRepeats && this.input.stride.includes(0))
      checkReads(sizeOf(this.input.shape), 'array');
    return new Matcher(root, this, stretches);
  }

  /** For a part that looks along the search's one axis. */
  axisLength(who: string): number {
    const { shape } = this.input;
    this.needsRepeats = true;
    if (this.axis === undefined) requireOneDimension(this.input, who, 'pass an axis');
    return shape[this.axis === undefined ? 0 : toAxis(this.axis, shape.length)];
  }

  nodeOf(part: Criterion, subject: Subject): Marker | Gate {
    if (typeof part === 'function') {
      this.needsRepeats = true;
      this.callbacks++;
      return new CallbackGate(subject, adaptCallback(subject.input, part), this.context.base);
    }
    switch (part.form) {
      case Form.Comparison:
      case Form.Limits:
        return this.comparing(part, subject);
      case Form.Members:
        return this.membership(part, subject);
      case Form.Previous:
        return this.previous(part, subject);
      case Form.Column:
        return this.nodeOf(part.part, this.beside(part.column));
      default:
        return this.group(part as Group, subject);
    }
  }

  private beside(argument: ArrayArgument, expected?: string): Subject {
    const { path } = argument;
    const other = toNamedInput(argument, expected);
    const { shape } = this.input;
    if (shape.length !== 1) requireOneDimension(this.input, `an array as ${path}`, 'flatten it');
    requireLength(other, shape[0], 'array');
    this.others = { input: other, rest: this.others };
    this.paceOfStores = Math.max(this.paceOfStores, other.source.pace);
    this.needsRepeats = true;
    return new Subject(other, false);
  }

  private leaf(comparison: Comparison, subject: Subject): Marker {
    const { input } = subject;
    const { kind } = comparison;
    // Only a limit of the usual kind goes without its name.
    const isUsual = kind === Kind.Number && input.source.domain !== 'string';
    const name =
      subject.isSearched || isUsual ? undefined : `the limit for ${(input as NamedInput).path}`;
    this.leaves++;
    return new ComparisonMarker(subject, adaptComparison(input, comparison, name));
  }

  private comparing(part: Comparison | Limits, subject: Subject): Marker {
    if (part.form === Form.Comparison) return this.leaf(part, subject);
    const { op, low, high } = part;
    if (op < Op.Range) return this.side(op, low, subject);
    const [lowOp, highOp] = sidesOf(op);
    const sides = [this.side(lowOp, low, subject), this.side(highOp, high, subject)];
    if (op !== Op.Outside) return new AllMarker(sides);
    // A null limit rules its row out, whatever the other limit says.
    const arrays = [low, high].filter((bound) => 'array' in bound);
    const present = arrays.map((bound) => this.leaf(NOT_NULL, this.beside(bound)));
    return new AllMarker([new AnyMarker(sides), ...present]);
  }

  private side(op: Op, bound: Comparison | ArrayArgument, subject: Subject): Marker {
    if (!('array' in bound)) return this.leaf(bound, subject);
    this.leaves++;
    return new PairMarker(subject, op, this.beside(bound, A_LIMIT), bound.path);
  }

  private membership({ values, wanted }: Membership, subject: Subject): Marker {
    const { input } = subject;
    const set = this.context.setOf(values);
    const { kind } = set;
    requireOrder(input.source, 'a set');
    requireKind(
      input,
      kind,
      kind === Kind.Number && input.source.domain !== 'string'
        ? undefined
        : `each of ${values.path}`,
    );
    // Other stores are faster at a comparison than at a look-up.
    const few = input.source instanceof NativeSource && set.fewNumbers ? undefined : set.few;
    if (few === undefined) {
      this.leaves += 8;
      return new MembersMarker(subject, input.units ? set.inTicks(input.units) : set, wanted);
    }
    const parts: Marker[] = [];
    for (const key of few) parts.push(this.leaf(sameAs(key, kind), subject));
    const members = new AnyMarker(parts);
    return wanted ? members : new AllMarker([this.leaf(NOT_NULL, subject)], members);
  }

  private previous(previous: Previous, subject: Subject): Marker {
    const { stream } = this.context;
    const part = this.comparing(previous.part, subject);
    stream?.crossings.push([previous, part]);
    return new PreviousMarker(
      part,
      this.axisLength('a crossing'),
      stream?.carried.get(previous) ?? false,
    );
  }

  private group({ form, parts }: Group, subject: Subject): Marker | Gate {
    const callbacks = this.callbacks;
    const nodes = new Array<Marker | Gate>(parts.length);
    for (let i = 0; i < parts.length; i++) nodes[i] = this.nodeOf(parts[i], subject);
    if (this.callbacks === callbacks) return this.combined(form, nodes as Marker[]);
    const gates = nodes.filter(isGate);
    const markers = nodes.filter((node): node is Marker => !isGate(node));
    if (markers.length > 0) gates.unshift(new MaskGate(this.combined(form, markers)));
    return new GroupGate(gates, form === Form.Any ? Verdict.Yes : Verdict.No);
  }

  private combined(form: Group['form'], parts: Marker[]): Marker {
    if (parts.length === 1) return parts[0];
    if (form === Form.Any) return new AnyMarker(parts);
    // What the kernels read holds no element of a wrong kind.
    return new AllMarker(parts, undefined, this.paceOfStores === Pace.Kernels);
  }
}
