// Writes a program, with the blocks that its operands have loaded, as the code that
// addon/protocol.ts describes, and has the addon run it. No code of the caller's runs in here.

import { type Output, takeResult } from '../../addon/calls';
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
import type { TypedArray } from '../../types/arrays';
import { type Node, NodeType, type PairLeaf, type TestLeaf } from '../nodes';
import type { Operand } from '../operand';
import { addsExactly, recordOf } from '../pairs/conversion';
import type { Program } from '../program';

/** Where each range starts, or ends: a row for each, or `base + slope * k` for range `k`. */
export type Edge = Float64Array | { readonly base: number; readonly slope: 0 | 1 };

export interface Ranges {
  readonly count: number;
  readonly start: Edge;
  readonly end: Edge;
  readonly reverse: boolean;
  /** How far each range's elements lie from those of the one before: 0 but for lanes. */
  readonly gap: number;
}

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

/** A Float64Array of up to so many numbers lies on V8's heap, and the addon's first look would move it. */
const MOST_ON_HEAP = 8;
/** What the addon gets in place of such a list of answers. */
const STAGE = new Float64Array(MOST_ON_HEAP);

/** The arguments of the call that is being written. A new list would have to grow each time. */
const buffers: TypedArray[] = [];

// Each `write` function here puts numbers into `code` from `at` on, and returns where they end.

function placeOf(buffer: TypedArray): number {
  const last = buffers.length - 1;
  return last >= 0 && buffers[last] === buffer ? last : buffers.push(buffer) - 1;
}

/** Setting the length to 0 would give up the list's room. */
function releaseBuffers(): void {
  while (buffers.length > 0) buffers.pop();
}

function codeFor({ operands, nodes }: Program): Float64Array {
  const size = Size.Request + Size.Operand * operands.length + Size.Node * nodes;
  const code = size <= Frame.Length - Frame.CodeStart ? frame : new Float64Array(size);
  frame[Slot.Code] = code === frame ? NONE : placeOf(code);
  return code;
}

/** For the rows from `from` up to `to`. Returns the Result. */
export function executeRange(
  program: Program,
  mode: Mode,
  from: number,
  to: number,
  reverse: boolean,
  answers?: Answers,
): number {
  const code = codeFor(program);
  let at = writeCounts(code, 1, 0, program.length, reverse);
  at = writeFormula(code, at, from, 0);
  at = writeFormula(code, at, to, 0);
  at = writeTask(code, at, program, to - from);
  if (answers === undefined) code[at++] = NONE;
  else at = writeOutput(code, at, answers, answers.data);
  writeProgram(code, at, program, 0);
  return execute(mode);
}

/** Answers the ranges from `first` on, until it has read `budget` rows. Returns the first that is left. */
export function executeRanges(
  program: Program,
  ranges: Ranges,
  answers: Answers,
  first = 0,
  budget = Infinity,
): number {
  const code = codeFor(program);
  let at = writeCounts(code, ranges.count, first, program.length, ranges.reverse);
  at = writeEdge(code, at, ranges.start);
  at = writeEdge(code, at, ranges.end);
  const { data } = answers;
  const places = lengthOf(data);
  const staged = places <= MOST_ON_HEAP ? places : 0;
  for (let i = 0; i < staged; i++) STAGE[i] = data[i];
  at = writeTask(code, at, program, program.length);
  at = writeOutput(code, at, answers, staged > 0 ? STAGE : data);
  writeProgram(code, at, program, ranges.gap);
  frame[Slot.Budget] = Math.min(budget, Number.MAX_SAFE_INTEGER);
  const left = execute(Mode.Each);
  for (let i = 0; i < staged; i++) data[i] = STAGE[i];
  return left;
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

function writeCounts(
  code: Float64Array,
  ranges: number,
  first: number,
  rows: number,
  reverse: boolean,
): number {
  let at = code === frame ? Frame.CodeStart : 0;
  code[at++] = ranges;
  code[at++] = first;
  code[at++] = rows;
  code[at++] = reverse ? 1 : 0;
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

function writeTask(code: Float64Array, at: number, program: Program, rows: number): number {
  // Candidates are not yet matches, so the plain evaluator counts their stretches.
  code[at] = program.needsSettling ? 0 : program.stretch;
  code[at + 1] = program.streak;
  code[at + 2] = threadsFor(rows);
  return at + 3;
}

function writeOutput(code: Float64Array, at: number, answers: Answers, data: Float64Array): number {
  code[at] = placeOf(data);
  code[at + 1] = answers.at;
  code[at + 2] = answers.most;
  code[at + 3] = answers.plane;
  code[at + 4] = answers.index;
  code[at + 5] = answers.step;
  return at + 6;
}

function writeProgram(code: Float64Array, at: number, program: Program, gap: number): void {
  const { operands, length } = program;
  code[at++] = operands.length;
  for (let i = 0; i < operands.length; i++) at = writeOperand(code, at, operands[i], gap, length);
  code[at++] = program.nodes;
  writeNode(code, at, program.root);
}

function writeOperand(
  code: Float64Array,
  at: number,
  operand: Operand,
  gap: number,
  length: number,
): number {
  const { block = NO_BLOCK, summary } = operand;
  const { type, valid } = block;
  const typeCode = (summary !== undefined && block === NO_BLOCK ? summary.type : type).code;
  code[at] = type === BITS ? BIT_TYPE : typeCode;
  code[at + 1] = placeOf(block.data);
  code[at + 2] = block.offset;
  if (operand.isPerQuery) {
    code[at + 3] = 0;
    code[at + 4] = block.stride;
    code[at + 5] = 0;
    code[at + 6] = block === NO_BLOCK ? 0 : length;
  } else {
    code[at + 3] = block.stride;
    code[at + 4] = gap;
    code[at + 5] = operand.firstRow;
    code[at + 6] = block.count;
  }
  at += 7;
  if (valid === undefined) code[at++] = NONE;
  else {
    code[at++] = placeOf(valid.bytes);
    code[at++] = valid.offset;
  }
  if (summary === undefined || summary.type.code !== typeCode || operand.isPerQuery) {
    code[at] = NONE;
    return at + 1;
  }
  code[at] = placeOf(summary.bytes);
  code[at + 1] = summary.length;
  code[at + 2] = operand.shift;
  return at + 3;
}

function writeNode(code: Float64Array, at: number, node: Node): number {
  switch (node.type) {
    case NodeType.Any:
    case NodeType.All: {
      const { parts } = node;
      code[at++] = node.type === NodeType.Any ? Instruction.Any : Instruction.All;
      code[at++] = parts.length;
      for (let i = 0; i < parts.length; i++) at = writeNode(code, at, parts[i]);
      return at;
    }
    case NodeType.Test:
      return writeTest(code, at, node);
    case NodeType.Pair:
      return writePair(code, at, node);
    case NodeType.Predicate:
      code[at] = Instruction.Maybe;
      return at + 1;
  }
}

function writePair(code: Float64Array, at: number, leaf: PairLeaf): number {
  const { subject, limit, scale, running, meeting } = leaf;
  code[at++] = Instruction.Pair;
  code[at++] = subject.number;
  code[at++] = leaf.op;
  code[at++] = limit.number;
  if (scale === undefined) code[at++] = Arithmetic.None;
  else if (addsExactly(leaf) && subject.block !== undefined) {
    code[at++] = Arithmetic.Exact;
    at = writeLimit(code, at, meeting.wholePlus as bigint);
  } else {
    code[at++] = Arithmetic.Doubles;
    code[at++] = scale.times ?? 1;
    code[at++] = Number((limit.input.units && meeting.wholePlus) ?? scale.plus);
  }
  code[at++] = running === undefined ? Base.Element : running.greatest ? Base.Greatest : Base.Least;
  return running === undefined ? at : writeLimit(code, at, recordOf(leaf, running) ?? NaN);
}

function writeTest(code: Float64Array, at: number, leaf: TestLeaf): number {
  const { subject } = leaf;
  const { block } = subject;
  const test = subject.standIn ?? leaf.test;
  code[at + 1] = subject.number;
  if (test.nulls || (block === undefined && (subject.test || test.form === Form.Members))) {
    // With no block, Null matches no row and rules out no entry of a summary, as such a leaf must.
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
