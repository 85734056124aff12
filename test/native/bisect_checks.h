#pragma once

#include "scan/bisect.h"
#include "trial.h"

namespace find1st::testing {

// Sorts the column where it lies, so this check comes last.
inline void check_bisections(const Trial& trial) {
  const Column& column = trial.column;
  const FewValues limits(trial.choices, column.type, 40);
  const auto opcode = static_cast<Opcode>(trial.choices.below(5) - 2);
  const bool rising = trial.choices.flag();
  std::vector<double> places(static_cast<size_t>(limits.count()));
  Output out = output_to(places);
  out.direction = rising ? 1 : -1;
  out.origin = rising ? 0 : column.count() - 1;
  const Batch one_column{column, 0, limits.count()};
  // A broken promise must do no harm.
  bisect_each(one_column, rising, opcode, limits.column(), out);

  const auto size = static_cast<size_t>(size_of(column.type));
  std::vector<std::pair<Real, Element>> sorted(static_cast<size_t>(column.count()));
  for (size_t i = 0; i < sorted.size(); i++) {
    const std::byte* at = column.strip.at(static_cast<Index>(i));
    sorted[i].first = value_at(column.type, at);
    std::memcpy(static_cast<void*>(&sorted[i].second), at, size);
  }
  std::sort(sorted.begin(), sorted.end(), [](const auto& a, const auto& b) {
    return a.first < b.first || (!std::isnan(a.first) && std::isnan(b.first));
  });
  if (!rising) std::reverse(sorted.begin(), sorted.end());
  Values values;
  for (const auto& [value, element] : sorted) {
    std::memcpy(const_cast<std::byte*>(column.strip.at(static_cast<Index>(values.size()))),
                &element, size);
    values.emplace_back(value);
  }

  // Any part of a sorted column is sorted. So these lanes are parts, of which the last ends with
  // the column. They follow each other in either direction.
  const Index gap = column.count() / limits.count();
  const Index length = column.count() - gap * (limits.count() - 1);
  for (const Index step : {Index{0}, gap, -gap}) {
    const Index from = step < 0 ? column.count() - length : 0;
    const Batch lanes{step == 0 ? column : column.slice(from, length), step * column.strip.step,
                      limits.count()};
    out.origin = rising ? 0 : lanes.length() - 1;
    bisect_each(lanes, rising, opcode, limits.column(), out);
    for (Index k = 0; k < limits.count(); k++) {
      const Real limit = limits[k];
      const auto lane = values.begin() + from + k * step;
      const Index first = first_where(Values(lane, lane + lanes.length()),
                                      [&](Real x) { return passes(x, opcode, limit, limit); });
      trial.expect("bisection",
                   index_in(places, k) == (first < 0 || rising ? first : out.origin - first));
    }
  }
}

}  // namespace find1st::testing
