// Writes a program and its loaded blocks as the code that addon/protocol.ts describes, and has the
// addon run it. No code of the user's runs in here, so nothing can overwrite the frame meanwhile.

import { type Output, takeResult } from '../../addon/entries';
import { addon, frame } from '../../addon/load';
import { type Addon, Arithmetic, Frame, Instruction, Mode, Slot } from '../../addon/protocol';
import { threadsFor } from '../../addon/threads';
import { FLOAT64, TypeCode } from '../../base/element-types';
import type { Key } from '../../base/kinds';
import { lengthOf } from '../../base/typed-array';
import { keyPasses } from '../../conditions/comparison';
import { Base } from '../../conditions/moving';
import { Form, Op } from '../../conditions/opcodes';
import { BITS, type Block, blockOf } from '../../geometry/block';
import type { Edge, Ranges } from '../../geometry/ranges';
import { positionIn } from '../../geometry/strip';
import type { TypedArray } from '../../types/arrays';
import { type Node, NodeType, type PairLeaf, type SequenceLeaf, type TestLeaf } from '../nodes';
import { type Operand, Role } from '../operands';
import type { Program } from '../program';
import type { Cursor } from './cursor';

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
const NO_BLOCK = blockOf(new Float64Array(0), FLOAT64, undefined, 0, 0, 0);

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
  writeProgram(code, at, cursor, 0);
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
  writeProgram(code, at, cursor, ranges.gap);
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
  code[at] = NONE;
  code[at + 1] = base;
  code[at + 2] = slope;
  return at + 3;
}

function writeTask(
  code: Float64Array,
  at: number,
  { program, streak }: Cursor,
  rows: number,
): number {
  // Candidates are not yet matches, so the plain evaluator counts their stretches.
  code[at] = program.needsRecheck ? 0 : program.runLength;
  code[at + 1] = streak;
  code[at + 2] = threadsFor(rows);
  return at + 3;
}

function writeOutput(code: Float64Array, at: number, answers: Answers): number {
  code[at] = placeOf(answers.data);
  code[at + 1] = answers.at;
  code[at + 2] = answers.most;
  code[at + 3] = answers.plane;
  code[at + 4] = answers.index;
  code[at + 5] = answers.step;
  return at + 6;
}

function writeProgram(code: Float64Array, at: number, cursor: Cursor, gap: number): void {
  const { operands, nodeCount, root } = cursor.program;
  code[at++] = operands.length;
  for (let i = 0; i < operands.length; i++) at = writeOperand(code, at, cursor, operands[i], gap);
  code[at++] = nodeCount;
  writeNode(code, at, cursor, root);
}

function writeOperand(
  code: Float64Array,
  at: number,
  cursor: Cursor,
  operand: Operand,
  gap: number,
): number {
  const { direction } = cursor;
  const loaded = cursor.loaded[operand.number];
  const block = loaded?.block ?? NO_BLOCK;
  const { type, valid, count } = block;
  const isPerQuery = operand.role === Role.PerQuery;
  const summary = isPerQuery ? undefined : operand.summary;
  const typeCode = (summary !== undefined && loaded === undefined ? summary.type : type).code;
  code[at] = type === BITS ? BIT_TYPE : typeCode;
  code[at + 1] = placeOf(block.data);
  if (loaded === undefined || isPerQuery) {
    // A query's limit is the same for all its rows, so the block's stride leads from range to range.
    code[at + 2] = block.offset;
    code[at + 3] = 0;
    code[at + 4] = isPerQuery ? block.stride : gap;
    code[at + 5] = 0;
    code[at + 6] = loaded === undefined ? 0 : cursor.length;
  } else {
    // The addon takes a block by rising row, whichever way the search goes.
    code[at + 2] = direction.reverse ? positionIn(block, count - 1) : block.offset;
    code[at + 3] = direction.along(block.stride);
    code[at + 4] = gap;
    code[at + 5] = direction.lowestOf(loaded.row, count);
    code[at + 6] = count;
  }
  at += 7;
  if (valid === undefined) code[at++] = NONE;
  else {
    code[at++] = placeOf(valid.bytes);
    code[at++] = valid.offset;
  }
  if (summary === undefined || summary.type.code !== typeCode) {
    code[at] = NONE;
    return at + 1;
  }
  code[at] = placeOf(summary.bytes);
  code[at + 1] = summary.length;
  code[at + 2] = operand.shift;
  return at + 3;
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
  code[at++] = Instruction.Pair;
  code[at++] = subject.number;
  code[at++] = leaf.op;
  code[at++] = limit.number;
  if (scale === undefined) code[at++] = Arithmetic.None;
  else if (wholePlus !== undefined && hasBigints) {
    code[at++] = Arithmetic.Exact;
    at = writeLimit(code, at, wholePlus);
  } else {
    code[at++] = Arithmetic.Doubles;
    code[at++] = scale.times ?? 1;
    code[at++] = Number((limit.input.units && wholePlus) ?? scale.plus);
  }
  code[at++] = running === undefined ? Base.Element : running.greatest ? Base.Greatest : Base.Least;
  if (running === undefined) return at;
  return writeLimit(code, at, cursor.extremes[running.number].asBlockElement() ?? NaN);
}

function writeSequence(
  code: Float64Array,
  at: number,
  cursor: Cursor,
  { subject, pattern }: SequenceLeaf,
): number {
  if (!subject.isLoaded) {
    code[at] = Instruction.Maybe;
    return at + 1;
  }
  const block = cursor.loaded[subject.number]?.block;
  const window = block && pattern.windowAs(block.type);
  code[at + 1] = subject.number;
  if (block === undefined) {
    // As in `writeTest`, this matches no row and lets no summary skip.
    code[at] = Instruction.Null;
    return at + 2;
  }
  if (window === undefined) {
    // No element equals NaN, and this block's type cannot hold the sequence.
    code[at] = Instruction.Compare;
    code[at + 2] = Op.Equal;
    return writeLimit(code, at + 3, NaN);
  }
  code[at] = Instruction.Sequence;
  code[at + 2] = placeOf(window);
  code[at + 3] = pattern.windowLength;
  code.set(pattern.anchors, at + 4);
  return at + 4 + pattern.anchors.length;
}

function writeTest(code: Float64Array, at: number, cursor: Cursor, leaf: TestLeaf): number {
  const { subject } = leaf;
  const loaded = cursor.loaded[subject.number];
  const block = loaded?.block;
  const test = loaded?.test ?? leaf.test;
  code[at + 1] = subject.number;
  if (test.nulls || (block === undefined && (subject.test || test.form === Form.Members))) {
    // This leaf has no block to test. A Null instruction without a block matches no row and lets no
    // summary skip, which is right for it.
    code[at] = Instruction.Null;
    return at + 2;
  }
  if (block?.type === BITS) {
    code[at] = Instruction.Bits;
    code[at + 2] = +keyPasses(test, 1, 0);
    code[at + 3] = +keyPasses(test, 0, 0);
    return at + 4;
  }
  if (test.form === Form.Members) {
    const { type, data } = block as Block;
    code[at] = Instruction.Member;
    code[at + 2] = placeOf(test.values.tableFor(type, lengthOf(data)));
    code[at + 3] = +test.wanted;
    return at + 4;
  }
  code[at] = Instruction.Compare;
  code[at + 2] = test.op;
  const end = writeLimit(code, at + 3, test.limit);
  return test.op >= Op.Range ? writeLimit(code, end, test.upper) : end;
}

function writeLimit(code: Float64Array, at: number, limit: Key): number {
  if (typeof limit === 'bigint') writeBigint(code, at, limit);
  else {
    code[at] = limit as number;
    code[at + 1] = 0;
  }
  return at + 2;
}

function writeBigint(code: Float64Array, at: number, limit: bigint): void {
  const nearest = Math.max(Math.min(Number(limit), Number.MAX_VALUE), -Number.MAX_VALUE);
  code[at] = nearest;
  code[at + 1] = Number(limit - BigInt(nearest));
}
