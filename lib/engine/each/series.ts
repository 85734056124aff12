import type { ElementType } from '../../base/element-types';
import { lineShareOf, withSummary } from '../../input/indexed';
import type { Input } from '../../input/input';
import { summaryTypeOf } from '../../sources/summarised';
import { Summary } from '../../sources/summary';

/** Making a summary takes about as long as so many scans of the array. */
const SCANS_PER_SUMMARY = 2;

/** An array that `first_each` searches. It gets a summary once the scans have cost as much as one. */
export class Series {
  /** How many more elements may be scanned until then. */
  budget: number;

  constructor(public input: Input) {
    const line = lineShareOf(input);
    this.budget = summaryTypeOf(line) ? SCANS_PER_SUMMARY * line.count : Infinity;
  }

  /** Takes note of a search of so many elements. */
  spend(elements: number): void {
    this.budget -= elements;
    if (this.budget > 0) return;
    const line = lineShareOf(this.input);
    this.input = withSummary(this.input, new Summary(line, summaryTypeOf(line) as ElementType));
    this.budget = Infinity;
  }
}
