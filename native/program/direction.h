#pragma once

#include "core/bits.h"
#include "core/strip.h"

namespace find1st {

// A search counts in steps, which always rise. Forwards a step is its row, and backwards the row's
// complement, so that the blocks of a summary are whole blocks of steps too.
struct Direction {
  bool reverse;

  [[nodiscard]] Index row_of(Index step) const { return reverse ? ~step : step; }

  // Turns the ends of some steps into those of their rows, and back.
  [[nodiscard]] Index lower(Index from, Index to) const { return reverse ? -to : from; }
  [[nodiscard]] Index upper(Index from, Index to) const { return reverse ? -from : to; }

  // How many steps come before the first mark, in a word for 32 rows: all of them if it has none.
  [[nodiscard]] Index first_in(uint32_t word) const {
    return reverse ? 32 - highest_bit(uint64_t{word} << 1 | 1)
                   : lowest_bit(word | uint64_t{1} << 32);
  }
};

}  // namespace find1st
