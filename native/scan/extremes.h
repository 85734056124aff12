// The first least or greatest element of a column, and the elements closest to a value.
//
// Tracking an index in every lane would slow the vector loop. So each block of 32 kB is folded to
// its extreme value alone, the best block is remembered, and `find_1st` then looks for that value
// from the start of that block.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "scan/column.h"
#include "scan/matches.h"
#include "scan/parallel.h"

namespace find1st {

// Fills `nulls` for a block with a positive step. Returns false if all its elements are null.
inline bool read_nulls(const Column& block, Nulls& nulls) {
  block.valid.copy(block.valid_at, block.count(), nulls.valid.data());
  const Index some = first_mark(nulls.valid.data(), block.count());
  if (some == kNotFound) return false;
  const auto read = [&](auto element) {
    return Element::of(read_as<decltype(element)>(block.strip.at(some)));
  };
  nulls.filler = with_type(block.type, read);
  return true;
}

// Calls `sum_up(from, strip, nulls)` for each block of the column, and merges the results, starting
// from `none`.
template <class Result, class SumUp>
Result fold_blocks(const Column& column, const Threading& threading, const Result& none,
                   SumUp sum_up) {
  const Index length = kNullableBytes / size_of(column.type);
  return scan_in_parts(
      column.count(), column.strip.gap(), threading, [&](Index start, Index count) {
        const Column part = column.slice(start, count);
        Nulls nulls;
        Result so_far = none;
        // The first block is cut short, so that the others start on a cache line.
        Index end = length - part.strip.past_line_edge(0);
        for (Index from = 0; from < part.count() && !so_far.is_final(); from = end, end += length) {
          const Column block = part.slice(from, end - from).ascending();
          if (!block.valid.present()) so_far.merge(sum_up(start + from, block.strip, nullptr));
          else if (read_nulls(block, nulls))
            so_far.merge(sum_up(start + from, block.strip, &nulls));
        }
        return so_far;
      });
}

inline Index first_with_rank(const Column& column, int64_t rank, const Threading& threading) {
  const auto equal = [&](auto element) { return Interval<decltype(element)>{rank, rank}.inside(); };
  return first_match(column, with_type(column.type, equal), threading);
}

// The first block that holds the best rank so far, and the first with a NaN that counts.
struct BestBlock {
  bool greatest;
  int64_t rank = 0;
  Earliest block{};
  Earliest nan_block{};

  [[nodiscard]] bool is_final() const { return nan_block.is_final(); }
  void merge(const BestBlock& other) {
    nan_block.merge(other.nan_block);
    if (other.block.index == kNotFound) return;
    if (block.index == kNotFound || (greatest ? other.rank > rank : other.rank < rank)) {
      rank = other.rank;
      block = other.block;
    } else if (other.rank == rank) {
      block.merge(other.block);
    }
  }
};

// The index of the first extreme. Only the block that holds it is read twice.
inline Index first_extreme(const Column& column, Goal goal, const Threading& threading) {
  const auto fold = goal.greatest ? column.kernels->greatest : column.kernels->least;
  const BestBlock best = fold_blocks(
      column, threading, BestBlock{goal.greatest},
      [&](Index from, const Strip& strip, const Nulls* nulls) {
        const Extreme found = fold(strip, nulls);
        return BestBlock{
            goal.greatest, found.rank, {from}, {found.has_nan && goal.nan_wins ? from : kNotFound}};
      });

  if (best.is_final()) {
    const auto nan = [](auto element) { return Interval<decltype(element)>{}.not_inside(); };
    const Index from = best.nan_block.index;
    return Earliest::in_part(from, first_match(column.slice(from), with_type(column.type, nan)))
        .index;
  }
  const Index from = best.block.index;
  if (from == kNotFound) return kNotFound;
  // The search runs to the end of the column, because a block of NaNs reports an infinity that it
  // does not hold.
  return Earliest::in_part(from, first_with_rank(column.slice(from), best.rank, threading)).index;
}

struct Closest : Neighbours {
  [[nodiscard]] static bool is_final() { return false; }
  void merge(const Neighbours& other) {
    at_most = std::max(at_most, other.at_most);
    above = std::min(above, other.above);
  }
};

// Writes the elements closest to `target` from below and from above, and returns how many there
// are. A float column may report an infinity in place of none. `target` is not NaN.
inline Index write_neighbours(const Column& column, const Limit& target, const Threading& threading,
                              std::byte* out) {
  int64_t pivot = 0;
  const Neighbours none = with_type(column.type, [&](auto element) {
    using T = decltype(element);
    const Interval<T> up_to_target = Interval<T>{}.to(target, false);
    pivot = up_to_target.empty() ? kLowestRank<T> : up_to_target.high;
    return Neighbours{kLowestRank<T>, kHighestRank<T>};
  });

  const Closest closest =
      fold_blocks(column, threading, Closest{none},
                  [&](Index /*from*/, const Strip& strip, const Nulls* nulls) {
                    return Closest{column.kernels->neighbours(strip, nulls, pivot)};
                  });

  Index count = 0;
  for (const int64_t rank : {closest.at_most, closest.above}) {
    const bool may_be_none =
        column.type < Type::kFloat16 && (rank == none.at_most || rank == none.above);
    if (may_be_none && first_with_rank(column, rank, threading) == kNotFound) continue;
    const Element wide = with_type(column.type, [&](auto element) {
      const auto value = from_rank<decltype(element)>(rank);
      return sizeof value == 8 ? Element::of(value) : Element::of(to_double(value));
    });
    std::memcpy(out + kSize<Element> * count++, &wide, sizeof wide);
  }
  return count;
}

}  // namespace find1st
