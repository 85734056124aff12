// Lanes with ranges of their own, searched across. Each step then belongs to only some of the
// lanes. A vector kernel finds those, by comparing the step with every lane's two edges.
#pragma once

#include <algorithm>
#include <vector>

#include "core/mask.h"
#include "program/operand.h"
#include "program/ranges.h"

namespace find1st {

class LaneRanges {
 public:
  // Reads the edges of `width` lanes from `first` on, and closes the lanes that have no rows.
  void read(const Ranges& ranges, Index first, Index width, uint64_t* open) {
    width_ = width;
    edges_.resize(static_cast<size_t>(2 * width));
    earliest_from_ = earliest_to_ = kMaxSafeInteger;
    latest_from_ = latest_to_ = -kMaxSafeInteger;
    for (Index i = 0; i < width; i++) {
      const Index from = ranges.from(first + i);
      const Index to = ranges.to(first + i);
      edges_[static_cast<size_t>(i)] = static_cast<double>(from);
      edges_[static_cast<size_t>(width + i)] = static_cast<double>(to);
      if (from >= to) {
        open[i / 64] &= ~(uint64_t{1} << (i % 64));
        continue;
      }
      earliest_from_ = std::min(earliest_from_, from);
      latest_from_ = std::max(latest_from_, from);
      earliest_to_ = std::min(earliest_to_, to);
      latest_to_ = std::max(latest_to_, to);
    }
  }

  // The steps that hold all the ranges.
  [[nodiscard]] Index from() const { return earliest_from_; }
  [[nodiscard]] Index to() const { return std::max(latest_to_, earliest_from_); }

  // Removes the hits of the lanes that have not begun by this step.
  void drop_early(const TypeKernels& doubles, Index step, uint64_t* hits) const {
    Words begun;
    if (step >= latest_from_) return;
    mark_reached(doubles, 0, step, begun.data());
    intersect(hits, begun.data(), width_);
  }

  // Closes the lanes that have ended by this step, and returns how many those are.
  Index close_ended(const TypeKernels& doubles, Index step, uint64_t* open) const {
    Words ended;
    if (step < earliest_to_) return 0;
    mark_reached(doubles, width_, step, ended.data());
    if (!intersect(ended.data(), open, width_)) return 0;
    for (Index i = 0; i < words_for(width_); i++) open[i] ^= ended[static_cast<size_t>(i)];
    return count_marks(ended.data(), width_);
  }

 private:
  void mark_reached(const TypeKernels& doubles, Index list, Index step, uint64_t* words) const {
    const Element limit = Element::of(static_cast<double>(step));
    const Strip edges{reinterpret_cast<const std::byte*>(edges_.data() + list), kSize<double>,
                      width_};
    doubles[Form::kAtMost].mark(edges, {Form::kAtMost, limit, limit}, words);
  }

  Index width_ = 0;
  std::vector<double> edges_;  // in steps: where each lane begins, and then where each ends
  Index earliest_from_ = 0;
  Index latest_from_ = 0;
  Index earliest_to_ = 0;
  Index latest_to_ = 0;
};

}  // namespace find1st
