#pragma once

#include <algorithm>

#include "core/bits.h"
#include "core/strip.h"

namespace find1st {

// For the option `run`: counts the matches in a row, from one span to the next.
struct Stretches {
  Index length;  // 0 without the option
  Index streak;

  // Takes the next `width` rows, and returns the bits of those that make a stretch just long
  // enough.
  uint64_t completions(uint64_t word, Index width) {
    const Index leading = ~word == 0 ? 64 : lowest_bit(~word);
    const Index missing = length - streak;
    const uint64_t carried = missing > 0 && missing <= leading ? uint64_t{1} << (missing - 1) : 0;
    if (leading >= width) {
      streak += width;
      return carried;
    }
    streak = 63 - highest_bit(~(word << (64 - width)));
    // A stretch of 15 rows or more fills a byte, which few words of noise have.
    const bool has_full_byte = ((~word - 0x0101010101010101) & word & 0x8080808080808080) != 0;
    if (length >= 64 || (length >= 15 && !has_full_byte)) return carried;
    // The stretches that start inside the word: the rows that end so many matches, after a miss.
    uint64_t ends = word & (word + 1);
    for (Index covered = 1; covered < length;) {
      const Index more = std::min(covered, length - covered);
      ends &= ends << more;
      covered += more;
    }
    return carried | (ends & ~(ends << 1));
  }
};

}  // namespace find1st
