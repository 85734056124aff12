import { trailingZeros } from '../base/mask';

/** For the option `run`: counts the matches in a row, from one block to the next. */
export class Stretches {
  private streak = 0;

  constructor(readonly length: number) {}

  /** Takes one row, and returns whether it makes a stretch just long enough. */
  completes(isMatch: boolean): boolean {
    this.streak = isMatch ? this.streak + 1 : 0;
    return this.streak === this.length;
  }

  /** Takes the `width` rows of a word, and returns the bits of those that `completes` would pick. */
  completions(word: number, width: number): number {
    const { length, streak } = this;
    const leading = trailingZeros(~word);
    const missing = length - streak;
    let bits = missing > 0 && missing <= leading ? 1 << (missing - 1) : 0;
    if (leading >= width) {
      this.streak += width;
      return bits;
    }
    this.streak = Math.clz32(~(word << (32 - width)));
    if (length >= 32) return bits;
    // The stretches that start inside the word: the rows that end so many matches, after a miss.
    let ends = word & (word + 1);
    for (let covered = 1; covered < length; ) {
      const more = Math.min(covered, length - covered);
      ends &= ends << more;
      covered += more;
    }
    bits |= ends & ~(ends << 1);
    return bits;
  }
}
