export { argmax } from './functions/argmax';
export { argmin } from './functions/argmin';
export { backend } from './functions/backend';
export {
  cmp_equal,
  cmp_larger,
  cmp_larger_eq,
  cmp_not_equal,
  cmp_smaller,
  cmp_smaller_eq,
} from './functions/cmp';
export { find } from './functions/find';
export { find_1st } from './functions/find_1st';
export { first } from './functions/first';
export { first_above } from './functions/first_above';
export { first_async } from './functions/first_async';
export { first_below } from './functions/first_below';
export { first_each } from './functions/first_each';
export { first_in_stream } from './functions/first_in_stream';
export { first_n } from './functions/first_n';
export { first_nonzero } from './functions/first_nonzero';
export { indexed } from './functions/indexed';
export { mapped } from './functions/mapped';
export { nanargmax } from './functions/nanargmax';
export { nanargmin } from './functions/nanargmin';
export { nearest } from './functions/nearest';
export { prepared } from './functions/prepared';
export { previous } from './functions/previous';
export { running_max } from './functions/running_max';
export { running_min } from './functions/running_min';
export { same_row } from './functions/same_row';
export { scanner } from './functions/scanner';
export { search } from './functions/search';
export { splitter } from './functions/splitter';
export { strided } from './functions/strided';
export type {
  ArrowVector,
  Chunk,
  Complex,
  ComplexArray,
  Data,
  Dtype,
  Element,
  IndexedArray,
  Limit,
  Line,
  MappedArray,
  Nested,
  Searchable,
  StridedView,
  TypedArray,
  View,
} from './types/arrays';
export type {
  Bound,
  Combination,
  Comparison,
  Condition,
  Delimiters,
  EachCondition,
  MovingLimit,
  MovingLimitData,
  Operator,
  Predicate,
  PreparedCondition,
} from './types/conditions';
export type {
  AnswerOptions,
  AsyncOptions,
  AxisOptions,
  ByLane,
  DetailsOptions,
  EachOptions,
  EpisodeOptions,
  FindOptions,
  FirstOptions,
  GroupOptions,
  MovingOptions,
  NearestOptions,
  OverlapOptions,
  PreparedOptions,
  PreviousOptions,
  RangeOptions,
  RunOptions,
  ScaleOptions,
  ScannerOptions,
  SearchOptions,
  SortedOptions,
  SpacingOptions,
  StreamOptions,
  StridedOptions,
  WindowOptions,
} from './types/options';
export type {
  Backend,
  Found,
  GroupKey,
  IndexView,
  Match,
  Matches,
  MatchesAndEnds,
  Piece,
  Scanner,
  Splitter,
} from './types/results';
export type { ColumnName, Table, TableCondition } from './types/tables';
