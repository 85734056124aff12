// Many strips in one call, which spares each the cost of crossing into the addon.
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

// `width` lanes, evenly spaced. None is empty or has nulls, and all lie in one buffer, as then does
// everything between them.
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

  // Whether many lanes lie closer to each other than a lane's own elements do.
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
