// Sequences that are compared with an array's elements in one way, and so make one leaf. Everything that is
// built from them is made at first use, and then kept.
import { claimHeap } from '../../base/heap';
import { type Key, type Kind, numberIfExact } from '../../base/kinds';
import { allocateScratch } from '../../base/memory';
import type { Direction } from '../../geometry/direction';
import { Automaton, type Words } from './automaton';
import { type Filter, filterOf } from './filter';
import { Window } from './window';

/** The symbol of a key that no word has. */
const ABSENT = -1;

function isByte(key: Key | undefined): key is number {
  return typeof key === 'number' && (key & 255) === key;
}

export class SequenceSet {
  /** The sequences, which the automaton calls words, and the place of each in its `any`. */
  private readonly keys: ArrayLike<Key>[] = [];
  readonly places: number[] = [];
  shortest = Infinity;
  longest = 0;
  /** Whether every key is an unsigned byte. A byte is then its own symbol. */
  areBytes = true;
  private readonly symbolsByKey = new Map<Key | undefined, number>();
  private words: Words | undefined = undefined;
  private readonly automata: Automaton[] = [];
  private builtWindows: Window[] | undefined = undefined;
  private builtFilter: Filter | undefined = undefined;

  /** With `areTicks`, the keys are compared with a column's ticks, and not with its numbers. */
  constructor(
    readonly kind: Kind,
    readonly areTicks: boolean,
    readonly foldsCase: boolean,
  ) {}

  /** The keys have been through `numberIfExact`. Call this only before the set is searched for. */
  add(keys: ArrayLike<Key>, place: number): void {
    this.keys.push(keys);
    this.places.push(place);
    this.shortest = Math.min(this.shortest, keys.length);
    this.longest = Math.max(this.longest, keys.length);
    this.areBytes &&= !Array.isArray(keys) || keys.every(isByte);
  }

  get count(): number {
    return this.keys.length;
  }

  lengthOf(word: number): number {
    return this.keys[word].length;
  }

  get windows(): readonly Window[] {
    this.builtWindows ??= this.keys.map((keys) => new Window(keys, this.count === 1));
    return this.builtWindows;
  }

  get filter(): Filter {
    this.builtFilter ??= filterOf(this.asWords(), this.foldsCase);
    return this.builtFilter;
  }

  automatonFor({ reverse }: Direction): Automaton {
    this.automata[+reverse] ??= new Automaton(this.asWords(), reverse);
    return this.automata[+reverse];
  }

  /** What an automaton of the set reads for this key. A null is undefined. */
  symbolOf(given: Key | undefined): number {
    const key = numberIfExact(given);
    if (!this.areBytes) return this.symbolsByKey.get(key) ?? ABSENT;
    if (!isByte(key)) return ABSENT;
    return this.foldsCase && key >= 0x41 && key <= 0x5a ? key + 0x20 : key & 255;
  }

  private asWords(): Words {
    if (this.words !== undefined) return this.words;
    const { keys, symbolsByKey, areBytes } = this;
    const starts = allocateScratch(Int32Array, keys.length + 1);
    for (let word = 0; word < keys.length; word++)
      starts[word + 1] = starts[word] + keys[word].length;
    const total = starts[keys.length];
    const symbols = areBytes
      ? allocateScratch(Uint8Array, total)
      : allocateScratch(Int32Array, total);
    let at = 0;
    for (const word of keys) {
      for (let i = 0; i < word.length; i++) {
        if (!areBytes && !symbolsByKey.has(word[i])) {
          claimHeap(1, 80);
          symbolsByKey.set(word[i], symbolsByKey.size);
        }
        symbols[at++] = this.symbolOf(word[i]);
      }
    }
    this.words = { symbols, starts };
    return this.words;
  }
}
