// Copies the lanes of a batch end to end, so that the kernels can read short rows as one long
// strip.
#pragma once

#include <algorithm>
#include <cstring>

#include "scan/batch.h"

namespace find1st {

// Copies kBytes for each lane, although a lane has only `lane_bytes`, because a copy of a fixed
// size takes an instruction or two. The next lane overwrites the excess. It stops before the excess
// would pass the last lane or the output's end, and returns how many lanes are done.
template <size_t kBytes>
Index gather_with_excess(const Batch batch, Index lane_bytes, std::byte* out) {
  const Index done = std::max<Index>(batch.width - (Index{kBytes} - 1) / lane_bytes - 1, 0);
  const std::byte* from = batch.first_lane.strip.first;
  FIND_1ST_UNROLL
  for (Index lane = 0; lane < done; lane++) {
    std::memmove(out + lane * lane_bytes, from + lane * batch.lane_step, kBytes);
  }
  return done;
}

template <class Bits>
void gather_one_by_one(const Batch batch, std::byte* out) {
  const Index lane_bytes = batch.length() * kSize<Bits>;
  for (Index index = 0; index < batch.length(); index++) {
    const Strip row = batch.row(index);
    FIND_1ST_UNROLL
    for (Index lane = 0; lane < row.count; lane++) {
      std::memmove(out + lane * lane_bytes + index * kSize<Bits>, row.at(lane), sizeof(Bits));
    }
  }
}

// `out` has room for all the elements.
inline void gather(const Batch& batch, std::byte* out) {
  const Index size = size_of(batch.first_lane.type);
  if (batch.first_lane.strip.step != size) {
    return with_type(batch.first_lane.type, [&](auto element) {
      gather_one_by_one<SignedOf<decltype(element)>>(batch, out);
    });
  }
  const Index bytes = batch.length() * size;
  Index lane = 0;
  if (batch.lane_step == 0) {
    // The lanes are all the same, so each copy can double what is done.
    std::memmove(out, batch.first_lane.strip.first, static_cast<size_t>(bytes));
    for (lane = 1; lane < batch.width; lane *= 2)
      std::memcpy(out + lane * bytes, out,
                  static_cast<size_t>(std::min(lane, batch.width - lane) * bytes));
  } else if (batch.lane_step >= bytes) {
    if (bytes <= 8) lane = gather_with_excess<8>(batch, bytes, out);
    else if (bytes <= 16) lane = gather_with_excess<16>(batch, bytes, out);
    else if (bytes <= 32) lane = gather_with_excess<32>(batch, bytes, out);
  }
  for (; lane < batch.width; lane++) {
    std::memmove(out + lane * bytes, batch.lane(lane).strip.first, static_cast<size_t>(bytes));
  }
}

}  // namespace find1st
