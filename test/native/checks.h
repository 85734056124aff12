// Puts a trial to every scan, on every back end.
#pragma once

#include "bisect_checks.h"
#include "block_checks.h"
#include "lane_checks.h"
#include "program_checks.h"
#include "scan/extremes.h"
#include "scan/join.h"
#include "scan/matches.h"
#include "trial.h"
#include "window_checks.h"

namespace find1st::testing {

inline void check_matches(const Trial& trial, const std::vector<Index>& matches) {
  const Column& column = trial.column;
  const Index first = first_of(matches);
  trial.expect("first match", first_match(column, trial.test, trial.threading) == first);
  trial.expect("first match in four streams", first_match(column, trial.test, true) == first);
  std::vector<Index> all;
  each_match(column, trial.test, [&](Index index) {
    all.push_back(index);
    return true;
  });
  trial.expect("all matches", all == matches);
}

inline void check_neighbours(const Trial& trial) {
  Real below = -kInfinity;
  Real above = kInfinity;
  for (const auto& value : trial.values) {
    if (value && *value <= trial.limit) below = std::max(below, *value);
    if (value && *value > trial.limit) above = std::min(above, *value);
  }
  std::byte pair[16];
  const Index count = write_neighbours(trial.column, to_limit(trial.limit), trial.threading, pair);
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
  join(trial.column, needles.column(), output_to(places));
  for (Index i = 0; i < needles.count(); i++) {
    trial.expect("join", index_in(places, i) == index_of(trial.values, needles[i]));
  }
}

inline void check_all(Trial trial, const BackendList& backends = usable_backends()) {
  const std::vector<Index> matches =
      indices_where(trial.values, [&](Real x) { return trial.is_match(x); });
  const Index extreme = extreme_of(trial.values, trial.goal.greatest, trial.goal.nan_wins);
  const bool has_nulls = trial.column.valid.present();
  const LaneChecks lanes(trial);
  ProgramChecks program(trial);
  for (const Backend* backend : backends) {
    trial.backend = backend->name;
    trial.column.kernels = &(*backend)[trial.shape.type];
    check_matches(trial, matches);
    trial.expect("extreme", first_extreme(trial.column, trial.goal, trial.threading) == extreme);
    check_ranges(trial);
    check_blocks(trial);
    if (!std::isnan(trial.limit)) check_neighbours(trial);
    if (!has_nulls) lanes.check();
    program.check(*backend);
  }
  check_join(trial);
  check_windows(trial);
  program.check_malformed();
  if (!has_nulls) check_bisections(trial);
}

}  // namespace find1st::testing
