#pragma once

#include "core/bits.h"
#include "core/strip.h"

namespace find1st {

// A search counts in steps, which always rise, so that one loop serves both directions. Forwards, a
// row's step is the row itself. Backwards it is `~row`, which keeps each block of a summary aligned
// in steps too.
struct Direction {
  bool reverse;

  [[nodiscard]] Index row_of(Index step) const { return reverse ? ~step : step; }

  // These turn a half-open range of steps into the range of its rows. They also turn rows into
  // steps.
  [[nodiscard]] Index lower(Index from, Index to) const { return reverse ? -to : from; }
  [[nodiscard]] Index upper(Index from, Index to) const { return reverse ? -from : to; }

  // How many steps come before the first mark in a word of 32 rows. It is 32 if there is no mark.
  [[nodiscard]] Index first_in(uint32_t word) const {
    return reverse ? 32 - highest_bit(uint64_t{word} << 1 | 1)
                   : lowest_bit(word | uint64_t{1} << 32);
  }
};

}  // namespace find1st
