// How many elements JavaScript looks at. Fewer where a bigint meets a number, a pair that V8
// compares slowly. These are enums so that the bundler writes the numbers in.

/** Before the addon is called, in case the match comes early. */
export enum Head {
  Alike = 8,
  Mixed = 2,
}

/** In place of the addon, whose call costs as much and moves an array of up to 64 bytes off V8's heap. */
export enum Short {
  Alike = 64,
  Mixed = 8,
}

/** A property that no object has. */
export const ABSENT_KEY = Symbol('absent');
