export { concat } from './helpers/concat';
export { irange } from './helpers/irange';
export { sort } from './helpers/sort';
export { T_ } from './helpers/T_';
export type { ConcatOptions, IrangeOptions, SortOptions } from './helpers/types';
export type { Dtype } from './types/arrays';
