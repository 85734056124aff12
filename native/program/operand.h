// What a leaf of a program reads.
#pragma once

#include <algorithm>
#include <optional>

#include "core/mask.h"
#include "core/memory.h"
#include "scan/column.h"

namespace find1st {

// A program is evaluated for at most this many rows at a time, so that its masks and data stay in
// the cache.
constexpr Index kMaxSpan = 4096;
using Words = std::array<uint64_t, kMaxSpan / 64>;

// The rows that are evaluated together: consecutive rows of one range, or in a search across, one
// row of each of many ranges.
struct Span {
  Index range;
  Index row;
  Index count;
  Index range_step = 0;
  Index row_step = 1;

  [[nodiscard]] Span slice(Index from, Index length) const {
    return {range + from * range_step, row + from * row_step, length, range_step, row_step};
  }
  [[nodiscard]] Span flipped() const {
    const Span last = slice(count - 1, count);
    return {last.range, last.row, count, -range_step, -row_step};
  }
};

// An array with an element for each row from `low` up to `high`, in each range. All these elements
// have been checked to lie in `data`, and to have a bit in `valid`. Any other row matches nothing.
// So "the row before" needs no code of its own: it is the same data with other bounds.
struct Operand {
  Type type;
  Index size;
  const TypeKernels* kernels;
  const std::byte* data;
  Bitmap bits;  // in place of `data`, for packed booleans
  Index offset;
  Index stride;  // from row to row: 0 for the limit of a query
  Index gap;     // from range to range
  Index low;
  Index high;
  Bitmap valid;
  Index valid_at;  // the bit of position 0
  std::optional<Summary> summary;
  Index summary_shift = 0;  // the summary's index for row 0

  // Checks and adopts a summary of `length` elements. Returns its number of levels.
  FIND_1ST_OUT_OF_LINE int use_summary(const Memory& memory, Index length, Index shift) {
    Summary& layout = summary.emplace(Summary::over(length));
    summary_shift = shift;
    const Index bytes = layout.entries * size;
    const Index nans = type >= Type::kFloat16 ? layout.entries : 0;
    layout.lows = memory.strip(1, 0, 1, 2 * bytes + nans).first;
    layout.highs = layout.lows + bytes;
    layout.nans = nans > 0 ? layout.highs + bytes : nullptr;
    // A probe reads kFanOut entries at once, so a shorter summary cannot be used.
    if (layout.entries < kFanOut) layout.levels = 0;
    return layout.levels;
  }

  // The functions below take a span for which the operand has every row.
  [[nodiscard]] Index position(const Span& span) const {
    return offset + (span.row - low) * stride + span.range * gap;
  }
  [[nodiscard]] Index step(const Span& span) const {
    return span.count == 1 ? 1 : span.row_step * stride + span.range_step * gap;
  }

  // The span's elements, without the validity bitmap. The strip's step may be 0.
  [[nodiscard]] Column column(const Span& span) const {
    return {type, kernels, {data + position(span) * size, step(span) * size, span.count}};
  }

  // A query's limit, for an operand that has one for each query. The value is meaningless if that
  // limit is null.
  [[nodiscard]] Limit limit_of(Index range) const {
    const Strip place{data + (offset + range * gap) * size, size, 1};
    return type == Type::kFloat64 ? Limit{read_as<double>(place.first)}
                                  : Column{type, nullptr, place}.limit_at(0);
  }

  [[nodiscard]] bool is_null(const Span& span) const {
    return valid.present() && !valid.get(valid_at + position(span));
  }

  // Removes the marks of nulls from a mask that has marks, and returns whether one is left.
  bool drop_nulls(const Span& span, uint64_t* words) const {
    if (!valid.present()) return true;
    if (step(span) == 1) return valid.mask(valid_at + position(span), span.count, words);
    Words kept;
    read_marks(valid, valid_at + position(span), step(span), span.count, kept.data());
    return intersect(words, kept.data(), span.count);
  }
};

}  // namespace find1st
