// Many bisections of one sorted column.
//
// One bisection spends its time waiting for cache misses, each of which depends on the one before.
// So 32 bisections take their steps together, and none branches on an element. The CPU can then
// have all their misses in flight at once.
#pragma once

#include <algorithm>
#include <array>

#include "scan/column.h"

namespace find1st {

template <class T>
class Bisections {
 public:
  // `strip` is in the order of the search, in which the values rise or fall. NaN counts as
  // greatest.
  Bisections(const Strip& strip, bool rising) : strip_(strip), rising_(rising) {}

  // For each limit, writes the index of the first element that passes `opcode` with it, or -1.
  void search(Opcode opcode, const Column& limits, const Output& out) const {
    for (Index from = 0; from < limits.count(); from += kInStep) {
      const Column some = limits.slice(from, kInStep);
      std::array<Interval<T>, kInStep> wanted;
      for (Index k = 0; k < some.count(); k++) {
        Interval<T>& values = wanted[static_cast<size_t>(k)];
        values = interval_for<T>(opcode, some.limit_at(k), {});
        values.emptied = values.emptied || some.is_null(k);
      }
      const Indices places = rising_ ? first_reaching<true>(wanted) : first_reaching<false>(wanted);
      for (size_t k = 0; k < static_cast<size_t>(some.count()); k++) {
        const Index at = places[k];
        const bool holds = at < strip_.count && wanted[k].holds(read_as<T>(strip_.at(at)));
        out.set(from + static_cast<Index>(k), holds ? at : kNotFound);
      }
    }
  }

 private:
  static constexpr size_t kInStep = 32;
  using Indices = std::array<Index, kInStep>;

  // C++ cannot compare half floats, so they are compared by rank.
  static auto comparable(T value) {
    if constexpr (std::is_same_v<T, Half>) return is_nan(value) ? INT64_MAX : rank_of(value);
    else return value;
  }

  // How many elements come before each interval.
  template <bool kRising>
  [[nodiscard]] Indices first_reaching(const std::array<Interval<T>, kInStep>& wanted) const {
    std::array<decltype(comparable(T{})), kInStep> edges;
    for (size_t k = 0; k < kInStep; k++) {
      edges[k] = comparable(from_rank<T>(kRising ? wanted[k].low : wanted[k].high));
    }
    const Strip strip = strip_;
    Indices places{};
    for (Index left = strip.count; left > 0; left /= 2) {
      const Index leap = (left + 1) / 2;
      const Strip probes = strip.slice(leap - 1, 0);
      FIND_1ST_UNROLL
      for (size_t k = 0; k < kInStep; k++) {
        const auto x = comparable(read_as<T>(probes.at(places[k])));
        const bool is_before = kRising ? x < edges[k] : !(x <= edges[k]);
        places[k] += leap & -Index{is_before};
      }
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
