// The least and greatest elements of a column, and those around a value.
#pragma once

#include <algorithm>

#include "scan/column.h"
#include "scan/matches.h"

namespace find1st {

inline Index first_with_rank(const Column& column, int64_t rank) {
  const auto equal = [&](auto element) { return Interval<decltype(element)>{rank, rank}.inside(); };
  return first_match(column, with_type(column.type, equal));
}

// The index of the first extreme. Only the block that holds it is read twice.
inline Index first_extreme(const Column& column, Goal goal) {
  if (column.count() == 0) return kNotFound;
  const Index block = (Index{32} << 10) / size_of(column.type);
  const auto fold = goal.greatest ? column.kernels->greatest : column.kernels->least;
  int64_t best = 0;
  Index best_from = 0;
  for (Index from = 0; from < column.count(); from += block) {
    const auto [rank, has_nan] = fold(column.slice(from, block).run.ascending());
    if (has_nan && goal.nan_wins) {
      const auto nan = [](auto element) { return Interval<decltype(element)>{}.not_inside(); };
      const Index index = first_match(column.slice(from, block), with_type(column.type, nan));
      if (index != kNotFound) return from + index;
    }
    if (from == 0 || (goal.greatest ? rank > best : rank < best)) {
      best = rank;
      best_from = from;
    }
  }
  // To the end of the column, because a block of NaNs reports an infinity that it does not hold.
  const Index index = first_with_rank(column.slice(best_from), best);
  return index == kNotFound ? kNotFound : best_from + index;
}

// Writes the elements closest to `target` from below and from above, and returns how many there
// are. A float column may report an infinity in place of none. `target` is not NaN.
template <class T>
Index write_neighbours(const Column& column, const Limit& target, std::byte* out) {
  if (column.count() == 0) return 0;
  const Interval<T> up_to_target = Interval<T>{}.to(target, false);
  const int64_t pivot = up_to_target.empty() ? kLowestRank<T> : up_to_target.high;
  const auto [below, above] = column.kernels->neighbours(column.run.ascending(), pivot);
  Index count = 0;
  for (const int64_t rank : {below, above}) {
    const bool may_be_none = !kIsFloat<T> && (rank == kLowestRank<T> || rank == kHighestRank<T>);
    if (may_be_none && first_with_rank(column, rank) == kNotFound) continue;
    const T value = from_rank<T>(rank);
    if constexpr (sizeof(T) == 8) {
      std::memcpy(out + 8 * count++, &value, 8);
    } else {
      const double number = to_double(value);
      std::memcpy(out + 8 * count++, &number, 8);
    }
  }
  return count;
}

}  // namespace find1st
