// The option `run`, which looks for a stretch of `length` matches in a row.
//
// It works on the masks of a program, 64 rows at a time. A stretch that began in an earlier word is
// completed by counting. Stretches inside a word are found by ANDing the word with shifted copies
// of itself, doubling the shift each time.
#pragma once

#include <algorithm>

#include "core/bits.h"
#include "core/mask.h"
#include "core/strip.h"

namespace find1st {

// `streak` counts the matches in a row, and carries over from one span to the next.
struct Stretches {
  Index length;  // 0 without the option
  Index streak;

  // Takes the marks of the next `count` rows, and keeps those that make a stretch just long enough.
  void keep_completions(uint64_t* words, Index count) {
    Stretches counter = *this;
    uint64_t* const last = words + words_for(count) - 1;
    for (uint64_t* word = words; word < last; word++) {
      if (length >= kLong && counter.streak < 8) {
        // Without a full byte, a word holds no long stretch. Such words are cleared, except for the
        // last, whose end may begin one.
        for (; word + 1 < last && !has_full_byte(word[0]) && !has_full_byte(word[1]); word++) {
          *word = 0;
          counter.streak = 0;
        }
      }
      *word = counter.completions(*word, 64);
    }
    *last = counter.completions(*last, count - 64 * (last - words));
    *this = counter;
  }

 private:
  // A stretch of this many rows always covers a whole byte, which random marks seldom do.
  static constexpr Index kLong = 15;

  static bool has_full_byte(uint64_t word) {
    return ((~word - 0x0101010101010101) & word & 0x8080808080808080) != 0;
  }

  uint64_t completions(uint64_t word, Index width) {
    const Index leading = ~word == 0 ? 64 : lowest_bit(~word);
    const Index missing = length - streak;
    const uint64_t carried = missing > 0 && missing <= leading ? uint64_t{1} << (missing - 1) : 0;
    if (leading >= width) {
      streak += width;
      return carried;
    }
    streak = 63 - highest_bit(~(word << (64 - width)));
    if (length >= 64 || (length >= kLong && !has_full_byte(word))) return carried;
    // Find the stretches that start inside the word. `ends` becomes the rows that end `length`
    // matches in a row, and the first row of each such group is kept.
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
