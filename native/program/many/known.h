// What one range's search tells the next, if they have the same limits. Each `first` here is as
// that of RangeSearch.
#pragma once

#include <algorithm>

#include "program/range_search.h"

namespace find1st {

// Some steps in which a shared program is known to have no match. Ranges that come in order then
// read each row once, however much they overlap.
class KnownGap {
 public:
  Index first(RangeSearch& search, Index from, Index to) {
    const bool meets = from <= to_ && to >= from_;
    const Index end = meets ? std::max(from_, from) : to;
    Index step = from < end ? search.first(from, end) : end;
    const bool joins = meets && step == end;
    if (joins) step = to > to_ ? search.first(to_, to) : to_;
    from_ = joins ? std::min(from, from_) : from;
    to_ = step;
    return std::min(step, to);
  }

 private:
  Index from_ = 0;
  Index to_ = 0;
};

// The same for running limits, which depend on where a range starts, but only until its records
// are those of the range before. Most are within a few rows.
class KnownTail {
 public:
  Index first(const Program& program, RangeSearch& search, Index from, Index to) {
    const Index head = std::min(from + kFanOut, to);
    Index step = search.first(from, head);
    const bool joins = records_agree(program, from) && from_ <= from && head <= to_;
    if (step == head && head < to) {
      step = joins ? std::min(to_, to) : head;
      if (step < to && !(joins && is_match_)) {
        // The records must follow the rows that it skips.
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
