// The first extreme of a window that slides along a column, in linear time for any width.
//
// All the windows that contain one pivot row are
// answered together. A pass backwards from the pivot gives each window the best of its rows before
// the pivot, and stores that in the window's own place in the output. A pass forwards gives the
// best of its other rows, and the better of the two is the answer. So each row is read about three
// times, and unlike in a monotonic deque, no branch depends on an element.
#pragma once

#include <algorithm>

#include "scan/column.h"

namespace find1st {

// Window `k` has the rows from `k + start` up to `k + end`, clipped to the column.
struct Windows {
  Index start;
  Index end;
  bool reverse;  // whether the last of equal elements wins
};

template <class T>
class SlidingExtremes {
 public:
  SlidingExtremes(const Column& column, Goal goal, bool reverse)
      : column_(column),
        flip_(goal.greatest ? 0 : -1),
        nan_score_(goal.nan_wins ? INT64_MAX - 1 : INT64_MIN),
        reverse_(reverse) {}

  void write(Index start, Index end, const Output out) const {
    const Index count = column_.count();
    const auto row = [count](Index index) { return std::clamp<Index>(index, 0, count); };
    for (Index first = 0, past = 0; first < count; first = past) {
      const Index pivot = row(first + end);
      past = std::min(std::max(pivot - start, first + 1), count);
      if (row(first + start) >= pivot) {
        past = first + 1;
        out.write(first, kNotFound);
        continue;
      }
      Best best = kNone;
      for (Index k = past - 1, at = pivot; k >= first; k--) {
        for (const Index from = row(k + start); at > from;) best = pick(read(--at), best);
        out.write(k, static_cast<double>(best.row));
      }
      best = kNone;
      for (Index k = first, at = pivot; k < past; k++) {
        for (const Index to = row(k + end); at < to;) best = pick(best, read(at++));
        // The output may be shared memory, so the row that was stored there is checked before it is
        // used.
        const auto held = read_as<double>(out.from(k).first);
        const bool is_row = held >= 0 && held < static_cast<double>(count);
        out.write(k, static_cast<double>(
                         pick(is_row ? read(static_cast<Index>(held)) : kNone, best).row));
      }
    }
  }

 private:
  // The best element so far. The greater score wins.
  struct Best {
    int64_t score;
    Index row;
  };
  static constexpr Best kNone{INT64_MIN, kNotFound};

  [[nodiscard]] Best read(Index row) const {
    const T value = read_as<T>(column_.strip.at(row));
    if (column_.is_null(row)) return kNone;
    if (is_nan(value)) return {nan_score_, nan_score_ < 0 ? kNotFound : row};
    return {rank_of(value) ^ flip_, row};
  }

  [[nodiscard]] Best pick(Best earlier, Best later) const {
    Index take = 0;
    if constexpr (std::is_integral_v<T> && sizeof(T) == 8) {
      // A 64-bit integer can have any score, so adding 1 for a tie could overflow, and kNone could
      // tie with an element.
      const bool wins_tie = reverse_ ? later.row >= 0 : earlier.row < 0;
      take = -(Index{later.score > earlier.score} |
               (Index{later.score == earlier.score} & Index{wins_tie}));
    } else {
      take = -Index{later.score + Index{reverse_} > earlier.score};
    }
    return {std::max(earlier.score, later.score), earlier.row ^ ((earlier.row ^ later.row) & take)};
  }

  Column column_;
  int64_t flip_;
  int64_t nan_score_;
  bool reverse_;
};

// `out` has a place for each row.
FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE inline void window_extremes(const Column& column, Goal goal,
                                                                  const Windows& windows,
                                                                  const Output& out) {
  with_type(column.type, [&](auto element) {
    const SlidingExtremes<decltype(element)> extremes(column, goal, windows.reverse);
    extremes.write(windows.start, windows.end, out);
  });
}

}  // namespace find1st
