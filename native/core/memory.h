// Every pointer that a scan gets has passed a check in this file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>

#include "core/bitmap.h"
#include "core/refusal.h"
#include "core/strip.h"

namespace find1st {

constexpr Index kMaxSafeInteger = (Index{1} << 53) - 1;

// A number from JavaScript as an index.
inline Index to_index(double given, Index least = 0, Index most = kMaxSafeInteger) {
  const bool in_range = given >= static_cast<double>(least) && given <= static_cast<double>(most);
  if (!in_range) refuse_range("an integer is out of range");
  return static_cast<Index>(given);
}

// The distance from the first of `count` places to the last. It is refused unless it is a safe
// integer. `count` is not 0.
inline Index reach_of(Index count, Index step) {
  if (std::abs(static_cast<double>(count - 1) * static_cast<double>(step)) > 0x1p53) {
    refuse_range("the view leaves its buffer");
  }
  return (count - 1) * step;
}

// The lowest and the highest position of a grid of elements. Either of its steps may be 0.
struct Grid {
  Index lowest;
  Index highest;

  // `count` and `width` are not 0.
  static Grid of(Index offset, Index count, Index stride, Index width, Index gap) {
    const Index along = reach_of(count, stride);
    const Index across = reach_of(width, gap);
    return {offset + std::min<Index>(along, 0) + std::min<Index>(across, 0),
            offset + std::max<Index>(along, 0) + std::max<Index>(across, 0)};
  }
};

// The memory of a TypedArray. A detached or out-of-bounds one has no bytes.
struct Memory {
  std::byte* data;
  Index bytes;

  // Checks that `count` elements of this size, `stride` apart from `offset` on, are all inside.
  [[nodiscard]] Strip strip(Index size, Index offset, Index stride, Index count) const {
    if (count == 0) return {data, size, 0};
    if (count == 1) stride = 1;
    // `stride * (count - 1)` could overflow. Small factors cannot, so the usual case needs no
    // division.
    const Index gap = std::abs(stride);
    const bool sane = (gap | count) <= INT32_MAX || gap <= bytes / std::max<Index>(count - 1, 1);
    const Index last = sane ? offset + stride * (count - 1) : -1;
    if (stride == 0 || last < 0 || std::max(offset, last) >= bytes ||
        (std::max(offset, last) + 1) * size > bytes) {
      refuse_range("the view leaves its buffer");
    }
    return {data + offset * size, stride * size, count};
  }

  // Checks that the elements of this size at both positions, and so all between, are inside.
  void check_positions(Index size, Index lowest, Index highest) const {
    if (lowest < 0 || (highest + 1) * size > bytes) refuse_range("the view leaves its buffer");
  }

  // Checks that both bits, and so all between, are inside.
  [[nodiscard]] Bitmap bitmap(Index one_end, Index other_end) const {
    if (std::min(one_end, other_end) < 0 || std::max(one_end, other_end) / 8 >= bytes) {
      refuse_range("the bitmap is too short");
    }
    return {data, bytes};
  }

  // Checks that `count` consecutive elements are inside, and returns their address for writing.
  [[nodiscard]] std::byte* room(Index size, Index offset, Index count) const {
    return const_cast<std::byte*>(strip(size, offset, 1, count).first);
  }
};

}  // namespace find1st
