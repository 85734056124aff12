export { backend } from './functions/backend';
export {
  cmp_equal,
  cmp_larger,
  cmp_larger_eq,
  cmp_not_equal,
  cmp_smaller,
  cmp_smaller_eq,
} from './functions/cmp';
export { find_1st } from './functions/find_1st';
export { strided } from './functions/strided';
export type * from './types';
