// The automaton of Aho and Corasick for a set of words, and how it is built. matcher.ts searches with it, and
// so does native/program/automaton.h.
//
// Take the words `he`, `hers` and `ere`. They make a trie, with a node for each prefix: `h`, `he`, `her`,
// `hers`, `e`, `er` and `ere`. To learn which word begins at a row, a search walks down the trie from there.
// On the text `here` it gets to `her`, and the longest word on its way was `he`.
//
// Walking afresh from every row would take quadratic time. So each node has a fallback: its longest proper
// suffix that is a node too. The fallback of `her` is `er`, so the walk for the next row goes on from `er`, and
// reads no element twice. The fallback of `er` is the root, which passes over the row of `r`. A walk from such a row
// would have ended inside text that is known already. Its answer is therefore worked out beforehand, for each
// position of each word, in `inner`.
//
// The nodes are numbered as the words are inserted, so most edges lead to the very next node. Only the other
// edges, at most one for each word, go into a hash table. The memory is thus about 30 bytes for each element,
// whatever the alphabet.
import { allocateScratch } from '../../base/memory';

/** The numbers of a node's record. native/program/automaton.h has the same. */
export enum Field {
  Parent,
  /** The symbol on the edge from its parent. */
  Symbol,
  Depth,
  Fallback,
  /** The longest word that the node begins with, or in a backward automaton ends with. -1 if there is none. */
  Word,
  /** Where a word that begins with the node lies in `inner`. */
  Origin,
  Count,
}

/** The root is no node's child, so `childOf` returns it where there is no edge. */
export const ROOT = 0;

/** The words, end to end. Word `w` has the symbols from `starts[w]` up to `starts[w + 1]`. */
export interface Words {
  readonly symbols: Uint8Array | Int32Array;
  readonly starts: Int32Array;
}

export class Automaton {
  readonly nodes: Int32Array;
  /** A hash table with linear probing. Each slot holds a child, or ROOT if it is vacant. */
  readonly slots: Int32Array;
  /** For each position of each word: the longest word that begins there, if a walk from there ends inside that word. */
  readonly inner: Int32Array;
  readonly hasChildren: Uint8Array;
  /** It is random, so that no set of words can be prepared to collide. */
  readonly multiplier = (Math.random() * 2 ** 32) | 1;
  private readonly shift: number;
  private count = 1;

  /** A backward automaton holds each word reversed. Of equal words, the first is the one that is found. */
  constructor(words: Words, isBackward: boolean) {
    const { length } = words.symbols;
    const wordCount = words.starts.length - 1;
    // One spare record lets `childOf` look at the node after the last.
    this.nodes = allocateScratch(Int32Array, Field.Count * (length + 2));
    this.hasChildren = allocateScratch(Uint8Array, length + 1);
    this.shift = Math.clz32(wordCount) - 1;
    this.slots = allocateScratch(Int32Array, 2 ** (32 - this.shift));
    this.inner = allocateScratch(Int32Array, isBackward ? 0 : length).fill(-1);
    this.nodes[Field.Word] = -1;
    for (let word = 0; word < wordCount; word++) this.insert(words, word, isBackward);
    this.nodes[Field.Count * this.count + Field.Parent] = -1;
    const endings = this.link(isBackward);
    if (!isBackward)
      for (let word = 0; word < wordCount; word++) this.fillInner(words, word, endings);
  }

  get(node: number, field: Field): number {
    return this.nodes[Field.Count * node + field];
  }

  childOf(node: number, symbol: number): number {
    return this.leadsTo(node + 1, node, symbol) ? node + 1 : this.slots[this.slotOf(node, symbol)];
  }

  /** The longest suffix of the node and the symbol together that is a node. */
  after(node: number, symbol: number): number {
    for (let suffix = node; ; suffix = this.get(suffix, Field.Fallback)) {
      const child = this.childOf(suffix, symbol);
      if (child !== ROOT || suffix === ROOT) return child;
    }
  }

  private set(node: number, field: Field, value: number): void {
    this.nodes[Field.Count * node + field] = value;
  }

  private leadsTo(child: number, node: number, symbol: number): boolean {
    return (
      child < this.count &&
      this.get(child, Field.Parent) === node &&
      this.get(child, Field.Symbol) === symbol
    );
  }

  /** The slot that holds the edge, or else the vacant one where it belongs. */
  private slotOf(node: number, symbol: number): number {
    const { slots, multiplier } = this;
    let slot = Math.imul(Math.imul(node, multiplier) ^ symbol, multiplier) >>> this.shift;
    while (slots[slot] !== ROOT && !this.leadsTo(slots[slot], node, symbol))
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private insert({ symbols, starts }: Words, word: number, isBackward: boolean): void {
    const [start, end] = [starts[word], starts[word + 1]];
    let node = ROOT;
    for (let depth = 1; depth <= end - start; depth++) {
      const symbol = symbols[isBackward ? end - depth : start + depth - 1];
      let child = this.hasChildren[node] ? this.childOf(node, symbol) : ROOT;
      if (child === ROOT) {
        child = this.count++;
        if (child !== node + 1) this.slots[this.slotOf(node, symbol)] = child;
        this.hasChildren[node] = 1;
        this.set(child, Field.Parent, node);
        this.set(child, Field.Symbol, symbol);
        this.set(child, Field.Depth, depth);
        this.set(child, Field.Word, -1);
        this.set(child, Field.Origin, start);
      }
      node = child;
    }
    if (this.get(node, Field.Word) < 0) this.set(node, Field.Word, word);
  }

  /** All the nodes but the root, the shallowest first, by a counting sort. */
  private byDepth(): Int32Array {
    const { count } = this;
    const places = allocateScratch(Int32Array, count + 1);
    for (let node = 1; node < count; node++) places[this.get(node, Field.Depth) + 1]++;
    for (let depth = 1; depth < count; depth++) places[depth + 1] += places[depth];
    const order = allocateScratch(Int32Array, count - 1);
    for (let node = 1; node < count; node++) order[places[this.get(node, Field.Depth)]++] = node;
    return order;
  }

  /**
   * Gives each node its fallback and its word. If finding a node's fallback passes over suffixes of its parent,
   * the walks of those suffixes end on that edge. The result has, for each node, the first such node among
   * itself, its fallback, and so on, or else ROOT.
   */
  private link(isBackward: boolean): Int32Array {
    const endings = allocateScratch(Int32Array, this.count);
    const order = this.byDepth();
    for (let i = 0; i < order.length; i++) {
      const node = order[i];
      const parent = this.get(node, Field.Parent);
      const suffix = this.get(parent, Field.Fallback);
      const fallback = parent === ROOT ? ROOT : this.after(suffix, this.get(node, Field.Symbol));
      this.set(node, Field.Fallback, fallback);
      if (this.get(node, Field.Word) < 0)
        this.set(node, Field.Word, this.get(isBackward ? fallback : parent, Field.Word));
      endings[node] = suffix === this.get(fallback, Field.Parent) ? endings[fallback] : node;
    }
    return endings;
  }

  /** Follows a word, and notes the answer of each walk that ends on the way. A walk ends once, so this is linear. */
  private fillInner({ symbols, starts }: Words, word: number, endings: Int32Array): void {
    for (let at = starts[word], node = ROOT; at < starts[word + 1]; at++) {
      node = this.childOf(node, symbols[at]);
      for (
        let edge = endings[node];
        edge !== ROOT;
        edge = endings[this.get(edge, Field.Fallback)]
      ) {
        const survivor = this.get(this.get(edge, Field.Fallback), Field.Parent);
        let ended = this.get(this.get(edge, Field.Parent), Field.Fallback);
        for (; ended !== survivor; ended = this.get(ended, Field.Fallback))
          this.inner[at - this.get(ended, Field.Depth)] = this.get(ended, Field.Word);
      }
    }
  }
}
