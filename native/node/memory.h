// Every pointer that a scan gets has passed a check in this file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>

#include "core/bitmap.h"
#include "core/run.h"
#include "node/refusal.h"
#include "scan/column.h"

namespace find1st {

// The memory of a TypedArray. A detached or out-of-bounds one has no bytes.
struct Memory {
  std::byte* data;
  Index bytes;

  // Checks that `count` elements of this size, `stride` apart from `offset` on, are all inside.
  [[nodiscard]] Run run(Index size, Index offset, Index stride, Index count) const {
    if (count == 0) return {data, size, 0};
    if (count == 1) stride = 1;
    // The product may pass 64 bits. Small factors, the usual case, need no division to tell.
    const Index gap = std::abs(stride);
    const bool sane = (gap | count) <= INT32_MAX || gap <= bytes / std::max<Index>(count - 1, 1);
    const Index last = sane ? offset + stride * (count - 1) : -1;
    if (stride == 0 || last < 0 || std::max(offset, last) >= bytes ||
        (std::max(offset, last) + 1) * size > bytes) {
      refuse_range("the view leaves its buffer");
    }
    return {data + offset * size, stride * size, count};
  }

  // Checks that both bits, and so all between, are inside.
  [[nodiscard]] Bitmap bitmap(Index one_end, Index other_end) const {
    if (std::min(one_end, other_end) < 0 || std::max(one_end, other_end) / 8 >= bytes) {
      refuse_range("the bitmap is too short");
    }
    return {data, bytes};
  }

  // `count` consecutive doubles to write to.
  [[nodiscard]] Output output(Index offset, Index count) const {
    return {const_cast<std::byte*>(run(kSize<double>, offset, 1, count).first), kSize<double>};
  }
};

}  // namespace find1st
