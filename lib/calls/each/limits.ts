// The arrays of a condition in `first_each`, where a bare array as a limit holds one limit for each query.
import { isObject } from '../../base/checks';
import { mustBe, typeError } from '../../base/errors';
import { KIND_NAMES, kindOf } from '../../base/kinds';
import { type Criterion, withArrays } from '../../conditions/criterion';
import type { Op } from '../../conditions/opcodes';
import { stepped } from '../../geometry/strip';
import type { Input } from '../../input/input';
import {
  A_LIMIT,
  limitAt,
  type NamedInput,
  paddingAdvice,
  requireLength,
  toNamedInput,
} from '../../input/named-input';

export class QueryLimits {
  /** The condition with every array opened, so that all the programs of the call read the same inputs. */
  readonly criterion: Criterion;
  readonly lists: NamedInput[] = [];
  private latestQuery = 0;

  constructor(given: Criterion, searched: Input) {
    let series: Map<unknown, NamedInput> | undefined;
    this.criterion = withArrays(given, (argument, op) => {
      const { array, path, movement } = argument;
      if (movement && array === undefined) return argument;
      if (op !== undefined && !movement) {
        const opened = toNamedInput(argument, A_LIMIT);
        this.lists.push(opened);
        return { array, path, movement, opened, isPerQuery: true };
      }
      series ??= new Map();
      const opened = series.get(array) ?? toNamedInput(argument);
      requireLength(opened, searched.shape[0], 'array', paddingAdvice(opened, searched));
      series.set(array, opened);
      return { array, path, movement, opened, isPerQuery: false };
    });
  }

  /** The criterion, or a part of it, with the limits of one query as constants. */
  ofQuery(criterion: Criterion, k: number): Criterion {
    this.latestQuery = k;
    return withArrays(criterion, (argument, op) =>
      argument.isPerQuery ? limitAt(argument.opened as NamedInput, k, op as Op) : argument,
    );
  }

  /** If the latest query's limit differs in kind from the first query's, blames that limit and not the searched element. */
  explain(error: unknown): unknown {
    if (!isObject(error) || error.code !== 'ERR_INVALID_ARG_TYPE') return error;
    for (const { source, offset, stride, path } of this.lists) {
      const [first, own] = [0, this.latestQuery].map((k) =>
        source.value(stepped(offset, k, stride[0])),
      );
      const kind = kindOf(first);
      if (kind === undefined || own === undefined || kindOf(own) === kind) continue;
      return typeError(
        mustBe(`${path.to(this.latestQuery)}`, `${KIND_NAMES[kind]}, as ${path.to(0)} is`, own),
      );
    }
    return error;
  }
}
