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
export { first_below } from './functions/first_below';
export { first_n } from './functions/first_n';
export { first_nonzero } from './functions/first_nonzero';
export { nanargmax } from './functions/nanargmax';
export { nanargmin } from './functions/nanargmin';
export { nearest } from './functions/nearest';
export { search } from './functions/search';
export { strided } from './functions/strided';
export type {
  AxisOptions,
  Backend,
  Condition,
  Data,
  Element,
  FindOptions,
  FirstOptions,
  Found,
  IndexView,
  Limit,
  NearestOptions,
  Nested,
  Operator,
  RangeOptions,
  Searchable,
  SearchOptions,
  SortedOptions,
  StridedOptions,
  StridedView,
  TypedArray,
  View,
} from './types';
