// types.test.mjs reads the compiler's error for each of these calls.
import { argmin, first, nearest } from 'find-1st';

const line = new Float64Array(1);
first(line, { over: 1 });
argmin(line, { sorted: true });
first(line, 'nan', { strat: 1 });
nearest(5, 1);
