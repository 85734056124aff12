// Many bisections, each for its own limit: of one sorted column, or each of its own sorted lane.
//
// One bisection spends its time waiting for cache misses, each of which depends on the one before.
// So 32 bisections take their steps together, and none branches on an element. The CPU can then
// have all their misses in flight at once.
//
// The limits for one column often come in order, as the times of an as-of join do. The answers of
// 32 such limits lie close to the answer before them. So a search outwards from there, by doubling,
// finds a short part of the column that holds them all, and only that part is bisected.
#pragma once

#include <algorithm>
#include <array>
#include <limits>

#include "scan/batch.h"
#include "scan/column.h"

namespace find1st {

constexpr size_t kBisectionsInStep = 32;

// Reads up to kBisectionsInStep limits, and repeats the last to fill the list. A null becomes NaN.
FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE inline void read_limits(const Column some, Limit* limits) {
  with_type(some.type, [&](auto element) {
    for (Index k = 0; k < Index{kBisectionsInStep}; k++)
      limits[k] =
          Limit::of(read_as<decltype(element)>(some.strip.at(std::min(k, some.count() - 1))));
  });
  for (Index k = 0; some.valid.present() && k < some.count(); k++) {
    if (some.is_null(k)) limits[k] = {std::numeric_limits<double>::quiet_NaN()};
  }
}

template <class T>
class Bisections {
 public:
  // The lanes are in the order of the search, in which the values rise or fall. NaN counts as
  // greatest.
  Bisections(const Batch& lanes, bool rising)
      : strip_(lanes.first_lane.strip), lane_step_(lanes.lane_step), rising_(rising) {}

  // For each limit, writes the index of the first element of its lane that passes `opcode` with it,
  // or -1.
  FIND_1ST_FLATTEN void search(Opcode opcode, const Column& limits, const Output out) const {
    const Strip strip = strip_;
    std::array<Limit, kBisectionsInStep> read;
    std::array<Interval<T>, kBisectionsInStep> wanted;
    Indices shifts;
    Index latest = 0;
    for (Index from = 0; from < limits.count(); from += kBisectionsInStep) {
      const Column some = limits.slice(from, kBisectionsInStep);
      read_limits(some, read.data());
      for (size_t k = 0; k < kBisectionsInStep; k++) {
        wanted[k] = interval_for<T>(opcode, read[k], {});
        shifts[k] = std::min(from + static_cast<Index>(k), limits.count() - 1) * lane_step_;
      }
      const Indices places = rising_ ? first_reaching<true>(wanted, shifts, latest)
                                     : first_reaching<false>(wanted, shifts, latest);
      for (size_t k = 0; k < static_cast<size_t>(some.count()); k++) {
        const Index at = places[k];
        const bool holds =
            at < strip.count && wanted[k].holds(read_as<T>(strip.at(at) + shifts[k]));
        out.set(from + static_cast<Index>(k), holds ? at : kNotFound);
      }
      latest = places.back();
    }
  }

 private:
  using Indices = std::array<Index, kBisectionsInStep>;

  // C++ cannot compare half floats, so they are compared by rank.
  static auto comparable(T value) {
    if constexpr (std::is_same_v<T, Half>) return is_nan(value) ? INT64_MAX : rank_of(value);
    else return value;
  }

  using Edge = decltype(comparable(T{}));

  template <bool kRising>
  static bool is_before(const std::byte* element, Edge edge) {
    const auto x = comparable(read_as<T>(element));
    return kRising ? x < edge : !(x <= edge);
  }

  // How many elements come before each interval. `latest` is that number for the limit before
  // these. `shifts` has the bytes from the first lane to each interval's own.
  template <bool kRising>
  [[nodiscard]] Indices first_reaching(const std::array<Interval<T>, kBisectionsInStep>& wanted,
                                       const Indices& shifts, Index latest) const {
    std::array<Edge, kBisectionsInStep> edges;
    size_t rises = 0;
    size_t falls = 0;
    for (size_t k = 0; k < kBisectionsInStep; k++) {
      edges[k] = comparable(from_rank<T>(kRising ? wanted[k].low : wanted[k].high));
      rises += size_t{edges[k] > edges[k - size_t{k > 0}]};
      falls += size_t{edges[k] < edges[k - size_t{k > 0}]};
    }
    const Strip strip = strip_;
    Index low = 0;
    Index high = strip.count;
    // If the limits for one column come in order, their answers lie between those of the two
    // outermost.
    if (lane_step_ == 0 && (rises == 0 || falls == 0)) {
      const bool answers_rise = (falls == 0) == kRising;
      const Edge nearest = answers_rise ? edges.front() : edges.back();
      const Edge furthest = answers_rise ? edges.back() : edges.front();
      low = high = latest;
      for (Index leap = kBisectionsInStep;
           low > 0 && !is_before<kRising>(strip.at(low - 1), nearest); leap *= 2)
        low = std::max<Index>(low - leap, 0);
      for (Index leap = kBisectionsInStep;
           high < strip.count && is_before<kRising>(strip.at(high), furthest); leap *= 2)
        high = std::min(high + leap, strip.count);
    }
    // The loop counts in bytes from the first lane, so that a step needs no multiplication.
    Indices places;
    for (size_t k = 0; k < kBisectionsInStep; k++) places[k] = shifts[k] + low * strip.step;
    for (Index left = high - low; left > 0; left /= 2) {
      const Index leap = (left + 1) / 2;
      const std::byte* probes = strip.at(leap - 1);
      const Index bytes = leap * strip.step;
      FIND_1ST_UNROLL
      for (size_t k = 0; k < kBisectionsInStep; k++)
        places[k] += bytes & -Index{is_before<kRising>(probes + places[k], edges[k])};
    }
    // Doubles divide these exactly, and on many CPUs far faster than 64-bit integers do.
    for (size_t k = 0; k < kBisectionsInStep; k++) {
      places[k] = static_cast<Index>(static_cast<double>(places[k] - shifts[k]) /
                                     static_cast<double>(strip.step));
    }
    return places;
  }

  Strip strip_;
  Index lane_step_;
  bool rising_;
};

// There is a lane for each limit. With a `lane_step` of 0, they are all one column. The step along
// a lane is not 0, and `opcode` is from kLess to kGreater.
inline void bisect_each(const Batch& lanes, bool rising, Opcode opcode, const Column& limits,
                        const Output& out) {
  with_type(lanes.first_lane.type, [&](auto element) {
    Bisections<decltype(element)>(lanes, rising).search(opcode, limits, out);
  });
}

}  // namespace find1st
