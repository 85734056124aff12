// The option `run` for lanes that are searched across: a counter of matches in a row for each lane.
//
// The counters are bit-sliced. One word holds the lowest bit of 64 lanes' counters, the next word
// their second bit, and so on. Adding 1 to all the lanes that match is then a ripple of XORs and
// ANDs through those words, and clearing the others is one more AND. A counter stops at `length`.
#pragma once

#include <algorithm>
#include <vector>

#include "core/mask.h"

namespace find1st {

class LaneStreaks {
 public:
  // Starts all the counters of `width` lanes at 0. `length` is at least 1.
  void restart(Index length, Index width) {
    length_ = static_cast<uint64_t>(length);
    bits_ = highest_bit(length_) + 1;
    words_ = words_for(width);
    state_.assign(static_cast<size_t>(words_ * (bits_ + 1)), 0);
  }

  // Notes a row in which no lane matches.
  void clear() { std::fill(state_.begin(), state_.end(), 0); }

  // Takes the lanes that match in the next row, and keeps those whose stretch is now just long
  // enough.
  void keep_completions(uint64_t* hits) {
    const uint64_t length = length_;
    const int bits = bits_;
    uint64_t* counters = state_.data();
    for (const uint64_t* end = hits + words_; hits != end; hits++, counters += bits + 1) {
      const uint64_t matching = *hits;
      const uint64_t were_full = counters[bits];
      uint64_t carry = matching & ~were_full;
      uint64_t are_full = matching;
      for (int bit = 0; bit < bits; bit++) {
        const uint64_t before = counters[bit] & matching;
        const uint64_t after = before ^ carry;
        carry &= before;
        counters[bit] = after;
        are_full &= (length >> bit & 1) != 0 ? after : ~after;
      }
      counters[bits] = are_full;
      *hits = are_full & ~were_full;
    }
  }

  [[nodiscard]] Index streak_of(Index lane) const {
    const uint64_t* counters = state_.data() + lane / 64 * (bits_ + 1);
    uint64_t streak = 0;
    for (int bit = 0; bit < bits_; bit++) streak |= (counters[bit] >> (lane % 64) & 1) << bit;
    return static_cast<Index>(streak);
  }

 private:
  uint64_t length_ = 1;
  int bits_ = 1;
  Index words_ = 0;
  // For every 64 lanes: a word for each bit of their counters, and one that marks the full
  // counters.
  std::vector<uint64_t> state_;
};

}  // namespace find1st
