// What a kernel needs to probe for many ranges in one loop: see program/lockstep.h.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/strip.h"
#include "core/test.h"

namespace find1st {

// A range that is searched in step with others: how far it has got, and which of them it is.
struct Walker {
  Index step;
  uint32_t place;  // of its test
  uint32_t lane;
};

// Where the kFanOut items lie that each walker is to probe, and with which test.
struct Probes {
  const std::byte* data;
  Index gap;   // in bytes, from lane to lane
  Index last;  // the last item at which a probe may start
  // A walker's first item is `origin + (step >> shift ^ turn)`.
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
