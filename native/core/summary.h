// The layout of a summary, which lets a search skip the blocks of an array that cannot match.
//
// Level 1 has the least and the greatest of every 32 elements, level 2 those of every 32 entries of
// level 1, and so on up to a level with at most 32 entries. The memory belongs to
// lib/strips/summary.ts. It holds all the lows, with the top level first; then all the highs; and
// for floats, a byte for each entry that says whether its block has a NaN.
#pragma once

#include <array>

#include "core/element.h"
#include "core/strip.h"

namespace find1st {

constexpr Index kFanOut = 32;
constexpr int kFanOutBits = 5;

struct Summary {
  static constexpr int kMostLevels = 11;

  const std::byte* lows = nullptr;
  const std::byte* highs = nullptr;
  const std::byte* nans = nullptr;
  Index length = 0;  // of the data
  Index entries = 0;
  int levels = 0;
  std::array<Index, kMostLevels + 1> starts{};  // by level; level 0 is the data itself

  // The layout for `count` elements, which is under 2^53. Its pointers are not set.
  static Summary over(Index count) {
    Summary summary;
    summary.length = count;
    while (count > Index{1} << (kFanOutBits * (summary.levels + 1))) summary.levels++;
    for (int level = summary.levels; level > 0; level--) {
      summary.starts[static_cast<size_t>(level)] = summary.entries;
      summary.entries += summary.count_at(level);
    }
    return summary;
  }

  [[nodiscard]] Index count_at(int level) const {
    return ((length - 1) >> (kFanOutBits * level)) + 1;
  }
};

// Where to write the entries of one level. A null pointer means that the list is not wanted.
struct Bounds {
  std::byte* lows;
  std::byte* highs;
  std::byte* nans;
};

}  // namespace find1st
