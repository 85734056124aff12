// Searches many lanes that lie side by side, such as the columns of a row-major matrix. Going down
// each lane would use one element of every cache line, so these go across them, row by row.
#pragma once

#include <algorithm>
#include <vector>

#include "scan/batch.h"
#include "scan/matches.h"

namespace find1st {

// So many lanes at a time, so that what is kept for each stays in cache.
constexpr Index kAcrossTile = 8192;

// Writes the rows of each lane's first matches, one in each plane.
inline void matches_across(const Batch& tile, const Test& test, const Planes& planes) {
  planes.clear(tile.width);
  const Index rows = tile.length();
  const auto word_count = static_cast<size_t>(words_for(tile.width));
  std::vector<uint64_t> hits(word_count);
  std::vector<uint64_t> open(word_count, ~uint64_t{0});
  open.back() >>= -tile.width & 63;
  std::vector<Index> found(static_cast<size_t>(tile.width));
  Index open_lanes = tile.width;

  const auto note = [&](Index lane, Index row) {
    Index& count = found[static_cast<size_t>(lane)];
    planes.plane(count).set(lane, row);
    return ++count < planes.count;
  };

  // A lane by itself costs about as much a row as this many bytes of the whole row do.
  constexpr Index kLaneCost = 512;
  Index row = 0;
  for (; row < rows && open_lanes * kLaneCost > std::min<Index>(tile.lane_step, 64) * tile.width;
       row++) {
    (*tile.first_lane.kernels)[test.form].mark(tile.row(row), test, hits.data());
    for (size_t i = 0; i < word_count; i++) hits[i] &= open[i];
    each_mark(hits.data(), tile.width, true, [&](Index lane) {
      if (note(lane, row)) return true;
      open[static_cast<size_t>(lane / 64)] ^= uint64_t{1} << (lane % 64);
      open_lanes--;
      return true;
    });
  }
  if (row == rows) return;
  each_mark(open.data(), tile.width, true, [&](Index lane) {
    for (Index from = row; from < rows; from++) {
      const Index gap = first_match(tile.lane(lane).slice(from), test);
      from += gap;
      if (gap == kNotFound || !note(lane, from)) break;
    }
    return true;
  });
}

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
