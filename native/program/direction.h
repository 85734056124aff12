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

  // How many steps come before the first mark, in a word for `count` rows.
  [[nodiscard]] Index first_in(uint64_t word, Index count) const {
    return reverse ? count - 1 - highest_bit(word) : lowest_bit(word);
  }
};

}  // namespace find1st
