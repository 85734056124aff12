#pragma once

#include "scan/range_extremes.h"
#include "scan/windows.h"
#include "trial.h"

namespace find1st::testing {

inline Index extreme_between(const Trial& trial, Index from, Index to, bool reverse) {
  Values window(trial.values.begin() + from, trial.values.begin() + to);
  if (reverse) std::reverse(window.begin(), window.end());
  const Index best = extreme_of(window, trial.goal.greatest, trial.goal.nan_wins);
  return best < 0 ? best : reverse ? to - 1 - best : from + best;
}

// The edges may lie outside the column, or in the wrong order.
inline void check_ranges(const Trial& trial) {
  constexpr Index kRanges = 4;
  constexpr Index kUnanswered = -2;
  const Index count = trial.shape.count;
  Choices& choices = trial.choices;
  std::vector<double> starts;
  std::vector<double> ends;
  for (Index k = 0; k < kRanges; k++) {
    starts.push_back(static_cast<double>(choices.below(count + 4) - 2));
    ends.push_back(starts.back() + static_cast<double>(choices.below(k % 2 == 0 ? 24 : 300) - 2));
  }
  const auto edges = [](const std::vector<double>& list) {
    return Strip{reinterpret_cast<const std::byte*>(list.data()), sizeof(double), kRanges};
  };
  const ListedRanges ranges{edges(starts), edges(ends), 250, choices.flag()};
  std::vector<double> places(kRanges, kUnanswered);
  const Index left_out = range_extremes(trial.column, trial.goal, ranges, output_to(places));
  trial.expect("ranges left out",
               left_out == std::count(places.begin(), places.end(), kUnanswered));
  for (Index k = 0; k < kRanges; k++) {
    const Index from = std::clamp<Index>(index_in(starts, k), 0, count);
    const Index to = std::clamp<Index>(index_in(ends, k), from, count);
    const Index expected = to - from > ranges.most_rows
                               ? kUnanswered
                               : extreme_between(trial, from, to, ranges.reverse);
    trial.expect("ranges", index_in(places, k) == expected);
  }
}

// No kernel has a part in this.
inline void check_windows(const Trial& trial) {
  const Index count = trial.shape.count;
  Choices& choices = trial.choices;
  const Index start = choices.below(4) == 3 ? -count : choices.below(41) - 30;
  const Index end = choices.below(4) == 3 ? count : start + choices.below(40) - 2;
  const bool reverse = choices.flag();
  std::vector<double> places(static_cast<size_t>(count), -2);
  window_extremes(trial.column, trial.goal, {start, end, reverse}, output_to(places));

  // A sample of them, and the last.
  for (Index k = count - 1; k >= 0; k -= 1 + count / 12) {
    const Index from = std::clamp<Index>(k + start, 0, count);
    const Index to = std::clamp<Index>(k + end, from, count);
    trial.expect("windows", index_in(places, k) == extreme_between(trial, from, to, reverse));
  }
}

}  // namespace find1st::testing
