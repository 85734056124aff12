// Refuses pairs that no element could satisfy, and arithmetic that a limit's base does not have.

import { typeError } from '../../base/errors';
import { KIND_NAMES, Kind } from '../../base/kinds';
import type { Path } from '../../conditions/criterion';
import type { Scale } from '../../conditions/moving';
import { Op } from '../../conditions/opcodes';
import { type Input, mayRefuse, requireKind } from '../../input/input';
import { requireOrder } from '../../sources/complex';

/** Refuses two arrays if no element of one could be compared with an element of the other. */
export function checkComparable(input: Input, op: Op, limits: Input, path: Path): void {
  if (op !== Op.Equal && op !== Op.NotEqual) {
    requireOrder(input, 'the condition');
    requireOrder(limits, 'the condition');
  }
  const { domain } = limits;
  const kind = domain === 'mixed' ? Kind.Any : domain === 'string' ? Kind.String : Kind.Number;
  if (domain === 'mixed') limits.source.requireKind(Kind.Any, 'the limit');
  requireKind(input, kind, mayRefuse(input, kind) ? `each of ${path}` : undefined);
}

/** `checkScale` for a whole series. The elements of a plain array are checked as they are read instead. */
export function checkScaleOf({ domain, units }: Input, scale: Scale, path: Path): void {
  if (domain === 'mixed') return;
  const kind = units?.isTime ? Kind.Time : domain === 'string' ? Kind.String : Kind.Number;
  checkScale(scale, domain === 'complex' ? undefined : kind, path);
}

/** Refuses `times` or `plus` if a base of this kind does not have them. A complex number has no kind. */
export function checkScale({ times }: Scale, kind: Kind | undefined, path: Path): void {
  if (kind === Kind.Number) return;
  if (kind === Kind.Date || kind === Kind.Time) {
    if (times === undefined) return;
    throw typeError(
      `${path} must have no \`times\`, since its series holds times: use \`plus\`, in milliseconds`,
    );
  }
  const held = kind === Kind.String ? KIND_NAMES[kind] : 'no real number or Date';
  throw typeError(
    `${path} must have no \`times\` and no \`plus\`, since an element of its series is ${held}`,
  );
}
