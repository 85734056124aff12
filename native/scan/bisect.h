// Many bisections of one sorted column.
//
// One bisection spends its time waiting for cache misses, each of which depends on the one before.
// So 32 bisections take their steps together, and none branches on an element. The CPU can then
// have all their misses in flight at once.
//
// Limits often come in order, as the times of an as-of join do. The answers of 32 such limits lie
// close to the answer before them. So a search outwards from there, by doubling, finds a short part
// of the column that holds them all, and only that part is bisected.
#pragma once

#include <algorithm>
#include <array>
#include <limits>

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
  // `strip` is in the order of the search, in which the values rise or fall. NaN counts as
  // greatest.
  Bisections(const Strip& strip, bool rising) : strip_(strip), rising_(rising) {}

  // For each limit, writes the index of the first element that passes `opcode` with it, or -1.
  FIND_1ST_FLATTEN void search(Opcode opcode, const Column& limits, const Output out) const {
    const Strip strip = strip_;
    std::array<Limit, kInStep> read;
    std::array<Interval<T>, kInStep> wanted;
    Index latest = 0;
    for (Index from = 0; from < limits.count(); from += kInStep) {
      const Column some = limits.slice(from, kInStep);
      read_limits(some, read.data());
      for (size_t k = 0; k < kInStep; k++) wanted[k] = interval_for<T>(opcode, read[k], {});
      const Indices places =
          rising_ ? first_reaching<true>(wanted, latest) : first_reaching<false>(wanted, latest);
      for (size_t k = 0; k < static_cast<size_t>(some.count()); k++) {
        const Index at = places[k];
        const bool holds = at < strip.count && wanted[k].holds(read_as<T>(strip.at(at)));
        out.set(from + static_cast<Index>(k), holds ? at : kNotFound);
      }
      latest = places.back();
    }
  }

 private:
  static constexpr size_t kInStep = kBisectionsInStep;
  using Indices = std::array<Index, kInStep>;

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
  // these.
  template <bool kRising>
  [[nodiscard]] Indices first_reaching(const std::array<Interval<T>, kInStep>& wanted,
                                       Index latest) const {
    std::array<Edge, kInStep> edges;
    size_t rises = 0;
    size_t falls = 0;
    for (size_t k = 0; k < kInStep; k++) {
      edges[k] = comparable(from_rank<T>(kRising ? wanted[k].low : wanted[k].high));
      rises += size_t{edges[k] > edges[k - size_t{k > 0}]};
      falls += size_t{edges[k] < edges[k - size_t{k > 0}]};
    }
    const Strip strip = strip_;
    Index low = 0;
    Index high = strip.count;
    if (rises == 0 || falls == 0) {
      const bool goes_on = (falls == 0) == kRising;
      const Edge nearest = goes_on ? edges.front() : edges.back();
      const Edge furthest = goes_on ? edges.back() : edges.front();
      low = high = latest;
      for (Index leap = kInStep; low > 0 && !is_before<kRising>(strip.at(low - 1), nearest);
           leap *= 2)
        low = std::max<Index>(low - leap, 0);
      for (Index leap = kInStep; high < strip.count && is_before<kRising>(strip.at(high), furthest);
           leap *= 2)
        high = std::min(high + leap, strip.count);
    }
    Indices places;
    places.fill(low);
    for (Index left = high - low; left > 0; left /= 2) {
      const Index leap = (left + 1) / 2;
      const Strip probes = strip.slice(leap - 1, 0);
      FIND_1ST_UNROLL
      for (size_t k = 0; k < kInStep; k++)
        places[k] += leap & -Index{is_before<kRising>(probes.at(places[k]), edges[k])};
    }
    return places;
  }

  Strip strip_;
  bool rising_;
};

// The column has no nulls, and `opcode` is from kLess to kGreater.
inline void bisect_each(const Column& column, bool rising, Opcode opcode, const Column& limits,
                        const Output& out) {
  with_type(column.type, [&](auto element) {
    Bisections<decltype(element)>(column.strip, rising).search(opcode, limits, out);
  });
}

}  // namespace find1st
