// A batch is many evenly spaced strips. One native call takes them all, which saves the cost of a
// call for each.
#pragma once

#include <algorithm>

#include "scan/column.h"

namespace find1st {

// Room for `count` answers for each lane.
struct Planes {
  Output first;  // by lane
  Index count;
  Index step;  // in bytes

  [[nodiscard]] Output plane(Index index) const {
    Output out = first;
    out.first += index * step;
    return out;
  }
  [[nodiscard]] Planes from(Index lane) const { return {first.from(lane), count, step}; }
};

// `width` evenly spaced lanes. No lane is empty or has nulls. They all lie in one buffer, so the
// bytes between them may be read too.
struct Batch {
  Column first_lane;
  Index lane_step;  // in bytes
  Index width;

  [[nodiscard]] Index length() const { return first_lane.count(); }
  [[nodiscard]] Column lane(Index index) const {
    Column column = first_lane;
    column.strip.first += index * lane_step;
    return column;
  }
  // One element of each lane.
  [[nodiscard]] Strip row(Index index) const {
    return {first_lane.strip.at(index), lane_step, width};
  }

  // Whether there are many lanes, and neighbouring lanes are closer than a lane's own elements, as
  // the columns of a matrix are.
  [[nodiscard]] bool is_interleaved() const {
    return width >= 16 && std::abs(lane_step) < first_lane.strip.gap();
  }

  // Calls `visit(tile, planes)` with at most `most` lanes at a time, by rising address.
  template <class Visit>
  void each_tile(Index most, Planes planes, Visit visit) const {
    Batch all = *this;
    if (lane_step < 0) {
      all = {lane(width - 1), -lane_step, width};
      planes = planes.from(width - 1);
      planes.first.step = -planes.first.step;
    }
    for (Index from = 0; from < width; from += most) {
      visit(Batch{all.lane(from), all.lane_step, std::min(most, width - from)}, planes.from(from));
    }
  }
};

}  // namespace find1st
