// The public types of the options.
import type { Dtype, Line, View } from './arrays';

/** Where to search, and from which end. */
export interface RangeOptions {
  /** The first index of the range. A negative one counts from the end. */
  start?: number;
  /** The index after the range. A negative one counts from the end. */
  end?: number;
  /** Finds the last match instead of the first. */
  reverse?: boolean;
}

/** For the searches that can bisect. */
export interface SortedOptions {
  /** Promises ascending order, NaN last and no nulls. One dimension only. */
  sorted?: boolean;
}

/** For the searches that take a condition. */
export interface RunOptions {
  /** Finds stretches of at least so many matches in a row, each at the element where it is met. */
  run?: number;
}

/** What to give when nothing matches. */
export interface AnswerOptions<Missing = unknown> {
  /** What to return in place of -1. A number, where the result is an index array. */
  missing?: Missing;
  /** Throws an error with the code `ERR_NOT_FOUND` in place of any -1. */
  raises?: boolean;
}

/** The options of `first_n`, `first_nonzero` and the `argmin` family. */
export interface AxisOptions<Missing = unknown> extends RangeOptions, AnswerOptions<Missing> {
  /** Gives one answer per lane along this axis. A negative one counts from the last. */
  axis?: number;
}

/** The options of `first`, `first_above` and `first_below`. */
export interface FirstOptions extends AxisOptions, SortedOptions {}

/** The options of `find`. */
export interface FindOptions extends FirstOptions {
  /** The tolerance as a share of the value: 1e-5 by default. */
  rtol?: number;
  /** The absolute tolerance: 1e-8 by default. */
  atol?: number;
}

/** The options of `search`. */
export interface SearchOptions<Missing = number>
  extends RangeOptions,
    SortedOptions,
    AnswerOptions<Missing> {}

/** The options of `nearest`. */
export interface NearestOptions extends SearchOptions<unknown> {
  /** The greatest distance that counts as a match. */
  atol?: number;
}

/** The options of `first_each`. */
export interface EachOptions extends SortedOptions, AnswerOptions<number> {
  /** The first index of each range. In an array, -1 means that the query has no answer. */
  start?: number | Line | View;
  /** The index after each range. In an array, -1 sets no bound. */
  end?: number | Line | View;
  /** Finds the last match instead of the first. */
  reverse?: boolean;
  /** Asks one query per element, from which a number as `start` or `end` then counts. */
  relative?: boolean;
}

/** The options of `first_async`. */
export interface AsyncOptions extends SearchOptions<unknown>, RunOptions {
  /** Ends the search, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The options of `first_in_stream`. */
export interface StreamOptions extends AnswerOptions, RunOptions {
  /** The type of the elements in chunks of bytes. */
  dtype?: Dtype | 'int24';
  /** Their byte order: 'little' by default. */
  endian?: 'little' | 'big';
  /** The bytes of a header to skip. */
  byteOffset?: number;
  /** Takes one element in so many. The result counts those. */
  stride?: number;
  /** The index at which to stop reading, counted as the result is. */
  end?: number;
  /** Ends the search, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Which elements `strided` picks. */
export interface StridedOptions {
  /** Where the first element is. By default the first of `data`, or its last if `stride` is negative. */
  offset?: number;
  /** The step from one element to the next: 1 by default. */
  stride?: number;
  /** The number of elements: by default all that fit. */
  length?: number;
}

/** `O` itself, unless it has a key that `Known` lacks. */
export type Only<O, Known> = O & Partial<Record<Exclude<keyof O, keyof Known>, never>>;
