// The signatures that several searches share. Their overloads come in this order:
// - the plain cases, which a generic wrapper can call;
// - the exact one, whose result follows the array and each option;
// - one for options that are a union with no `axis`, which TypeScript cannot infer as one type;
// - the widest, which is also the one that a compiler's error speaks of.

import type { Line, Searchable, View } from './arrays';
import type {
  AnswerOptions,
  AxisOptions,
  ByLane,
  IndexOptions,
  NoAxis,
  Only,
  WindowOptions,
} from './options';
import type { Found, IndexView } from './results';

/** A search that takes an array, then `Args`, and options of type `Known`. */
export interface Search<Args extends unknown[], Known> {
  (array: Line, ...rest: [...Args, options?: Known & IndexOptions]): number;
  (array: Searchable, ...rest: [...Args, options: ByLane<Known>]): IndexView;
  <A extends Searchable, O extends Known | undefined = undefined>(
    array: A,
    ...rest: [...Args, options?: Only<O, Known>]
  ): Found<A, O>;
  <A extends Searchable, Missing = never>(
    array: A,
    ...rest: [...Args, options?: Known & AnswerOptions<Missing> & NoAxis]
  ): Found<A, AnswerOptions<Missing>>;
  <A extends Searchable, Missing = never>(
    array: A,
    ...rest: [...Args, options?: Known & AnswerOptions<Missing>]
  ): Found<A, AxisOptions<Missing>>;
}

/** The `argmin` family. */
export interface ExtremeSearch extends Search<[], AxisOptions> {
  (array: Line | View, options: WindowOptions): Float64Array;
}
