// Puts a trial to every scan, on every back end.
#pragma once

#include "bisect_checks.h"
#include "lane_checks.h"
#include "mark_checks.h"
#include "scan/extremes.h"
#include "scan/first_bit.h"
#include "scan/join.h"
#include "scan/matches.h"
#include "summary_checks.h"
#include "trial.h"

namespace find1st::testing {

inline void check_matches(const Trial& trial, const std::vector<Index>& matches) {
  const Column& column = trial.column;
  const Index first = first_of(matches);
  trial.expect("first match", first_match(column, trial.test, trial.sharing) == first);
  trial.expect("first match in four streams", first_match(column, trial.test, true) == first);
  std::vector<double> places(trial.values.size());
  const Index found = collect_matches(column, trial.test, output_to(places), column.count());
  trial.expect("all matches",
               std::vector<Index>(places.begin(), places.begin() + found) == matches);
}

inline void check_first_null(const Trial& trial) {
  const Values& values = trial.values;
  const Column& column = trial.column;
  const auto null = std::find(values.begin(), values.end(), std::nullopt);
  const BitRun bits{column.valid, {}, column.valid_at, column.count(), column.run.step > 0};
  trial.expect("first null", first_bit(bits, false) ==
                                 (null == values.end() ? kNotFound : null - values.begin()));
}

inline void check_neighbours(const Trial& trial) {
  Real below = -kInfinity;
  Real above = kInfinity;
  for (const auto& value : trial.values) {
    if (value && *value <= trial.limit) below = std::max(below, *value);
    if (value && *value > trial.limit) above = std::min(above, *value);
  }
  std::byte pair[16];
  const Index count = write_neighbours(trial.column, to_limit(trial.limit), trial.sharing, pair);
  Values reported;
  for (Index i = 0; i < count; i++) {
    const Real value =
        value_at(size_of(trial.shape.type) == 8 ? trial.shape.type : Type::kFloat64, pair + 8 * i);
    trial.expect("a neighbour is an element",
                 std::isinf(value) || index_of(trial.values, value) != kNotFound);
    reported.emplace_back(value);
  }
  for (const Real value : {below, above}) {
    trial.expect("neighbours", std::isinf(value) || index_of(reported, value) != kNotFound);
  }
}

inline void check_join(const Trial& trial) {
  const FewValues needles(trial.choices, trial.shape.type, 9);
  std::vector<double> places(static_cast<size_t>(needles.count()), -1);
  Join(trial.column, needles.column()).run(output_to(places));
  for (Index i = 0; i < needles.count(); i++) {
    trial.expect("join", index_in(places, i) == index_of(trial.values, needles[i]));
  }
}

inline void check_all(Trial trial) {
  const std::vector<Index> matches =
      indices_where(trial.values, [&](Real x) { return trial.is_match(x); });
  const Index extreme = extreme_of(trial.values, trial.goal.greatest, trial.goal.nan_wins);
  const bool has_nulls = trial.column.valid.present();
  const LaneChecks lanes(trial);
  const MarkChecks marks(trial);
  const SummaryChecks summaries(trial);
  for (const Backend* backend : usable_backends()) {
    trial.backend = backend->name;
    trial.column.kernels = &(*backend)[trial.shape.type];
    check_matches(trial, matches);
    trial.expect("extreme", first_extreme(trial.column, trial.goal, trial.sharing) == extreme);
    if (!std::isnan(trial.limit)) check_neighbours(trial);
    if (!has_nulls) lanes.check();
    marks.check(*backend, matches);
    summaries.check();
  }
  check_join(trial);
  marks.check_table();
  if (has_nulls) check_first_null(trial);
  else check_bisections(trial);
}

}  // namespace find1st::testing
