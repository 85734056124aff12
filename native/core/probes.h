// The arguments of the kernel that probes many ranges in one loop: see program/many/lockstep.h.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/strip.h"
#include "core/test.h"

namespace find1st {

// One of the ranges that are searched in step.
struct Walker {
  Index step;
  uint32_t place;  // its index in the list of open ranges, and so of its test
  uint32_t lane;
};

// Says where each walker's next kFanOut items are, and which test they must pass. An item is an
// element, or an entry of a summary.
struct Probes {
  const std::byte* data;
  Index gap;   // in bytes, from lane to lane
  Index last;  // the last item at which a probe may start
  // A walker's first item is `origin + (step >> shift ^ turn)`. `turn` is -1 in reverse, and 0
  // otherwise.
  Index origin;
  int shift;
  Index turn;
  const Test* tests;
  Index test_step;  // 0 if they all have one test
  uint32_t flip;

  [[nodiscard]] Index item_of(const Walker& walker) const {
    return origin + (walker.step >> shift ^ turn);
  }
  [[nodiscard]] bool has(Index item) const {
    return static_cast<uint64_t>(item) <= static_cast<uint64_t>(last);
  }
  [[nodiscard]] const Test& test_of(const Walker& walker) const {
    return tests[walker.place * test_step];
  }
};

}  // namespace find1st
