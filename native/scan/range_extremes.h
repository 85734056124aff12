// The first extreme of each of many listed ranges of a column, such as the buckets of a chart. Each
// range is searched as a lane would be.
#pragma once

#include "scan/lane_extremes.h"

namespace find1st {

struct ListedRanges {
  // A double for each range. They are clipped to the column, whatever they hold.
  Strip starts;
  Strip ends;
  Index most_rows;  // a longer range gets no answer, and is left to the caller's summary
  bool reverse;     // whether the last of equal elements wins
};

FIND_1ST_OUT_OF_LINE inline Index extreme_with_nulls(const Column& column, Goal goal) {
  return first_extreme(column, goal, {});
}

template <class T>
FIND_1ST_FLATTEN Index extremes_of_ranges(const Column column, Goal goal, const ListedRanges ranges,
                                          const Output out) {
  Index left_out = 0;
  for (Index k = 0; k < ranges.starts.count; k++) {
    const Index from = clipped_row(read_as<double>(ranges.starts.at(k)), column.count());
    const Index count = clipped_row(read_as<double>(ranges.ends.at(k)), column.count()) - from;
    if (count > ranges.most_rows) {
      left_out++;
      continue;
    }
    Index index = kNotFound;
    if (count > 0) {
      const Column part =
          ranges.reverse ? column.slice(from, count).reversed() : column.slice(from, count);
      index = part.valid.present()        ? extreme_with_nulls(part, goal)
              : is_short(count, kSize<T>) ? short_extreme<T>(part.strip, goal)
                                          : cached_extreme<T>(*part.kernels, part.strip, goal);
    }
    const Index row = from + (ranges.reverse ? count - 1 - index : index);
    out.write(k, static_cast<double>(index == kNotFound ? kNotFound : row));
  }
  return left_out;
}

// Returns how many ranges it left out.
inline Index range_extremes(const Column& column, Goal goal, const ListedRanges& ranges,
                            const Output& out) {
  return with_type(column.type, [&](auto element) {
    return extremes_of_ranges<decltype(element)>(column, goal, ranges, out);
  });
}

}  // namespace find1st
