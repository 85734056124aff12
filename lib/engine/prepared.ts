// The three ways in which a run is searched: by a source, by a predicate, and by a tree of masks.
import { type Callback, type Comparison, isYes } from '../conditions/comparison';
import type { Criterion } from '../conditions/criterion';
import { Form } from '../conditions/opcodes';
import { type IndexedRun, indexedRestOf, once, positionIn, stepped } from '../geometry/run';
import { adaptCallback, adaptComparison } from '../input/adapt';
import type { Input } from '../input/input';
import { bind } from '../program/bind';
import type { Context } from '../program/context';
import type { Matcher } from '../program/matcher';
import type { Source } from '../sources/source';
import { bisect } from './bisect';

/** A Criterion as it applies to one input. */
export type Prepared = Comparison | Callback | Matcher;

export function prepare(
  input: Input,
  criterion: Criterion,
  axis?: number,
  context?: Context,
): Prepared {
  if (typeof criterion === 'function') return adaptCallback(input, criterion);
  return criterion.form === Form.Comparison
    ? adaptComparison(input, criterion)
    : bind(input, criterion, axis, context);
}

export function isMatcher(prepared: Prepared): prepared is Matcher {
  return typeof prepared !== 'function' && prepared.form === Form.Matcher;
}

/** Whether the places along an axis of stride 0 must each be searched. */
export function needsRepeats(prepared: Prepared): boolean {
  return (
    typeof prepared === 'function' || (prepared.form === Form.Matcher && prepared.needsRepeats)
  );
}

/** The array's index for what `findIn` gave, or -1. */
export function answerOf(prepared: Prepared, run: IndexedRun, found: number): number {
  return found < 0 ? -1 : stepped(run.index, found - lagOf(prepared), run.step);
}

/** A stretch is found at the element that makes it long enough, which is so far past its start. */
export function lagOf(prepared: Prepared): number {
  return isMatcher(prepared) ? prepared.lag : 0;
}

/** The index in the run of its first match, or -1. */
export function findIn(
  source: Source,
  prepared: Prepared,
  run: IndexedRun,
  sorted: boolean,
): number {
  if (typeof prepared === 'function') return callEach(source, prepared, run);
  if (prepared.form === Form.Matcher) return prepared.scan(prepared.needsRepeats ? run : once(run));
  const distinct = once(run);
  for (let from = 0; from < distinct.count; from++) {
    const rest = from === 0 ? distinct : indexedRestOf(distinct, from);
    const gap = sorted ? bisect(source, prepared, rest) : source.find(prepared, rest);
    if (gap < 0) break;
    from += gap;
    if (prepared.refine === undefined || source.refines(prepared, positionIn(run, from)))
      return from;
  }
  return -1;
}

function callEach(
  source: Source,
  callback: Callback,
  { offset, stride, count, index, step }: IndexedRun,
): number {
  for (let i = 0; i < count; i++) {
    const value = source.value(stepped(offset, i, stride));
    if (value !== undefined && isYes(callback(value, stepped(index, i, step)))) return i;
  }
  return -1;
}

/** For a lane, which does not go on from the one before. */
export function restart(prepared: Prepared): void {
  if (isMatcher(prepared)) prepared.restart();
}
