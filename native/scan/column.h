#pragma once

#include <algorithm>
#include <cstring>

#include "backends/backend.h"
#include "core/bitmap.h"

namespace find1st {

// A strip, with the kernels that read its type, and which of its elements are not null.
struct Column {
  Type type;
  const TypeKernels* kernels;
  Strip strip;
  // Absent if there are no nulls. If present, the strip has no gaps, and a bit for each element.
  Bitmap valid{};
  Index valid_at = 0;  // the bit of the strip's first element

  [[nodiscard]] Index count() const { return strip.count; }

  // At most `length` elements from `from` on, which is an index of the strip.
  [[nodiscard]] Column slice(Index from, Index length = INT64_MAX) const {
    return {type, kernels, strip.slice(from, std::min(length, strip.count - from)), valid,
            bit_of(from)};
  }

  // The same elements by rising address. The column is not empty.
  [[nodiscard]] Column ascending() const { return strip.step < 0 ? reversed() : *this; }

  // The same elements in the opposite order. The column is not empty.
  [[nodiscard]] Column reversed() const {
    const Index last = strip.count - 1;
    return {type, kernels, {strip.at(last), -strip.step, strip.count}, valid, bit_of(last)};
  }

  [[nodiscard]] FIND_1ST_OUT_OF_LINE Limit limit_at(Index index) const {
    return with_type(
        type, [&](auto element) { return Limit::of(read_as<decltype(element)>(strip.at(index))); });
  }

  [[nodiscard]] bool is_null(Index index) const {
    return valid.present() && !valid.get(bit_of(index));
  }
  [[nodiscard]] Index bit_of(Index index) const {
    return strip.step > 0 ? valid_at + index : valid_at - index;
  }
};

// Places in a Float64Array of indices, which have been checked to lie inside it.
struct Output {
  std::byte* first;
  Index step;  // in bytes
  // An index in a strip is written as the index in the array: origin + index * direction.
  Index origin = 0;
  Index direction = 1;

  [[nodiscard]] Output from(Index at) const { return {first + at * step, step, origin, direction}; }
  [[nodiscard]] double answer(Index index) const {
    // A miss stays -1. This has no branch, since matches and misses may alternate unpredictably.
    return static_cast<double>((origin + index * direction) | -Index{index < 0});
  }
  void write(Index at, double value) const { std::memcpy(first + at * step, &value, sizeof value); }
  void set(Index at, Index index) const { write(at, answer(index)); }
  // Writes -1 to the first `count` places, which are consecutive. `count` is at least 1.
  void clear(Index count) const {
    write(0, kNotFound);
    for (Index done = 1; done < count; done *= 2) {
      std::memcpy(first + done * step, first,
                  static_cast<size_t>(std::min(done, count - done) * step));
    }
  }
  void copy(Index from, Index to) const {
    std::memmove(first + to * step, first + from * step, sizeof(double));
  }
  [[nodiscard]] bool is_unset(Index at) const { return read_as<double>(first + at * step) < 0; }
};

}  // namespace find1st
