import type { Condition, Key } from '../conditions/condition';

/** `count` positions of a store, `stride` apart, in the order of the search. */
export interface Run {
  readonly offset: number;
  readonly stride: number;
  readonly count: number;
}

/** Elements by position, whatever holds them. */
export abstract class Store {
  abstract key(position: number): Key;

  /** The index in the run of the first match, or -1. */
  abstract find(condition: Condition, run: Run): number;
}
