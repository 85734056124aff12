// The search of packed bits: an Arrow Bool column, or a column's nulls.
#pragma once

#include <algorithm>

#include "core/bitmap.h"

namespace find1st {

// `count` bits from `first` on, upwards or downwards. Arrow keeps a value and its validity at the
// same place in their bitmaps.
struct BitRun {
  Bitmap values;
  Bitmap valid;
  Index first;
  Index count;
  bool upwards;
};

// The index in the run of the first valid bit that is `wanted`.
inline Index first_bit(BitRun run, bool wanted) {
  const uint64_t flip = wanted ? 0 : ~uint64_t{0};
  for (Index done = 0; done < run.count; done += 64) {
    const Index width = std::min<Index>(64, run.count - done);
    const Index from = run.upwards ? run.first + done : run.first - done - width + 1;
    const uint64_t valid = run.valid.present() ? run.valid.word(from, width) : low_bits(width);
    const uint64_t hits = (run.values.word(from, width) ^ flip) & valid;
    if (hits != 0) return done + (run.upwards ? lowest_bit(hits) : width - 1 - highest_bit(hits));
  }
  return kNotFound;
}

}  // namespace find1st
