// Runs a program over many ranges: the lanes of an axis, or the queries of `first_each`.
//
// Most ranges end after a few rows, so setting each up by itself would take most of the time. They
// are therefore searched in up to three ways, and each way hands the ranges that are still open to
// the next. "Across" tests the first row of many ranges in one vector pass, then the second row,
// and so on. "In step" probes 32 rows, or 32 entries of a summary, for each of many ranges in one
// loop. The ranges that outlast both are long scans, and are searched one by one.
#pragma once

#include <algorithm>
#include <vector>

#include "program/many/across.h"
#include "program/many/known.h"
#include "program/many/lockstep.h"
#include "program/many/short_rows.h"
#include "program/request.h"
#include "scan/lane_matches.h"

namespace find1st {

// Lanes with one constant comparison go straight to the kernels, unless going across suits them
// better. Returns whether it has searched them.
inline bool search_single_lanes(const Request& request) {
  const Node& root = request.program.root();
  const Ranges& ranges = request.ranges;
  if (root.instruction != Instruction::kCompare || request.stretches.length > 0) return false;
  const Operand& subject = *root.subject;
  const Index start = ranges.start.at(0, ranges.length);
  const Index end = ranges.end.at(0, ranges.length);
  const bool are_lanes = ranges.start.is_fixed() && ranges.end.is_fixed() && subject.gap != 0 &&
                         subject.stride != 0 && !subject.valid.present();
  if (!are_lanes || start >= end || start < subject.low || end > subject.high) return false;

  const Span first{ranges.first, start, end - start};
  const Span lane = ranges.direction.reverse ? first.flipped() : first;
  const Batch batch{subject.column(lane), subject.gap * size_of(subject.type),
                    ranges.count - ranges.first};
  if (batch.is_interleaved() && !ShortLanes::suit(batch)) return false;
  Planes planes = request.planes.from(ranges.first);
  planes.first.origin += lane.row * planes.first.direction;
  planes.first.direction *= lane.row_step;
  lane_matches(batch, root.constant.test, request.threading, planes);
  return true;
}

// Writes each range's matches. A range with no match gets -1 as its first answer.
class EachSearch {
 public:
  explicit EachSearch(const Request& request)
      : request_(request),
        program_(request.program),
        ranges_(request.ranges),
        search_(program_, request.threading),
        across_(program_, ranges_, request.stretches.length),
        lockstep_(program_, ranges_.count),
        goes_in_step_(wants_first_only(request) && !program_.is_shared &&
                      Lockstep::suits(program_)) {}

  // Stops once it has read `budget` rows. Returns the first range with no answer, or the number of
  // ranges.
  Index run(Index budget) {
    const Planes planes = request_.planes;
    const Index tile = across_.best_width();
    Words open;
    for (first_ = ranges_.first; first_ < ranges_.count; first_ += tile) {
      const Index width = std::min(tile, ranges_.count - first_);
      fill_marks(open.data(), width, true);
      planes.first.from(first_).clear(width);
      if (planes.count > 1) found_.assign(static_cast<size_t>(width), 0);
      Index* found = planes.count > 1 ? found_.data() : nullptr;
      went_across_ = across_.suits(width);
      const Index done =
          went_across_ ? across_.search(first_, width, planes, open.data(), found) : 0;

      for (Index at = 0; at < width; at += kMostPending) {
        const Index count =
            list_open(first_ + at, open.data() + at / 64, std::min(kMostPending, width - at), done);
        const Index left = finish(count, budget);
        if (left < ranges_.count) return left;
      }
    }
    return ranges_.count;
  }

  [[nodiscard]] Index rows_read() const { return search_.read; }

 private:
  // Fewer ranges gain nothing from going in step.
  static constexpr Index kLeastInStep = 4;

  // Lists the open ranges that have rows left, given that `done` steps of each were searched
  // across. Returns their number.
  FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE Index list_open(Index first, const uint64_t* open,
                                                        Index width, Index done) {
    const Ranges ranges = ranges_;
    const Across::Front front = across_.front_after(done);
    Pending* next = pending_.data();
    each_mark(open, width, true, [&](Index i) {
      const Index range = first + i;
      const Index from = std::max(ranges.from(range), front.step + front.slope * range);
      const Index to = ranges.to(range);
      *next = {range, from, to};
      next += from < to ? 1 : 0;
      return true;
    });
    return next - pending_.data();
  }

  // Searches the listed ranges in step, and then one by one. Returns the first that the budget left
  // unanswered, or the total number of ranges if there is none.
  FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE Index finish(Index count, Index budget) {
    const bool goes_in_step = goes_in_step_ && count >= kLeastInStep && search_.read < budget;
    const Index read =
        goes_in_step ? lockstep_.search(pending_.data(), count, request_.planes.first) : 0;
    for (const Pending* next = pending_.data(); next != pending_.data() + count; next++) {
      if (next->from >= next->to) continue;
      if (search_.read >= budget) return next->range;
      search_by_itself(*next);
    }
    // The rows read in step are charged only now, so that even a tiny budget answers at least one
    // range.
    search_.read += read;
    return ranges_.count;
  }

  void search_by_itself(const Pending& pending) {
    const auto [range, from, to] = pending;
    search_.enter(range, from);
    if (!wants_first_only(request_)) return collect(range, from, to);
    const Index step = program_.is_shared ? first_shared(from, to) : search_.first(from, to);
    request_.planes.first.set(range, step == to ? kNotFound : ranges_.direction.row_of(step));
  }

  FIND_1ST_OUT_OF_LINE void collect(Index range, Index from, Index to) {
    Matches matches = matches_of(request_, range,
                                 found_.empty() ? 0 : found_[static_cast<size_t>(range - first_)]);
    if (went_across_) matches.stretches.streak = across_.streak_of(range - first_);
    search_.collect(from, to, matches);
  }

  FIND_1ST_OUT_OF_LINE Index first_shared(Index from, Index to) {
    return program_.has_running_limit ? tail_.first(program_, search_, from, to)
                                      : gap_.first(search_, from, to);
  }

  const Request& request_;
  const Program& program_;
  const Ranges& ranges_;
  RangeSearch search_;
  Across across_;
  Lockstep lockstep_;
  bool goes_in_step_;
  bool went_across_ = false;
  KnownGap gap_;
  KnownTail tail_;
  Index first_ = 0;           // of the ranges that go across together
  std::vector<Index> found_;  // how many matches each of those has, if it may have several
  std::array<Pending, kMostPending> pending_;
};

inline Index search_each(const Request& request, Index budget, Index* rows_read = nullptr) {
  const Ranges& ranges = request.ranges;
  if (ranges.first == ranges.count || search_single_lanes(request)) return ranges.count;
  if (const ShortRows rows(request); rows.suit()) {
    rows.search();
    return ranges.count;
  }
  EachSearch search(request);
  const Index open = search.run(budget);
  if (rows_read != nullptr) *rows_read = search.rows_read();
  return open;
}

}  // namespace find1st
