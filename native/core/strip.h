#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace find1st {

using Index = int64_t;
constexpr Index kNotFound = -1;

// Turns a row that JavaScript gave as a double into one from 0 to `length`. NaN gives 0.
inline Index clipped_row(double row, Index length) {
  return row > 0 ? static_cast<Index>(std::min(row, static_cast<double>(length))) : 0;
}

// `count` evenly spaced elements, in the order of the search. The code that makes a Strip must have
// checked that they all lie in one buffer, and that `step` is a nonzero multiple of the element's
// size.
struct Strip {
  const std::byte* first;
  Index step;  // in bytes; negative for a search backwards
  Index count;

  [[nodiscard]] const std::byte* at(Index index) const { return first + index * step; }
  [[nodiscard]] Strip slice(Index from, Index length) const { return {at(from), step, length}; }
  [[nodiscard]] Index gap() const { return step < 0 ? -step : step; }

  // How many elements come before this one in its cache line, in the order of the search.
  [[nodiscard]] Index past_line_edge(Index index) const {
    const auto address = reinterpret_cast<uintptr_t>(at(index));
    return static_cast<Index>((step > 0 ? address : ~address) % 64) / gap();
  }

  // The same elements by rising address. The strip is not empty.
  [[nodiscard]] Strip ascending() const {
    return step < 0 ? Strip{at(count - 1), -step, count} : *this;
  }
};

}  // namespace find1st
