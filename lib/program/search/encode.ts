// Writes a program and its loaded blocks as the code that addon/protocol.ts describes, and has the
// addon run it. No code of the user's runs in here, so nothing can overwrite the frame meanwhile.

import { type Output, takeResult } from '../../addon/entries';
import { addon, frame } from '../../addon/load';
import { type Addon, Arithmetic, Frame, Instruction, Mode, Slot } from '../../addon/protocol';
import { threadsFor } from '../../addon/threads';
import type { ElementType } from '../../base/element-types';
import { FLOAT64, TypeCode } from '../../base/element-types';
import type { Key } from '../../base/kinds';
import { lengthOf } from '../../base/typed-array';
import type { Comparison } from '../../conditions/comparison';
import { keyPasses, NEVER } from '../../conditions/comparison';
import { Base } from '../../conditions/moving';
import { Form, Op } from '../../conditions/opcodes';
import { BITS, type Block, blockOf } from '../../geometry/block';
import { FORWARDS } from '../../geometry/direction';
import type { Edge, Ranges } from '../../geometry/ranges';
import { positionIn } from '../../geometry/strip';
import type { TypedArray } from '../../types/arrays';
import {
  Method,
  type Node,
  NodeType,
  type PairLeaf,
  type SequenceLeaf,
  type TestLeaf,
} from '../nodes';
import type { Operand } from '../operands';
import type { Program } from '../program';
import type { SequenceSet } from '../sequences/sequence-set';
import type { Window } from '../sequences/window';
import type { Cursor, Loaded } from './cursor';

/** Each range has room for `most` answers, `plane` places apart. An answer is `index + row * step`. */
export interface Answers extends Output {
  readonly most: number;
  readonly plane: number;
  readonly index: number;
  readonly step: number;
}

enum Size {
  /** The most numbers that a request has besides its program, for an operand, and for a node. */
  Request = 24,
  Operand = 13,
  Node = 10,
}
const NONE = -1;
const BIT_TYPE = TypeCode.Float64 + 1;
const NOT_LOADED: Loaded = {
  block: blockOf(new Float64Array(0), FLOAT64, undefined, 0, 0, 0),
  row: 0,
  test: undefined,
  gap: 0,
};

/**
 * The buffers of the call that is being written. The list is reused, since a new one would have to
 * grow each time.
 */
const buffers: TypedArray[] = [];

// Each `write` function here puts numbers into `code` from `at` on, and returns where they end.

function placeOf(buffer: TypedArray): number {
  const last = buffers.length - 1;
  return last >= 0 && buffers[last] === buffer ? last : buffers.push(buffer) - 1;
}

/** Empties the list. Setting its length to 0 would make V8 free its storage. */
function releaseBuffers(): void {
  while (buffers.length > 0) buffers.pop();
}

function codeFor({ operands, nodeCount }: Program): Float64Array {
  const size = Size.Request + Size.Operand * operands.length + Size.Node * nodeCount;
  const code = size <= Frame.Length - Frame.CodeStart ? frame : new Float64Array(size);
  frame[Slot.Code] = code === frame ? NONE : placeOf(code);
  return code;
}

/** Runs the program on the cursor's next `count` rows, and returns what the Mode says. The cursor stays where it is. */
export function executeRange(cursor: Cursor, mode: Mode, count: number, answers?: Answers): number {
  const code = codeFor(cursor.program);
  const start = cursor.direction.lowestOf(cursor.row, count);
  let at = writeCounts(code, cursor, 1, 0);
  at = writeFormula(code, at, start, 0);
  at = writeFormula(code, at, start + count, 0);
  at = writeTask(code, at, cursor, count);
  if (answers === undefined) code[at++] = NONE;
  else at = writeOutput(code, at, answers);
  writeProgram(code, at, cursor);
  return execute(mode);
}

/** Answers the ranges from `first` on, until it has read `budget` rows. Returns the first range with no answer. */
export function executeRanges(
  cursor: Cursor,
  ranges: Ranges,
  answers: Answers,
  first = 0,
  budget = Infinity,
): number {
  const code = codeFor(cursor.program);
  let at = writeCounts(code, cursor, ranges.count, first);
  at = writeEdge(code, at, ranges.start);
  at = writeEdge(code, at, ranges.end);
  at = writeTask(code, at, cursor, cursor.length);
  at = writeOutput(code, at, answers);
  writeProgram(code, at, cursor);
  frame[Slot.Budget] = Math.min(budget, Number.MAX_SAFE_INTEGER);
  return execute(Mode.Each);
}

function execute(mode: Mode): number {
  frame[Slot.Mode] = mode;
  try {
    (addon as Addon).execute(...buffers);
  } finally {
    releaseBuffers();
  }
  return takeResult();
}

function writeCounts(code: Float64Array, cursor: Cursor, ranges: number, first: number): number {
  let at = code === frame ? Frame.CodeStart : 0;
  code[at++] = ranges;
  code[at++] = first;
  code[at++] = cursor.length;
  code[at++] = cursor.direction.reverse ? 1 : 0;
  return at;
}

function writeEdge(code: Float64Array, at: number, edge: Edge): number {
  if (!(edge instanceof Float64Array)) return writeFormula(code, at, edge.base, edge.slope);
  code[at] = placeOf(edge);
  return at + 1;
}

function writeFormula(code: Float64Array, at: number, base: number, slope: number): number {
  code[at++] = NONE;
  code[at++] = base;
  code[at++] = slope;
  return at;
}

function writeTask(code: Float64Array, at: number, cursor: Cursor, rows: number): number {
  const { needsRecheck, reporting } = cursor.program;
  // Candidates are not yet matches, so the plain evaluator counts their stretches.
  code[at++] = needsRecheck ? 0 : reporting.run;
  code[at++] = cursor.reporter.streak;
  code[at++] = threadsFor(rows);
  return at;
}

function writeOutput(code: Float64Array, at: number, answers: Answers): number {
  code[at++] = placeOf(answers.data);
  code[at++] = answers.at;
  code[at++] = answers.most;
  code[at++] = answers.plane;
  code[at++] = answers.index;
  code[at++] = answers.step;
  return at;
}

function writeProgram(code: Float64Array, at: number, cursor: Cursor): void {
  const { operands, nodeCount, root } = cursor.program;
  code[at++] = operands.length;
  for (let i = 0; i < operands.length; i++) at = writeOperand(code, at, cursor, operands[i]);
  code[at++] = nodeCount;
  writeNode(code, at, cursor, root);
}

function writeOperand(code: Float64Array, at: number, cursor: Cursor, operand: Operand): number {
  const { direction } = cursor;
  const { summary } = operand;
  const loaded = cursor.loaded[operand.number];
  const { block, row, gap } = loaded ?? NOT_LOADED;
  const { valid, count } = block;
  // An operand that is not loaded has no rows, but the addon may still skip by its summary.
  const type = loaded === undefined && summary !== undefined ? summary.type : block.type;
  // The addon takes a block by rising row, whichever way the search goes.
  const isFalling = direction.reverse && count > 0;
  const lowestPosition = isFalling ? positionIn(block, count - 1) : block.offset;
  const lowestRow = isFalling ? direction.lowestOf(row, count) : row;

  code[at++] = type === BITS ? BIT_TYPE : type.code;
  code[at++] = placeOf(block.data);
  code[at++] = lowestPosition;
  code[at++] = direction.along(block.stride);
  code[at++] = gap;
  code[at++] = lowestRow;
  code[at++] = count;
  code[at++] = valid === undefined ? NONE : placeOf(valid.bytes);
  if (valid !== undefined) code[at++] = valid.offset;
  if (summary?.type.code !== type.code) {
    code[at++] = NONE;
    return at;
  }
  code[at++] = placeOf(summary.bytes);
  code[at++] = summary.length;
  code[at++] = operand.shift;
  return at;
}

function writeNode(code: Float64Array, at: number, cursor: Cursor, node: Node): number {
  switch (node.type) {
    case NodeType.Any:
    case NodeType.All: {
      const { parts } = node;
      code[at++] = node.type === NodeType.Any ? Instruction.Any : Instruction.All;
      code[at++] = parts.length;
      for (let i = 0; i < parts.length; i++) at = writeNode(code, at, cursor, parts[i]);
      return at;
    }
    case NodeType.Test:
      return writeTest(code, at, cursor, node);
    case NodeType.Pair:
      return writePair(code, at, cursor, node);
    case NodeType.Sequence:
      return writeSequence(code, at, cursor, node);
    case NodeType.Predicate:
      code[at] = Instruction.Maybe;
      return at + 1;
  }
}

function writePair(code: Float64Array, at: number, cursor: Cursor, leaf: PairLeaf): number {
  const { subject, limit, scale, running } = leaf;
  const { wholePlus } = leaf.conversion;
  const hasBigints = cursor.loaded[limit.number]?.block.type.big && cursor.loaded[subject.number];
  at = writeLeaf(code, at, Instruction.Pair, subject);
  code[at++] = leaf.op;
  code[at++] = limit.number;
  if (scale === undefined) code[at++] = Arithmetic.None;
  else if (wholePlus !== undefined && hasBigints) {
    code[at++] = Arithmetic.Exact;
    at = writeLimit(code, at, wholePlus);
  } else {
    code[at++] = Arithmetic.Doubles;
    code[at++] = scale.times ?? 1;
    // If the limit's blocks hold ticks, then `plus` must be in ticks too.
    const countsTicks = limit.input.units !== undefined && wholePlus !== undefined;
    code[at++] = Number(countsTicks ? wholePlus : scale.plus);
  }
  code[at++] = running === undefined ? Base.Element : running.greatest ? Base.Greatest : Base.Least;
  if (running === undefined) return at;
  return writeLimit(code, at, cursor.extremes[running.number].asBlockElement() ?? NaN);
}

function writeSequence(code: Float64Array, at: number, cursor: Cursor, leaf: SequenceLeaf): number {
  const { subject, set, method } = leaf;
  const block = cursor.loaded[subject.number]?.block;
  if (method === Method.Plainly) {
    code[at++] = Instruction.Maybe;
    return at;
  }
  if (method === Method.Automaton)
    return block
      ? writeAutomaton(code, at, subject, set)
      : writeLeaf(code, at, Instruction.Null, subject);
  if (set.count > 1) {
    code[at++] = Instruction.Any;
    code[at++] = set.count;
  }
  for (const window of set.windows)
    at = block
      ? writeWindow(code, at, subject, window, block.type)
      : writeLeaf(code, at, Instruction.Null, subject);
  return at;
}

function writeWindow(
  code: Float64Array,
  at: number,
  subject: Operand,
  window: Window,
  type: ElementType,
): number {
  const elements = window.as(type);
  if (elements === undefined) return writeComparison(code, at, subject, NEVER);
  at = writeLeaf(code, at, Instruction.Sequence, subject);
  code[at++] = placeOf(elements);
  code[at++] = window.length;
  for (const anchor of window.anchors) code[at++] = anchor;
  return at;
}

function writeAutomaton(
  code: Float64Array,
  at: number,
  subject: Operand,
  set: SequenceSet,
): number {
  const { nodes, slots, inner, multiplier } = set.automatonFor(FORWARDS);
  const { bytes, longWidth, shortWidth } = set.filter;
  at = writeLeaf(code, at, Instruction.SequenceSet, subject);
  code[at++] = placeOf(nodes);
  code[at++] = placeOf(slots);
  code[at++] = placeOf(inner);
  code[at++] = multiplier >>> 0;
  code[at++] = +set.foldsCase;
  code[at++] = placeOf(bytes);
  code[at++] = longWidth;
  code[at++] = shortWidth;
  return at;
}

function writeLeaf(code: Float64Array, at: number, what: Instruction, subject: Operand): number {
  code[at++] = what;
  code[at++] = subject.number;
  return at;
}

function writeTest(code: Float64Array, at: number, cursor: Cursor, leaf: TestLeaf): number {
  const { subject } = leaf;
  const loaded = cursor.loaded[subject.number];
  const block = loaded?.block;
  const test = loaded?.test ?? leaf.test;
  // A Null instruction without a block matches no row and lets no summary skip. That is right for any leaf
  // that has no block to test, and that a summary cannot answer.
  if (test.nulls || (block === undefined && (subject.test || test.form === Form.Members)))
    return writeLeaf(code, at, Instruction.Null, subject);
  if (block?.type === BITS) {
    at = writeLeaf(code, at, Instruction.Bits, subject);
    code[at++] = +keyPasses(test, 1, 0);
    code[at++] = +keyPasses(test, 0, 0);
    return at;
  }
  if (test.form === Form.Comparison) return writeComparison(code, at, subject, test);
  const { type, data } = block as Block;
  at = writeLeaf(code, at, Instruction.Member, subject);
  code[at++] = placeOf(test.values.tableFor(type, lengthOf(data)));
  code[at++] = +test.wanted;
  return at;
}

function writeComparison(
  code: Float64Array,
  at: number,
  subject: Operand,
  test: Comparison,
): number {
  at = writeLeaf(code, at, Instruction.Compare, subject);
  code[at++] = test.op;
  at = writeLimit(code, at, test.limit);
  return test.op >= Op.Range ? writeLimit(code, at, test.upper) : at;
}

function writeLimit(code: Float64Array, at: number, limit: Key): number {
  const isBigint = typeof limit === 'bigint';
  const nearest = isBigint
    ? Math.max(Math.min(Number(limit), Number.MAX_VALUE), -Number.MAX_VALUE)
    : (limit as number);
  code[at++] = nearest;
  code[at++] = isBigint ? Number(limit - BigInt(nearest)) : 0;
  return at;
}
