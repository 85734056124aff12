// The first matches of one comparison in each lane of a batch.
#pragma once

#include <array>

#include "scan/batch.h"
#include "scan/matches.h"

namespace find1st {

// Searches lanes that are short and close together. All their elements are marked in one vector
// pass, as if they were one strip. Each lane then extracts its own bits, with no branch that
// depends on the data.
class ShortLanes {
 public:
  static bool suit(const Batch& batch) {
    const Index gap = std::abs(batch.lane_step);
    return extent_of(batch) < 64 && gap <= 64 * size_of(batch.first_lane.type) &&
           gap <= std::max<Index>(64, 2 * batch.length() * batch.first_lane.strip.gap());
  }

  ShortLanes(const Batch& batch, const Output& out)
      : size_(size_of(batch.first_lane.type)),
        reach_(extent_of(batch)),
        upwards_(batch.first_lane.strip.step > 0) {
    const Index stride = batch.first_lane.strip.gap() / size_;
    answers_[upwards_ ? 63 : 0] = kNotFound;
    for (Index index = 0; index < batch.length(); index++) {
      comb_ |= uint64_t{1} << (index * stride);
      const Index bit = upwards_ ? index * stride : reach_ - index * stride;
      answers_[static_cast<size_t>(bit)] = out.answer(index);
    }
  }

  void search(const Batch& batch, const Test& test, const Planes& planes) const {
    const Index pitch = std::abs(batch.lane_step) / size_;
    std::array<uint64_t, kBits / 64 + 1> words;
    batch.each_tile(
        (kBits - reach_) / pitch + 1, planes, [&](const Batch& tile, const Planes& out) {
          const Strip span{tile.first_lane.strip.ascending().first, size_,
                           (tile.width - 1) * pitch + reach_};
          (*tile.first_lane.kernels)[test.form].mark(span, test, words.data());
          words[static_cast<size_t>(words_for(span.count))] = 0;
          const auto distribute = out.count > 1 ? distributor<true>() : distributor<false>();
          (this->*distribute)(words.data(), pitch, tile.width, out);
        });
  }

 private:
  // The lanes are marked this many elements at a time, so that the mask stays in the cache.
  static constexpr Index kBits = 8192;

  // How many element slots a lane covers, from its first element to its last.
  static Index extent_of(const Batch& batch) {
    const Column& lane = batch.first_lane;
    return (lane.count() - 1) * (lane.strip.gap() / size_of(lane.type)) + 1;
  }

  using Distributor = void (ShortLanes::*)(const uint64_t*, Index, Index, Planes) const;

  template <bool kSeveral>
  [[nodiscard]] Distributor distributor() const {
    return upwards_ ? &ShortLanes::distribute<kSeveral, true>
                    : &ShortLanes::distribute<kSeveral, false>;
  }

  template <bool kSeveral, bool kUpwards>
  void distribute(const uint64_t* words, Index pitch, Index width, const Planes planes) const {
    const uint64_t comb = comb_;
    for (Index lane = 0, at = 0; lane < width; lane++, at += pitch) {
      uint64_t hits = bits_at(words, at) & comb;
      for (Index plane = 0; plane < (kSeveral ? planes.count : 1); plane++) {
        const int bit = kUpwards ? lowest_bit(hits | uint64_t{1} << 63) : highest_bit(hits * 2 + 1);
        planes.plane(plane).write(lane, answers_[static_cast<size_t>(bit)]);
        hits &= kUpwards ? hits - 1 : ~(uint64_t{1} << bit >> 1);
      }
    }
  }

  Index size_;
  Index reach_;
  bool upwards_;
  uint64_t comb_ = 0;                 // the bits of a lane's own elements
  std::array<double, 64> answers_{};  // by bit position; one spare position holds -1
};

FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE inline void several_in_each_lane(const Batch batch,
                                                                       const Test test,
                                                                       const Planes planes) {
  for (Index lane = 0; lane < batch.width; lane++) {
    Index found = 0;
    planes.first.write(lane, kNotFound);
    each_match(batch.lane(lane), test, [&](Index index) {
      planes.plane(found).set(lane, index);
      return ++found < planes.count;
    });
  }
}

// Writes each lane's first matches, one to each plane. A lane with no match gets -1 in the first
// plane.
FIND_1ST_OUT_OF_LINE inline void lane_matches(const Batch batch, const Test test,
                                              const Threading& threading, const Planes planes) {
  if (ShortLanes::suit(batch)) return ShortLanes(batch, planes.first).search(batch, test, planes);
  if (planes.count == 1) {
    const bool are_long = batch.length() * batch.first_lane.strip.gap() > threading.head;
    for (Index lane = 0; lane < batch.width; lane++) {
      const Column column = batch.lane(lane);
      planes.first.set(lane,
                       are_long ? first_match(column, test, threading) : first_match(column, test));
    }
    return;
  }
  several_in_each_lane(batch, test, planes);
}

}  // namespace find1st
