// The extremes of many lanes that lie side by side, such as the columns of a row-major matrix.
// Going down each lane would use one element of every cache line, so this goes across them, row by
// row.
#pragma once

#include <algorithm>
#include <vector>

#include "scan/batch.h"
#include "scan/matches.h"

namespace find1st {

// The lanes are taken this many at a time, so that their records stay in the cache.
constexpr Index kAcrossTile = 8192;

// Writes the row of each lane's first extreme.
inline void extremes_across(const Batch& tile, Goal goal, const Output& out) {
  with_type(tile.first_lane.type, [&](auto element) {
    using T = decltype(element);
    using Bits = SignedOf<T>;
    std::vector<Bits> records(static_cast<size_t>(tile.width));
    std::vector<uint64_t> beaters(static_cast<size_t>(words_for(tile.width)));
    const auto note = [&](Index lane, Index row) {
      records[static_cast<size_t>(lane)] = read_as<Bits>(tile.row(row).at(lane));
      out.set(lane, row);
      return true;
    };
    for (Index lane = 0; lane < tile.width; lane++) note(lane, 0);
    for (Index row = 1; row < tile.length(); row++) {
      tile.first_lane.kernels->mark_beaters(
          tile.row(row), reinterpret_cast<const std::byte*>(records.data()), goal, beaters.data());
      each_mark(beaters.data(), tile.width, true, [&](Index lane) { return note(lane, row); });
    }
    for (Index lane = 0; lane < tile.width && !goal.nan_wins; lane++) {
      if (is_nan(read_as<T>(records.data() + lane))) out.set(lane, kNotFound);
    }
  });
}

}  // namespace find1st
