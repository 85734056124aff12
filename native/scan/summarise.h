// Makes one level of a summary from the level below, which for the first is the data.
#pragma once

#include <algorithm>

#include "scan/column.h"

namespace find1st {

inline Bounds bounds_from(const Bounds& bounds, Index entry, Index size) {
  const auto moved = [](std::byte* entries, Index bytes) {
    return entries == nullptr ? nullptr : entries + bytes;
  };
  return {moved(bounds.lows, entry * size), moved(bounds.highs, entry * size),
          moved(bounds.nans, entry)};
}

// Writes one entry, for a block or a part of one. With `merges` it widens the entry that is there.
template <class T>
void bound_one_by_one(const Column part, const Bounds& out, bool merges) {
  int64_t low = merges && out.lows != nullptr ? rank_of(read_as<T>(out.lows)) : kHighestRank<T>;
  int64_t high = merges && out.highs != nullptr ? rank_of(read_as<T>(out.highs)) : kLowestRank<T>;
  bool has_nan = merges && out.nans != nullptr && *out.nans != std::byte{0};
  for (Index i = 0; i < part.count(); i++) {
    if (part.is_null(i)) continue;
    const T value = read_as<T>(part.strip.at(i));
    has_nan = has_nan || is_nan(value);
    if (is_nan(value)) continue;
    low = std::min(low, rank_of(value));
    high = std::max(high, rank_of(value));
  }
  const T least = from_rank<T>(low);
  const T greatest = from_rank<T>(high);
  if (out.lows != nullptr) std::memcpy(out.lows, &least, sizeof least);
  if (out.highs != nullptr) std::memcpy(out.highs, &greatest, sizeof greatest);
  if (out.nans != nullptr) *out.nans = std::byte{has_nan};
}

// Writes the entries for a column that starts `lead` elements into a block. That block's entry
// already covers those elements, and is widened.
inline void summarise(const Column& column, Index lead, const Bounds& out) {
  const Index size = size_of(column.type);
  const auto one =
      with_type(column.type, [](auto element) { return &bound_one_by_one<decltype(element)>; });
  Index from = 0;
  Index entry = 0;
  if (lead > 0 && column.count() > 0) {
    from = kFanOut - lead;
    one(column.slice(0, from), bounds_from(out, entry++, size), true);
  }
  const bool is_dense = column.strip.step == size && from < column.count();
  const Index done = is_dense ? column.kernels->bound_blocks(column.slice(from).strip,
                                                             bounds_from(out, entry, size))
                              : 0;
  // The kernel treated the nulls as values, so each block with a null is done again.
  for (Index block = column.valid.present() ? 0 : done; from + block * kFanOut < column.count();
       block++) {
    const Column part = column.slice(from + block * kFanOut, kFanOut);
    if (block < done && part.valid.word(part.valid_at, kFanOut) == low_bits(kFanOut)) continue;
    one(part, bounds_from(out, entry + block, size), false);
  }
}

}  // namespace find1st
