// Every pointer that a scan gets has passed a check in this file.
#pragma once

#include <napi.h>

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

  // Any TypedArray: every bit pattern is a value of every type, so only its size matters. This
  // call is faster than napi_get_typedarray_info, which also has no name for a Float16Array on
  // some versions of Node. It aborts on what is no view, hence the check before it.
  static Memory of(napi_env env, napi_value array) {
    bool is_typed = false;
    void* data = nullptr;
    size_t bytes = 0;
    napi_is_typedarray(env, array, &is_typed);
    if (!is_typed || napi_get_buffer_info(env, array, &data, &bytes) != napi_ok) {
      refuse_type("expected a TypedArray");
    }
    return {static_cast<std::byte*>(data), data == nullptr ? 0 : static_cast<Index>(bytes)};
  }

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

  // `count` consecutive elements to write to.
  [[nodiscard]] std::byte* room(Index size, Index offset, Index count) const {
    return const_cast<std::byte*>(run(size, offset, 1, count).first);
  }

  // `count` consecutive doubles to write to.
  [[nodiscard]] Output output(Index offset, Index count) const {
    return {room(kSize<double>, offset, count), kSize<double>};
  }
};

}  // namespace find1st
