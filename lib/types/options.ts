// The public types of the options.
import type { Dtype, Line, View } from './arrays';
import type { EachCondition, Series } from './conditions';

/** Where to search, and from which end. */
export interface RangeOptions {
  /** The first index of the range. A negative one counts from the end. */
  start?: number | undefined;
  /** The index after the range. A negative one counts from the end. */
  end?: number | undefined;
  /** Finds the last match instead of the first. */
  reverse?: boolean | undefined;
}

/** For the searches that can bisect. */
export interface SortedOptions {
  /**
   * Promises one dimension, or lanes, with no nulls, in ascending order with NaN last; or in descending order with
   * NaN only at the ends.
   */
  sorted?: boolean | 'ascending' | 'descending' | undefined;
}

/** For the searches that take a condition. */
export interface RunOptions {
  /** Finds stretches of at least so many matches in a row, each at the element where it is met. */
  run?: number | undefined;
}

/** For the searches that give many matches. */
export interface SpacingOptions {
  /** After a match is reported, the next must be at least this many rows further on: 1 by default. */
  spacing?: number | undefined;
}

/** For `first_n` and `scanner`. */
export interface OverlapOptions {
  /** With `false`, a match must begin at or after the end of the last one that was reported. */
  overlap?: boolean | undefined;
}

/** For the searches that take a condition, without `axis` or `run`. */
export interface DetailsOptions<Flag extends boolean | undefined = boolean | undefined> {
  /** Gives each match's `part` and `length` beside its `index`. */
  details: Flag;
}

/** A column's name, or in memory an array. */
type Column = string | Line | View;

/** So many rows, or a pair of times and a duration in the unit of a limit for those times. */
type Interval<Times> = number | readonly [times: Times, duration: number | bigint];

/** For the searches that take a condition, on one dimension or a table. */
export interface GroupOptions<C = Column> {
  /** Makes the rows of each key a series of their own. */
  by?: C | undefined;
  /** How long the condition must have held. The match is the row that completes that. */
  hold?: Interval<C> | undefined;
}

/** For `first_n` and `scanner`. `Until` is the type of a condition for the same data. */
export interface EpisodeOptions<Until = EachCondition, C = Column> extends GroupOptions<C> {
  /** How far back the key's last match must lie. `Infinity` reports only its first. */
  spacing?: Interval<C> | undefined;
  /** A match begins an episode, which ends at the next row that meets this. 'clear' is a row that fails the condition. */
  until?: Until | 'clear' | undefined;
  /** Lists the row that ends each episode too. */
  ends?: boolean | undefined;
}

/** Options that are known to have at least one of these keys. */
export type OneOrMore<O> = O & { [Key in keyof O]-?: Record<Key, unknown> }[keyof O];

/** EpisodeOptions that are in use, with the two flags that decide the type of the result. */
export type TrackingChoices<Until, Flag, Ends, C = Column> = EpisodeOptions<Until, C> & {
  details?: Flag;
  ends?: Ends;
} & ({ by: unknown } | { hold: unknown } | { until: unknown } | { spacing: object });

/** The options of `prepared`. */
export interface PreparedOptions {
  /** The names that the condition may use. */
  columns?: readonly string[] | undefined;
}

/** What to give when nothing matches. */
export interface AnswerOptions<Missing = unknown> {
  /** What to return in place of -1. A number, where the result is an index array. */
  missing?: Missing | undefined;
  /** Throws an error with the code `ERR_NOT_FOUND` in place of any -1. */
  raises?: boolean | undefined;
}

/** The options of `first_n`, `first_nonzero` and the `argmin` family. */
export interface AxisOptions<Missing = unknown> extends RangeOptions, AnswerOptions<Missing> {
  /** Gives one answer per lane along this axis. A negative one counts from the last. */
  axis?: number | undefined;
}

/** The options `Known`, with an `axis`. Each lane may then have a range of its own. */
export type ByLane<Known> = Omit<Known, 'axis' | 'start' | 'end'> & {
  axis: number;
  /** An array must broadcast to the result's shape. In it, -1 means that the lane has no answer. */
  start?: number | Series | undefined;
  /** An array must broadcast to the result's shape. In it, -1 sets no bound. */
  end?: number | Series | undefined;
};

/** The options of `first_above` and `first_below`. Those of `first` are `FirstOptions & RunOptions`. */
export interface FirstOptions<Missing = unknown> extends AxisOptions<Missing>, SortedOptions {}

/** The options of `find`. */
export interface FindOptions<Missing = unknown> extends FirstOptions<Missing> {
  /** The tolerance as a share of the value: 1e-5 by default. */
  rtol?: number | undefined;
  /** The absolute tolerance: 1e-8 by default. */
  atol?: number | undefined;
}

/** The options of `search`. */
export interface SearchOptions<Missing = number>
  extends RangeOptions,
    SortedOptions,
    AnswerOptions<Missing> {}

/** The options of `nearest`. */
export interface NearestOptions<Missing = unknown> extends SearchOptions<Missing> {
  /** The greatest distance that counts as a match. */
  atol?: number | undefined;
}

/** The options of `first_each`. */
export interface EachOptions extends SortedOptions, AnswerOptions<number> {
  /** The first index of each range. In an array, -1 means that the query has no answer. */
  start?: number | Line | View | undefined;
  /** The index after each range. In an array, -1 sets no bound. */
  end?: number | Line | View | undefined;
  /** Finds the last match instead of the first. */
  reverse?: boolean | undefined;
  /** Asks one query per element, from which a number as `start` or `end` then counts. */
  relative?: boolean | undefined;
}

/** The options with which the `argmin` family gives an answer for each of many ranges. */
export type WindowOptions = Omit<EachOptions, 'sorted'> &
  ({ relative: true } | { start: Line | View } | { end: Line | View });

/** The options of `same_row`. The limit is `base * times + plus`. */
export interface ScaleOptions {
  times?: number | undefined;
  /** On Dates and Timestamps, a number is milliseconds. */
  plus?: number | bigint | undefined;
}

/** The options of `running_max` and `running_min`. */
export interface MovingOptions extends ScaleOptions {
  /** The series to follow, or the name of a table's column: by default the array that the part tests. */
  of?: Series | string | undefined;
}

/** The options of `previous`. */
export interface PreviousOptions extends MovingOptions {
  /** How far to look back: 1 by default. A negative number looks ahead. */
  rows?: number | undefined;
}

/** The options of `first_async`. */
export interface AsyncOptions<Missing = unknown> extends SearchOptions<Missing>, RunOptions {
  /** Ends the search, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** How the chunks of a stream are read. */
interface ChunkOptions {
  /** The type of the elements in chunks of bytes. */
  dtype?: Dtype | 'int24' | undefined;
  /** Their byte order: 'little' by default. */
  endian?: 'little' | 'big' | undefined;
  /** The bytes of a header to skip. */
  byteOffset?: number | undefined;
  /** Takes one element in so many. The result counts those. */
  stride?: number | undefined;
  /** The index at which to stop reading, counted as the result is. */
  end?: number | undefined;
}

/** The options of `first_in_stream`. */
export interface StreamOptions<Missing = unknown>
  extends ChunkOptions,
    AnswerOptions<Missing>,
    RunOptions,
    GroupOptions<string> {
  /** Ends the search, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** The options of `scanner`. */
export interface ScannerOptions extends ChunkOptions, RunOptions, SpacingOptions, OverlapOptions {}

/** Which elements `strided` picks. */
export interface StridedOptions {
  /** Where the first element is. By default the first of `data`, or its last if `stride` is negative. */
  offset?: number | undefined;
  /** The step from one element to the next: 1 by default. */
  stride?: number | undefined;
  /** The number of elements: by default all that fit. */
  length?: number | undefined;
}

export interface NoAxis {
  axis?: undefined;
}

/** Options with which a 1-D array gives a number. */
export interface IndexOptions extends NoAxis {
  missing?: number | undefined;
}

/** `O` itself, unless it has a key that `Known` lacks. */
export type Only<O, Known> = O & Partial<Record<Exclude<keyof O, keyof Known>, never>>;
