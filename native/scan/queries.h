// Many searches of one column, each with its own range and limits.
#pragma once

#include <algorithm>
#include <array>

#include "scan/matches.h"

namespace find1st {

struct Questions {
  Opcode opcode;  // any but the two that match NaN
  bool forward;
  Column limits;  // one for each; and then, if the opcode has two, the upper ones
  Run ranges;     // doubles: where each starts, and then where each ends

  [[nodiscard]] Index count() const { return ranges.count / 2; }
};

constexpr Index kQueryBatch = 128;

template <class T>
FIND_1ST_FLATTEN void lay_out_queries(const Questions asked, Index first, Index count, Index length,
                                      Query* queries) {
  const Index total = asked.count();
  const auto edge = [&](Index at) {
    const auto index = read_as<double>(asked.ranges.at(at));
    return index > 0 ? static_cast<Index>(std::min(index, static_cast<double>(length))) : 0;
  };
  const Run limits = asked.limits.run;
  const Index to_upper = asked.opcode >= Opcode::kRange ? total : 0;
  const auto interval_at = [&](Index k) {
    if (asked.limits.type == Type::kInt64) {
      return shared_interval_for<T>(asked.opcode, asked.limits.limit_at(k),
                                    asked.limits.limit_at(k + to_upper));
    }
    const Limit limit{read_as<double>(limits.at(k))};
    const Limit upper{read_as<double>(limits.at(k + to_upper))};
    // For doubles little is left of it once it is inlined.
    if constexpr (std::is_same_v<T, double>) return interval_for<T>(asked.opcode, limit, upper);
    else return shared_interval_for<T>(asked.opcode, limit, upper);
  };
  for (Index k = first; k < first + count; k++) {
    const Interval<T> values = interval_at(k);
    const bool is_empty = values.empty();
    const bool is_futile = is_empty && asked.opcode != Opcode::kOutside;
    *queries++ = {edge(k), is_futile ? 0 : edge(total + k),
                  Element::of(from_rank<T>(is_empty ? kHighestRank<T> : values.low)),
                  Element::of(from_rank<T>(is_empty ? kLowestRank<T> : values.high))};
  }
}

inline Index answer_by_scan(const Column& column, const Inquiry& how, const Query& query,
                            const Sharing& sharing) {
  const Test test = with_type(column.type, [&](auto element) {
    using T = decltype(element);
    const Interval<T> values{rank_of(query.low.as<T>()), rank_of(query.high.as<T>())};
    return how.outside ? values.outside() : values.inside();
  });
  const Column range = column.slice(query.from, query.to - query.from);
  const Index gap = first_match(how.forward ? range : range.reversed(), test, sharing);
  return gap == kNotFound ? gap : how.forward ? query.from + gap : query.to - 1 - gap;
}

// Returns how many it answered. With no summary it scans, takes the elements read from `budget`,
// and stops when that is spent. The limits are Float64 or Int64.
inline Index answer_all(const Column& column, const Summary& summary, const Questions& asked,
                        const Sharing& sharing, Index& budget, const Output& out) {
  const Opcode opcode = asked.opcode;
  const Inquiry how{column.run,
                    column.valid,
                    column.valid_at,
                    summary,
                    opcode != Opcode::kLess && opcode != Opcode::kAtMost,
                    opcode != Opcode::kGreater && opcode != Opcode::kAtLeast,
                    opcode == Opcode::kOutside,
                    asked.forward};
  const auto lay_out =
      with_type(column.type, [](auto element) { return &lay_out_queries<decltype(element)>; });
  std::array<Query, kQueryBatch> queries;
  std::array<Index, kQueryBatch> answers;
  for (Index first = 0; first < asked.count(); first += kQueryBatch) {
    const Index count = std::min(kQueryBatch, asked.count() - first);
    lay_out(asked, first, count, column.count(), queries.data());
    column.kernels->answer(how, queries.data(), count, answers.data());
    for (size_t k = 0; k < static_cast<size_t>(count); k++) {
      Index index = answers[k];
      if (index == kUnsettled) {
        if (budget <= 0) return first + static_cast<Index>(k);
        const Query& query = queries[k];
        index = answer_by_scan(column, how, query, sharing);
        budget -= index == kNotFound ? query.to - query.from
                  : how.forward      ? index - query.from
                                     : query.to - index;
      }
      out.write(first + static_cast<Index>(k), static_cast<double>(index));
    }
  }
  return asked.count();
}

}  // namespace find1st
