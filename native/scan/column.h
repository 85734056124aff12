#pragma once

#include <algorithm>
#include <cstring>

#include "backends/backend.h"

namespace find1st {

// A run, with the kernels that read its type.
struct Column {
  Type type;
  const TypeKernels* kernels;
  Run run;

  [[nodiscard]] Index count() const { return run.count; }

  // At most `length` elements from `from` on, which is an index of the run.
  [[nodiscard]] Column slice(Index from, Index length = INT64_MAX) const {
    return {type, kernels, run.slice(from, std::min(length, run.count - from))};
  }
};

// Checked places in a Float64Array of indices.
struct Output {
  std::byte* first;
  Index step;  // in bytes

  void set(Index at, Index index) const {
    const auto value = static_cast<double>(index);
    std::memcpy(first + at * step, &value, sizeof value);
  }
  void copy(Index from, Index to) const {
    std::memmove(first + to * step, first + from * step, sizeof(double));
  }
  [[nodiscard]] bool is_unset(Index at) const { return read_as<double>(first + at * step) < 0; }
};

}  // namespace find1st
