// The ranges of rows that a program is run over: one, the lanes of an axis, or many queries.
#pragma once

#include <algorithm>

#include "program/direction.h"

namespace find1st {

// Where each range starts, or ends: from a list, or else at `base + slope * range`.
struct Edge {
  const std::byte* list;  // doubles, one for each range
  Index base;
  Index slope;  // 0 or 1

  [[nodiscard]] bool is_fixed() const { return list == nullptr && slope == 0; }

  [[nodiscard]] Index at(Index range, Index length) const {
    if (list == nullptr) return std::clamp<Index>(base + slope * range, 0, length);
    return clipped_row(read_as<double>(list + 8 * range), length);
  }
};

struct Ranges {
  Index first;  // the ranges before this one have been answered
  Index count;
  Index length;  // every row is below this
  Direction direction;
  Edge start;
  Edge end;

  [[nodiscard]] bool are_regular() const { return start.list == nullptr && end.list == nullptr; }

  // The steps of a range.
  [[nodiscard]] Index from(Index range) const {
    return direction.reverse ? -end.at(range, length) : start.at(range, length);
  }
  [[nodiscard]] Index to(Index range) const {
    return direction.reverse ? -start.at(range, length) : end.at(range, length);
  }
};

}  // namespace find1st
