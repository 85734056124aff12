// The operators of find_1st, with py_find_1st's names and values.

/**
 * `element < limit`.
 *
 * @example
 * find_1st(Int32Array.of(5, 9, 1), 5, cmp_smaller); // 2
 */
export const cmp_smaller = -2;

/**
 * `element <= limit`.
 *
 * @example
 * find_1st(Int32Array.of(5, 9, 1), 5, cmp_smaller_eq); // 0
 */
export const cmp_smaller_eq = -1;

/**
 * `element == limit`.
 *
 * @example
 * find_1st(Int32Array.of(5, 9, 1), 5, cmp_equal); // 0
 */
export const cmp_equal = 0;

/**
 * `element >= limit`.
 *
 * @example
 * find_1st(Int32Array.of(5, 9, 1), 5, cmp_larger_eq); // 0
 */
export const cmp_larger_eq = 1;

/**
 * `element > limit`.
 *
 * @example
 * find_1st(Int32Array.of(5, 9, 1), 5, cmp_larger); // 1
 */
export const cmp_larger = 2;

/**
 * `element != limit`, which is the only comparison that NaN passes.
 *
 * @example
 * find_1st(Int32Array.of(5, 9, 1), 5, cmp_not_equal); // 1
 */
export const cmp_not_equal = 3;
