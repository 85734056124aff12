// Searches many ranges "across": the first row of every range, then the second row, and so on.
//
// In the columns of a matrix, and in queries that each start one row after the last, those rows are
// neighbours in memory. One vector pass then tests a row of hundreds of ranges. But the pass also
// tests the ranges that have matched already, so it pays less and less as they close. The search
// therefore keeps an account of what its recent steps have saved and cost, and stops when that is
// no longer positive. The ranges that are still open are then searched another way.
#pragma once

#include <algorithm>

#include "core/memory.h"
#include "program/evaluate.h"
#include "program/many/lane_ranges.h"
#include "program/many/lane_streaks.h"
#include "program/ranges.h"
#include "scan/batch.h"
#include "scan/matches.h"

namespace find1st {

class Across {
 public:
  // All costs are counted in bytes read. This is the cost of setting up a range to search it by
  // itself. A higher value keeps the search going across for longer.
  static constexpr Index kSetUpCost = 320;
  // The cost of a row of an interleaved range that is searched by itself: kNearRowCost if the
  // ranges fit in kCacheBytes, and otherwise the distance between its rows, up to kFarRowCost.
  static constexpr Index kNearRowCost = 16;
  static constexpr Index kFarRowCost = 256;
  static constexpr Index kCacheBytes = Index{512} << 10;
  // The fixed cost of one step across, besides its elements.
  static constexpr Index kStepCost = 512;

  // `run` is the length of a stretch, or 0 without that option.
  Across(const Program& program, const Ranges& ranges, Index run)
      : program_(program), ranges_(ranges), run_(run) {
    const bool reverse = ranges.direction.reverse;
    const Edge& origin = reverse ? ranges.end : ranges.start;
    const Edge& finish = reverse ? ranges.start : ranges.end;
    slope_ = origin.slope;
    first_step_ = reverse ? -origin.base : origin.base;
    depth_ = origin.slope == finish.slope ? ranges.end.base - ranges.start.base : kMaxSafeInteger;
    low_ = ranges.start.is_fixed() ? ranges.start.at(0, ranges.length) : 0;
    high_ = ranges.end.is_fixed() ? ranges.end.at(0, ranges.length) : ranges.length;

    const Node* leaf = program.nodes;
    while (leaf != program.root().end() && leaf->subject == nullptr) leaf++;
    if (leaf == program.root().end() || program.has_running_limit || origin.slope < finish.slope)
      return;
    const Operand& subject = *leaf->subject;
    const Index apart = std::abs(slope_ * subject.stride + subject.gap);
    const Index along = std::abs(subject.stride);
    // Listed ranges share their rows only if they are lanes that lie side by side.
    if (!ranges.are_regular() && (slope_ != 0 || apart >= along)) return;
    cost_ = apart == 1 ? size_of(subject.type) : apart == 0 ? 0 : 64;
    // Limits of another type are widened at each step.
    for (const Node* node = program.per_range; node != nullptr; node = node->next_per_range) {
      if (apart == 1 && node->pair.limit->type != node->subject->type) cost_ = 32;
    }
    if (apart >= along) return;
    const Index bytes = along * subject.size;
    const bool is_cached = high_ - low_ <= kCacheBytes / bytes;
    row_cost_ = is_cached ? kNearRowCost : std::clamp(bytes, kNearRowCost, kFarRowCost);
  }

  // How many ranges to take together. Neighbouring queries tend to close at about the same time, so
  // smaller groups of them waste fewer steps.
  [[nodiscard]] Index best_width() const { return slope_ == 0 ? kMaxSpan : kMaxSpan / 8; }

  [[nodiscard]] bool suits(Index width) const { return cost_ > 0 && width >= 16; }

  // Searches `width` ranges for as long as that is cheaper than taking them one by one. `open`
  // keeps a mark for each range that may have more matches. Returns how many steps of each range
  // are done.
  FIND_1ST_FLATTEN Index search(Index first, Index width, const Planes& planes, uint64_t* open,
                                Index* found) {
    Words hits;
    const bool are_listed = !ranges_.are_regular();
    if (are_listed) {
      listed_.read(ranges_, first, width, open);
      first_step_ = listed_.from();
      depth_ = listed_.to() - first_step_;
    }
    if (run_ > 0) streaks_.restart(run_, width);
    Index left = count_marks(open, width);
    // What the recent steps have saved, less what they have cost.
    const Index most_gain = cost_ < 64 ? std::min(16 * cost_ * width, kSetUpCost * width / 4) : 0;
    Index gain = was_worthwhile_ ? most_gain : most_gain / 4;
    const Index cost = cost_ * width;
    Index done = 0;
    for (; done < depth_ && left > 0; done++) {
      if (gain < cost && !beats_one_by_one(left, cost, depth_ - done)) break;

      const Index row = ranges_.direction.row_of(first_step_ + done) + slope_ * first;
      const Index from = slope_ == 0 ? 0 : std::max<Index>(low_ - row, 0);
      const Index to = slope_ == 0 ? width : std::min(high_ - row, width);
      if (from >= to || (slope_ == 0 && (row < low_ || row >= high_))) break;
      const Span span = Span{first, row, width, 1, slope_}.slice(from, to - from);
      const Index before = left;
      if (are_listed) left -= listed_.close_ended(*program_.doubles, first_step_ + done, open);
      if (!mark(program_, program_.root(), span, hits.data())) {
        if (run_ > 0) streaks_.clear();
      } else {
        if (span.count < width) place_marks(hits.data(), span.count, from, width);
        if (are_listed) listed_.drop_early(*program_.doubles, first_step_ + done, hits.data());
        if (run_ > 0) streaks_.keep_completions(hits.data());
        const auto take = found == nullptr ? &note<false> : &note<true>;
        left -= take(hits.data(), {first, row, width, 1, slope_}, planes, open, found);
      }
      gain = std::min(gain + (before - left) * kSetUpCost - cost, most_gain);
    }
    was_worthwhile_ = (width - left) * kSetUpCost >= done * cost_ * width;
    if (done >= depth_) fill_marks(open, width, false);
    return done;
  }

  // How many matches in a row this range of the latest search had reached, counted from `first`.
  [[nodiscard]] Index streak_of(Index place) const {
    return run_ > 0 ? streaks_.streak_of(place) : 0;
  }

  // Where the ranges continue: range `r` goes on at `step + slope * r`, or at its own start if that
  // is later.
  struct Front {
    Index step;
    Index slope;
  };

  [[nodiscard]] Front front_after(Index done) const {
    if (done == 0) return {-kMaxSafeInteger, 0};
    return {first_step_ + done, ranges_.direction.reverse ? -slope_ : slope_};
  }

 private:
  // Whether going across is cheaper than searching the `open` ranges one by one, even if no more of
  // them match. One step across costs `step_cost`, and at most `steps` are left.
  [[nodiscard]] bool beats_one_by_one(Index open, Index step_cost, Index steps) const {
    const Index saved_per_step = open * row_cost_ - kStepCost - step_cost;
    if (saved_per_step > 0) return true;
    // Near the end, a loss on each step may still be less than setting up every open range.
    const Index set_up = open * kSetUpCost;
    return steps <= kSetUpCost && steps * -saved_per_step <= set_up;
  }
  // Writes the matches of the open ranges, and returns how many of those then have all they need.
  template <bool kSeveral>
  FIND_1ST_OUT_OF_LINE static Index note(const uint64_t* hits, const Span& span,
                                         const Planes& given, uint64_t* open, Index* found) {
    const Planes planes = given;
    const Index count = span.count;
    Index closed = 0;
    const Output out = planes.first.from(span.range);
    const Index first = out.origin + span.row * out.direction;
    const Index slope = span.row_step * out.direction;
    for (Index at = 0; at < count; at += 64, hits++, open++) {
      uint64_t bits = *hits & *open;
      if (bits == 0) continue;
      *open ^= bits;
      do {
        const Index i = at + lowest_bit(bits);
        const auto answer = static_cast<double>(first + i * slope);
        if constexpr (kSeveral) {
          planes.plane(found[i]).write(span.range + i, answer);
          const bool is_full = ++found[i] == planes.count;
          *open |= uint64_t{!is_full} << (i & 63);
          closed += Index{is_full};
        } else {
          out.write(i, answer);
          closed++;
        }
        bits &= bits - 1;
      } while (bits != 0);
    }
    return closed;
  }

  const Program& program_;
  const Ranges& ranges_;
  Index run_;
  LaneStreaks streaks_;
  LaneRanges listed_;
  Index slope_;
  Index first_step_;  // of range 0
  Index depth_;       // no range has more steps
  Index low_;         // no range has a row outside these
  Index high_;
  Index cost_ = 0;              // of one step, for each range; 0 if going across cannot work
  Index row_cost_ = 0;          // of a row searched by itself; 0 unless the ranges are interleaved
  bool was_worthwhile_ = true;  // for the last group; if not, the next gives up sooner
};

}  // namespace find1st
