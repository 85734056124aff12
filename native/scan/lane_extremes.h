// The first extreme of each lane of a batch.
#pragma once

#include "scan/batch.h"
#include "scan/extremes.h"
#include "scan/extremes_across.h"

namespace find1st {

// For short lanes. No branch depends on an element, so the CPU can overlap the work of one lane
// with the next.
template <class T>
void short_extremes(const Batch batch, Goal goal, const Output out) {
  // Complementing the ranks turns the least into the greatest.
  const int64_t flip = goal.greatest ? 0 : -1;
  const int64_t nan_score = goal.nan_wins ? INT64_MAX : INT64_MIN;
  const auto score_at = [&](const std::byte* at) {
    const T value = read_as<T>(at);
    const int64_t score = rank_of(value) ^ flip;
    return is_nan(value) ? nan_score : score;
  };
  for (Index lane = 0; lane < batch.width; lane++) {
    const Strip strip = batch.lane(lane).strip;
    int64_t record = score_at(strip.first);
    Index holder = 0;
    for (Index i = 1; i < strip.count; i++) {
      const int64_t score = score_at(strip.at(i));
      holder = std::max(holder, i & -Index{score > record});
      record = std::max(record, score);
    }
    out.set(lane, kIsFloat<T> && record == INT64_MIN ? kNotFound : holder);
  }
}

// For lanes that fit the cache. One pass finds the extreme's value, and a second finds its index.
template <class T>
void cached_extremes(const Batch batch, Goal goal, const Output out) {
  const TypeKernels& kernels = *batch.first_lane.kernels;
  const auto fold = goal.greatest ? kernels.greatest : kernels.least;
  for (Index lane = 0; lane < batch.width; lane++) {
    const Strip strip = batch.lane(lane).strip;
    const Extreme found = fold(strip.ascending(), nullptr);
    const Test test = found.has_nan && goal.nan_wins ? Interval<T>{}.not_inside()
                                                     : Interval<T>{found.rank, found.rank}.inside();
    out.set(lane, kernels[test.form].find(strip, test, false));
  }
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
    // Below these lengths, setting up two vector passes costs more than a scalar loop does.
    const bool is_short = batch.length() < 20 || bytes < 64;
    with_type(batch.first_lane.type, [&](auto element) {
      using T = decltype(element);
      (is_short ? short_extremes<T> : cached_extremes<T>)(batch, goal, out);
    });
  } else {
    for (Index lane = 0; lane < batch.width; lane++) {
      out.set(lane, first_extreme(batch.lane(lane), goal, threading));
    }
  }
}

}  // namespace find1st
