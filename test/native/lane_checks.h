// The scans of a batch.
#pragma once

#include "scan/gather.h"
#include "scan/lane_extremes.h"
#include "trial.h"

namespace find1st::testing {

// Folds the column into rows or columns, which may overlap, as near to its page as they fit.
class LaneChecks {
 public:
  explicit LaneChecks(const Trial& trial) : trial_(trial) {
    Choices& choices = trial.choices;
    const Index count = trial.shape.count;
    length_ = 1 + choices.below(std::min<Index>(count, choices.flag() ? 6 : 140));
    const bool are_rows = choices.flag();
    Index stride = are_rows ? 1 : count / length_;
    Index gap = are_rows ? std::max<Index>(length_ - 1 + choices.below(4), 1) : 1;
    width_ = (count - 1 - (length_ - 1) * stride) / gap + 1;
    const Index span = (width_ - 1) * gap + (length_ - 1) * stride + 1;
    Index first = trial.shape.at_end ? count - span : 0;
    const auto maybe_reverse = [&](Index& step, Index steps) {
      if (!choices.flag()) return;
      first += step * steps;
      step = -step;
    };
    maybe_reverse(stride, length_ - 1);
    maybe_reverse(gap, width_ - 1);
    const Strip all = trial.column.strip.ascending();
    first_lane_ = {all.at(first), stride * all.step, length_};
    lane_step_ = gap * all.step;
  }

  void check() const {
    const Type type = trial_.shape.type;
    const Batch batch{{type, trial_.column.kernels, first_lane_}, lane_step_, width_};
    std::vector<double> extremes(static_cast<size_t>(width_), -2);
    std::vector<std::byte> copy(static_cast<size_t>(width_ * length_ * size_of(type)));
    lane_extremes(batch, trial_.goal, trial_.threading, output_to(extremes));
    gather(batch, copy.data());

    // A sample of them, and the last.
    for (Index lane = width_ - 1; lane >= 0; lane -= 1 + width_ / 40) {
      Values values;
      for (Index i = 0; i < length_; i++) {
        const std::byte* element = first_lane_.at(i) + lane * lane_step_;
        const std::byte* copied = copy.data() + (lane * length_ + i) * size_of(type);
        values.emplace_back(value_at(type, element));
        trial_.expect("gather", std::equal(element, element + size_of(type), copied));
      }
      trial_.expect("extremes by lane",
                    index_in(extremes, lane) ==
                        extreme_of(values, trial_.goal.greatest, trial_.goal.nan_wins));
    }
  }

 private:
  const Trial& trial_;
  Index length_;
  Index width_;
  Strip first_lane_{};
  Index lane_step_;
};

}  // namespace find1st::testing
