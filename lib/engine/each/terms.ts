// A condition of `first_each` as terms, of which any may match. Each answers a batch of queries.

import { asIndex } from '../../base/checks';
import { Kind } from '../../base/kinds';
import { between, type Comparison } from '../../conditions/comparison';
import { type Criterion, isPlain, type Limits } from '../../conditions/criterion';
import { Form, Op } from '../../conditions/opcodes';
import { lineIn } from '../../geometry/range';
import { lineShareOf } from '../../input/indexed';
import { Opened } from '../../input/named-input';
import { toInput } from '../../input/open';
import { type Settings, searchSettings } from '../../input/options';
import { Context } from '../../program/context';
import { NativeSource } from '../../sources/native';
import { SummarisedSource } from '../../sources/summarised';
import type { TypedArray } from '../../types/arrays';
import { firstIndex } from '../first';
import type { QueryLimits } from './limits';
import type { Scratch } from './scratch';
import type { Series } from './series';

export interface QueryBatch {
  /** The number of its first query. */
  readonly first: number;
  readonly count: number;
  readonly reverse: boolean;
  readonly sorted: boolean;
  /** Has the ranges, and takes the answers. */
  readonly scratch: Scratch;
}

export interface Term {
  answer(batch: QueryBatch): void;
}

/** The series of each array that a condition names as a column, and the limits. */
interface Sources {
  readonly columns: ReadonlyMap<unknown, Series>;
  readonly limits: QueryLimits;
}

export function termsOf(criterion: Criterion, series: Series, sources: Sources): Term[] {
  if (typeof criterion !== 'function') {
    if (criterion.form === Form.Any)
      return criterion.parts.flatMap((part) => termsOf(part, series, sources));
    if (criterion.form === Form.Column) {
      return termsOf(
        criterion.part,
        sources.columns.get(criterion.column.array) as Series,
        sources,
      );
    }
    if (criterion.form === Form.Comparison || criterion.form === Form.Limits) {
      return [new ComparingTerm(criterion, series, sources.limits)];
    }
  }
  return [new TreeTerm(criterion, series, sources)];
}

/** Asks the queries of a batch one by one. `spend` gets how far each search went. */
function askEach(
  batch: QueryBatch,
  ask: (k: number, settings: Settings) => number,
  spend: (elements: number) => void,
): void {
  const { first, count, reverse, sorted } = batch;
  const { ranges, answers } = batch.scratch;
  for (let k = 0; k < count; k++) {
    const start = asIndex(ranges[k]);
    const end = asIndex(Math.max(ranges[count + k], start));
    const index = ask(first + k, searchSettings(start, end, reverse, sorted));
    answers[k] = index;
    if (!sorted) spend(index < 0 ? end - start : reverse ? end - index : index - start);
  }
}

/** One comparison. The addon takes a whole batch of those. */
class ComparingTerm implements Term {
  constructor(
    private readonly part: Comparison | Limits,
    private readonly series: Series,
    private readonly limits: QueryLimits,
  ) {}

  answer(batch: QueryBatch): void {
    if (this.answerNatively(batch)) return;
    const { part, series, limits } = this;
    askEach(
      batch,
      (k, settings) => {
        const comparison = limits.comparisonOf(part, series.input, k);
        return comparison ? firstIndex(series.input, comparison, settings) : -1;
      },
      (elements) => series.spend(elements),
    );
  }

  private answerNatively(batch: QueryBatch): boolean {
    const { part, series } = this;
    const { op } = part;
    const { first, count, reverse, scratch } = batch;
    const line = lineShareOf(series.input);
    const data =
      line.count > 0 && line.stride !== 0 && !series.input.units && line.source.ownerOf(line, 0);
    if (!data || !(data.source instanceof NativeSource) || data.count < line.count) return false;
    if (
      op === Op.NotEqual ||
      op === Op.NotInRange ||
      (part.form === Form.Comparison && !isPlain(part))
    )
      return false;
    const limits = this.limits.packed(part, first, count, scratch);
    if (limits === undefined) return false;
    if (batch.sorted) return this.bisect(batch, limits);

    const { ranges, answers } = scratch;
    const queries = { op, step: reverse ? -1 : 1, count, limits, ranges, answers };
    for (;;) {
      const { source } = series.input;
      const summary = source instanceof SummarisedSource ? source.summary.bytes : undefined;
      const [done, left] = data.source.findEach(data, queries, summary, series.budget);
      if (series.budget < Infinity) series.budget = left;
      if (done === count) return true;
      // The batch is asked again, now with a summary.
      series.spend(0);
    }
  }

  /** In step, if all the queries have one range. */
  private bisect({ count, reverse, scratch }: QueryBatch, limits: TypedArray): boolean {
    const { ranges, answers } = scratch;
    for (let k = 1; k < count; k++) {
      if (ranges[k] !== ranges[0] || ranges[count + k] !== ranges[count]) return false;
    }
    const { input } = this.series;
    const run = lineIn(input, { start: ranges[0], end: ranges[count], reverse });
    const { op } = this.part;
    const all = { offset: 0, stride: 1, count };
    return (
      op < Op.NotEqual &&
      run.count > 0 &&
      (input.source.bisectEach?.(op, run, toInput(limits).source, all, { data: answers, at: 0 }) ??
        false)
    );
  }
}

const NEVER = between(Op.Equal, NaN, NaN, Kind.Any);

/** Anything else, as a search of its own for each query. */
class TreeTerm implements Term {
  private readonly context = new Context();
  private readonly searched = new Set<Series>();

  constructor(
    private readonly criterion: Criterion,
    private readonly series: Series,
    private readonly sources: Sources,
  ) {}

  answer(batch: QueryBatch): void {
    const { criterion, series, context, searched } = this;
    askEach(
      batch,
      (k, settings) =>
        firstIndex(series.input, this.asked(criterion, series, k), settings, context),
      (elements) => {
        for (const one of searched) one.spend(elements);
      },
    );
  }

  /** The part with the limits of query `k`. */
  private asked(part: Criterion, series: Series, k: number): Criterion {
    if (typeof part === 'function' || part.form === Form.Members || part.form === Form.Stretch)
      return part;
    switch (part.form) {
      case Form.Comparison:
      case Form.Limits:
        this.searched.add(series);
        return this.sources.limits.comparisonOf(part, series.input, k) ?? NEVER;
      case Form.Previous:
        return { form: Form.Previous, part: this.asked(part.part, series, k) as Comparison };
      case Form.Column: {
        const other = this.sources.columns.get(part.column.array) as Series;
        const column = { array: new Opened(other.input), path: part.column.path };
        return { form: Form.Column, column, part: this.asked(part.part, other, k) };
      }
      default:
        return { form: part.form, parts: part.parts.map((inner) => this.asked(inner, series, k)) };
    }
  }
}
