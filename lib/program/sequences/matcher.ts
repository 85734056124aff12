// Tells which is the longest sequence of a set that begins at a row, in constant time on average.
// automaton.ts explains the method.
//
// A search asks about rows in order, so the matcher keeps its place in the automaton between questions. Each
// element is then read about once, however long the sequences are and however much the data repeats itself. A
// search in reverse runs the automaton of the reversed sequences, whose state at a row gives the answer directly.
import type { Direction } from '../../geometry/direction';
import type { Input } from '../../input/input';
import type { SequenceLeaf } from '../nodes';
import { Field, ROOT } from './automaton';

/** What the matcher needs of a Cursor. */
interface Line {
  readonly direction: Direction;
  readonly sequenceEnd: number;
  positionOf(input: Input, index: number): number;
}

export class SequenceMatcher {
  /** Whether the data ended while a longer sequence could still begin at the latest row that was asked about. */
  isOpen = false;
  /** The node stands for the elements that were read last. Forwards they end before `edge`, and in reverse they begin there. */
  private node = ROOT;
  private edge = -1;

  constructor(readonly leaf: SequenceLeaf) {}

  /** For another line, whose elements are not the ones that have been read. */
  forget(): void {
    this.node = ROOT;
    this.edge = -1;
  }

  /** Takes over from the matcher of a forward search whose rows were numbered `shift` higher. */
  continueFrom(earlier: SequenceMatcher | undefined, shift: number): void {
    if (earlier?.leaf.set !== this.leaf.set) return;
    this.node = earlier.node;
    this.edge = earlier.edge - shift;
  }

  /** The number of the longest sequence that begins at this row and ends inside the range, or -1. */
  wordAt(line: Line, row: number): number {
    return line.direction.reverse ? this.readDownTo(line, row) : this.walkFrom(line, row);
  }

  /** The first row from `from` up to `to` at which a sequence is open, or `to`. */
  firstOpen(line: Line, from: number, to: number): number {
    const automaton = this.leaf.set.automatonFor(line.direction);
    // No row between the latest question and the start of the node can be open.
    const known = this.edge - automaton.get(this.node, Field.Depth);
    let row = Math.max(from, known, line.sequenceEnd - this.leaf.set.longest + 1);
    try {
      for (; row < to; row++) {
        this.walkFrom(line, row);
        if (this.isOpen) return row;
      }
    } catch {
      // An element is of a wrong kind. The search throws that error again if it gets so far.
    }
    return Math.min(row, to);
  }

  private symbolAt(line: Line, row: number): number {
    const { data, kind } = this.leaf.subject;
    return this.leaf.set.symbolOf(data.source.key(line.positionOf(data, row), kind));
  }

  private walkFrom(line: Line, row: number): number {
    const automaton = this.leaf.set.automatonFor(line.direction);
    const end = line.sequenceEnd;
    let { node, edge } = this;
    let start = edge - automaton.get(node, Field.Depth);
    if (row < start || row >= edge || edge > end) {
      node = ROOT;
      start = edge = row;
    }
    while (start < row) {
      const suffix = automaton.get(node, Field.Fallback);
      const later = edge - automaton.get(suffix, Field.Depth);
      if (later > row) break;
      node = suffix;
      start = later;
    }
    while (start === row && edge < end && automaton.hasChildren[node]) {
      const child = automaton.childOf(node, this.symbolAt(line, edge));
      if (child === ROOT) break;
      node = child;
      edge++;
    }
    this.node = node;
    this.edge = edge;
    this.isOpen = start === row && edge === end && automaton.hasChildren[node] === 1;
    return start === row
      ? automaton.get(node, Field.Word)
      : automaton.inner[automaton.get(node, Field.Origin) + row - start];
  }

  private readDownTo(line: Line, row: number): number {
    const { set } = this.leaf;
    const automaton = set.automatonFor(line.direction);
    const furthest = Math.min(row + set.longest, line.sequenceEnd);
    if (row > this.edge || this.edge > furthest) {
      this.node = ROOT;
      this.edge = furthest;
    }
    for (; this.edge > row; this.edge--)
      this.node = automaton.after(this.node, this.symbolAt(line, this.edge - 1));
    return automaton.get(this.node, Field.Word);
  }
}
