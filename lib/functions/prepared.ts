import { toFields } from '../base/checks';
import { prepare } from '../calls/prepare';
import { toCriterion } from '../conditions/parse';
import { Prepared } from '../conditions/prepared';
import type { Condition, PreparedCondition } from '../types/conditions';
import type { PreparedOptions } from '../types/options';
import type { AnyTable, TableCondition } from '../types/tables';

/**
 * Checks a condition now, and returns a value that stands wherever a whole condition may. It copies the values
 * of `in` and `sequence`, so that many searches and scanners share what is built from them.
 *
 * @example
 * const secrets = prepared({ any: [{ sequence: 'hunter2' }, { sequence: 'swordfish' }] });
 * first(Buffer.from('pw=swordfish'), secrets); // 3
 */
export function prepared(
  condition: TableCondition<AnyTable>,
  options?: PreparedOptions,
): PreparedCondition;
export function prepared<Value = number>(
  condition: Condition<Value>,
  options?: PreparedOptions,
): PreparedCondition;
export function prepared(condition: unknown, options?: unknown): PreparedCondition {
  const { columns } = toFields(options, ['columns']);
  return new Prepared(prepare(toCriterion(condition), columns)) as unknown as PreparedCondition;
}
