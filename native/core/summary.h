// The least and the greatest of every 32 elements, then of every 32 of those, and so on up to a
// level of at most 32. lib/scans/summary.ts owns the memory, and has the same layout: all the
// lows, the top level first; then the highs; and for floats, a byte each for "has a NaN".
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

  // The layout for so many elements, under 2^53, with no memory yet.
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

// Where to write the entries of one level. Each that is not null has room for all that are written.
struct Bounds {
  std::byte* lows;
  std::byte* highs;
  std::byte* nans;
};

}  // namespace find1st
