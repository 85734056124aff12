// Runs a program over the short rows of a matrix, many rows at a time.
//
// Setting a lane up takes longer than reading a hundred elements. But where the lanes lie end to
// end, one pass of a kernel can mark dozens of them as if they were one long lane. A leaf such as
// "the row before" then also compares the first element of a lane with the last of the lane before,
// so those marks are cleared. Each lane finally takes its matches from its own part of the mask.
#pragma once

#include <algorithm>

#include "program/request.h"

namespace find1st {

class ShortRows {
 public:
  explicit ShortRows(const Request& request)
      : request_(request),
        program_(request.program),
        start_(request.ranges.start.at(0, request.ranges.length)),
        end_(request.ranges.end.at(0, request.ranges.length)) {
    const Node& last = program_.root().end()[-1];
    pitch_ = last.subject == nullptr ? 0 : last.subject->gap;
  }

  [[nodiscard]] bool suit() const {
    const Ranges& ranges = request_.ranges;
    const bool are_alike = ranges.start.is_fixed() && ranges.end.is_fixed() && start_ < end_;
    if (!are_alike || pitch_ < end_ - start_ || pitch_ > kLongestPitch) return false;
    if (request_.stretches.length > 0 || program_.per_range != nullptr) return false;
    const auto is_dense = [this](const Operand* operand) {
      return operand->stride == 1 && operand->gap == pitch_;
    };
    return std::all_of(&program_.root(), program_.root().end(), [&](const Node& node) {
      if (node.subject == nullptr) return node.instruction != Instruction::kMaybe;
      // A set's sequences differ in length, so it could not tell where a lane ends.
      if (node.instruction == Instruction::kSequenceSet) return false;
      return is_dense(node.subject) &&
             (node.instruction != Instruction::kPair || is_dense(node.pair.limit));
    });
  }

  FIND_1ST_OUT_OF_LINE void search() const {
    const Ranges& ranges = request_.ranges;
    // `bits_at` reads one word past the marks.
    std::array<uint64_t, kMaxSpan / 64 + 1> words{};
    for (Index first = ranges.first; first < ranges.count; first += kMaxSpan / pitch_) {
      const Index lanes = std::min(kMaxSpan / pitch_, ranges.count - first);
      const Planes planes = request_.planes.from(first);
      planes.first.clear(lanes);
      if (!mark_lanes(program_.root(), first, lanes, words.data())) continue;
      const auto write = planes.count == 1 && !ranges.direction.reverse ? &ShortRows::write_first
                                                                        : &ShortRows::write_matches;
      for (Index lane = 0; lane < lanes; lane++) (this->*write)(words.data(), lane, planes);
    }
  }

 private:
  // In a longer lane, stopping at the match saves more than the set-up costs.
  static constexpr Index kLongestPitch = 96;

  // Bit `lane * pitch_ + i` stands for row `start_ + i` of a lane.
  [[nodiscard]] Index bits_for(Index lanes) const { return (lanes - 1) * pitch_ + end_ - start_; }

  // Like `mark`, for so many lanes from `first` on.
  bool mark_lanes(const Node& node, Index first, Index lanes, uint64_t* words) const {
    if (node.subject != nullptr) return mark_lanes_of_leaf(node, first, lanes, words);
    const bool needs_all = node.instruction == Instruction::kAll;
    Words more;
    bool is_any = false;
    for (const Node* part = node.begin(); part != node.end(); part = part->end()) {
      if (!mark_lanes(*part, first, lanes, is_any ? more.data() : words)) {
        if (needs_all) return false;
      } else if (!is_any) is_any = true;
      else if (needs_all) intersect(words, more.data(), bits_for(lanes));
      else unite(words, more.data(), bits_for(lanes));
    }
    return is_any;
  }

  // Every element between the leaf's first row in the first lane, and its last row in the last
  // lane, lies inside the buffers that the reader has checked.
  bool mark_lanes_of_leaf(const Node& leaf, Index first, Index lanes, uint64_t* words) const {
    const Index from = std::max(leaf.low, start_);
    const Index rows = std::min(leaf.high, end_) - from;
    const Span span{first, from, (lanes - 1) * pitch_ + rows};
    if (rows <= 0 || !mark_elements(program_, leaf, span, words)) return false;
    if (rows == end_ - start_) return true;
    for (Index at = rows; at < span.count; at += pitch_) clear_marks(words, at, at + pitch_ - rows);
    place_marks(words, span.count, from - start_, bits_for(lanes));
    return true;
  }

  // Whether a lane has a match cannot be predicted, so nothing here branches on it.
  void write_first(const uint64_t* words, Index lane, const Planes& planes) const {
    const Index rows = end_ - start_;
    Index first = kNotFound;
    for (Index at = (rows - 1) & ~Index{63}; at >= 0; at -= 64) {
      const uint64_t word =
          bits_at(words, lane * pitch_ + at) & low_bits(std::min<Index>(rows - at, 64));
      const Index row = start_ + at + lowest_bit(word | uint64_t{1} << 63);
      first ^= (first ^ row) & -Index{word != 0};
    }
    planes.first.set(lane, first);
  }

  void write_matches(const uint64_t* words, Index lane, const Planes& planes) const {
    const Index low = lane * pitch_;
    const Index high = low + end_ - start_;
    const bool reverse = program_.direction.reverse;
    Index found = 0;
    for (Index i = 0, count = (high - 1) / 64 - low / 64 + 1; i < count; i++) {
      const Index at = reverse ? (high - 1) / 64 - i : low / 64 + i;
      uint64_t word = words[at] & bits_between(at, low, high);
      while (word != 0) {
        const int bit = reverse ? highest_bit(word) : lowest_bit(word);
        planes.plane(found).set(lane, 64 * at + bit - low + start_);
        if (++found == planes.count) return;
        word ^= uint64_t{1} << bit;
      }
    }
  }

  const Request& request_;
  const Program& program_;
  Index start_;
  Index end_;
  Index pitch_;  // from lane to lane, in every operand
};

}  // namespace find1st
