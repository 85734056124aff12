// If many ranges have the same limits, the search of one tells the next which rows hold no match.
// That keeps the total time linear where the ranges overlap. Each `first` here returns what
// `RangeSearch::first` does.
#pragma once

#include <algorithm>

#include "program/range_search.h"

namespace find1st {

// Remembers a run of steps that holds no match. A range that overlaps it reads only its steps
// before and after that run. Ranges that come in order then read each row once, however much they
// overlap.
class KnownGap {
 public:
  Index first(RangeSearch& search, Index from, Index to) {
    const bool overlaps = from <= to_ && to >= from_;
    const Index end = overlaps ? std::max(from_, from) : to;
    Index step = from < end ? search.first(from, end) : end;
    const bool reuses = overlaps && step == end;
    if (reuses) step = to > to_ ? search.first(to_, to) : to_;
    from_ = reuses ? std::min(from, from_) : from;
    to_ = step;
    return std::min(step, to);
  }

 private:
  Index from_ = 0;
  Index to_ = 0;
};

// KnownGap for running limits. Those depend on where a range starts, but only until its running
// extremes equal those of the range before, which usually takes a few rows. From there on, the two
// ranges have the same answer. So this searches the first kFanOut rows, and reuses the last answer
// if the extremes then agree.
class KnownTail {
 public:
  Index first(const Program& program, RangeSearch& search, Index from, Index to) {
    const Index head = std::min(from + kFanOut, to);
    Index step = search.first(from, head);
    const bool reuses = records_agree(program, from) && from_ <= from && head <= to_;
    if (step == head && head < to) {
      step = reuses ? std::min(to_, to) : head;
      if (step < to && !(reuses && is_match_)) {
        // The running extremes must still read the skipped rows, so those count towards the budget.
        search.read += step - head;
        step = search.first(step, to);
      }
    }
    from_ = from;
    to_ = step;
    is_match_ = step < to;
    return step;
  }

 private:
  Index from_ = 0;
  Index to_ = INT64_MIN;
  bool is_match_ = false;
};

}  // namespace find1st
