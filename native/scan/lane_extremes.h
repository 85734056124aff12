// The first extreme of each lane of a batch.
#pragma once

#include "scan/batch.h"
#include "scan/extremes.h"
#include "scan/extremes_across.h"

namespace find1st {

// Whether setting up two vector passes would cost more than a scalar loop over the strip.
inline bool is_short(Index count, Index size) { return count < 20 || count * size < 64; }

// For a short strip that is not empty. No branch depends on an element, so the CPU can overlap the
// work of one strip with the next.
template <class T>
Index short_extreme(const Strip strip, Goal goal) {
  // Complementing the ranks turns the least into the greatest.
  const int64_t flip = goal.greatest ? 0 : -1;
  const int64_t nan_score = goal.nan_wins ? INT64_MAX : INT64_MIN;
  const auto score_at = [&](const std::byte* at) {
    const T value = read_as<T>(at);
    const int64_t score = rank_of(value) ^ flip;
    return is_nan(value) ? nan_score : score;
  };
  int64_t record = score_at(strip.first);
  Index holder = 0;
  for (Index i = 1; i < strip.count; i++) {
    const int64_t score = score_at(strip.at(i));
    holder = std::max(holder, i & -Index{score > record});
    record = std::max(record, score);
  }
  return kIsFloat<T> && record == INT64_MIN ? kNotFound : holder;
}

// For a strip that fits the cache. One pass finds the extreme's value, and a second its index.
template <class T>
Index cached_extreme(const TypeKernels& kernels, const Strip strip, Goal goal) {
  const auto fold = goal.greatest ? kernels.greatest : kernels.least;
  const Extreme found = fold(strip.ascending(), nullptr);
  const Test test = found.has_nan && goal.nan_wins ? Interval<T>{}.not_inside()
                                                   : Interval<T>{found.rank, found.rank}.inside();
  return kernels[test.form].find(strip, test, false);
}

template <class T>
FIND_1ST_FLATTEN void extremes_in_cache(const Batch batch, Goal goal, const Output out) {
  if (is_short(batch.length(), kSize<T>)) {
    for (Index lane = 0; lane < batch.width; lane++)
      out.set(lane, short_extreme<T>(batch.lane(lane).strip, goal));
    return;
  }
  for (Index lane = 0; lane < batch.width; lane++)
    out.set(lane, cached_extreme<T>(*batch.first_lane.kernels, batch.lane(lane).strip, goal));
}

inline void lane_extremes(const Batch& batch, Goal goal, const Threading& threading,
                          const Output& out) {
  const Index bytes = batch.length() * size_of(batch.first_lane.type);
  const bool fills_vectors = batch.width * size_of(batch.first_lane.type) >= 32;
  if (batch.is_interleaved() && fills_vectors && batch.length() > 8) {
    batch.each_tile(kAcrossTile, {out, 1, 0}, [&](const Batch& tile, const Planes& planes) {
      extremes_across(tile, goal, planes.first);
    });
  } else if (bytes <= kNullableBytes) {
    with_type(batch.first_lane.type,
              [&](auto element) { extremes_in_cache<decltype(element)>(batch, goal, out); });
  } else {
    for (Index lane = 0; lane < batch.width; lane++) {
      out.set(lane, first_extreme(batch.lane(lane), goal, threading));
    }
  }
}

}  // namespace find1st
