#pragma once

#include "scan/windows.h"
#include "trial.h"

namespace find1st::testing {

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
    Values window(trial.values.begin() + from, trial.values.begin() + to);
    if (reverse) std::reverse(window.begin(), window.end());
    const Index best = extreme_of(window, trial.goal.greatest, trial.goal.nan_wins);
    trial.expect("windows", index_in(places, k) == (best < 0  ? best
                                                    : reverse ? to - 1 - best
                                                              : from + best));
  }
}

}  // namespace find1st::testing
