// A summary of the column, and queries with it, without it, and with one of junk.
#pragma once

#include "scan/queries.h"
#include "scan/summarise.h"
#include "trial.h"

namespace find1st::testing {

class SummaryChecks {
 public:
  explicit SummaryChecks(const Trial& trial)
      : trial_(trial),
        cut_(trial.choices.below(trial.shape.count)),
        junk_(trial.choices.byte()),
        forward_(trial.choices.flag()) {
    Choices& choices = trial.choices;
    const bool is_usable = trial.opcode != Opcode::kNotEqual && trial.opcode != Opcode::kNotInRange;
    opcode_ = is_usable ? trial.opcode : Opcode::kOutside;
    for (size_t k = 0; k < kCount; k++) {
      limits_[k] = static_cast<double>(k % 2 == 0 ? trial.limit : trial.upper);
      limits_[kCount + k] = static_cast<double>(trial.upper);
      // Some reach outside the column.
      const Index from = k == 0 ? -3 : choices.below(trial.shape.count);
      const Index to = k < 2 ? trial.shape.count + 3 : choices.below(trial.shape.count + 1);
      ranges_[k] = static_cast<double>(from);
      ranges_[kCount + k] = static_cast<double>(to);
      answers_[k] = kNotFound;
      for (Index i = std::max<Index>(from, 0); i < std::min(to, trial.shape.count); i++) {
        const auto& x = trial.values[static_cast<size_t>(i)];
        if (!x || !passes(*x, opcode_, limits_[k], limits_[kCount + k])) continue;
        answers_[k] = static_cast<double>(i);
        if (forward_) break;
      }
    }
  }

  void check() const {
    static const Guarded kMemory(Trial::kMaxBytes);
    const Column& column = trial_.column;
    const Index size = size_of(column.type);
    Summary summary = Summary::over(column.count());
    const Index bytes = summary.entries * size;
    std::byte* lows = kMemory.place(2 * bytes, trial_.shape.at_end);
    summary.lows = lows;
    summary.highs = lows + bytes;
    std::memset(lows, junk_, static_cast<size_t>(2 * bytes));
    const auto with_junk = answers_by(summary);
    for (size_t k = 0; k < kCount; k++) {
      if (with_junk[k] < 0) continue;
      const auto& x = trial_.values[static_cast<size_t>(with_junk[k])];
      trial_.expect("a stale summary gives a match",
                    x && passes(*x, opcode_, limits_[k], limits_[kCount + k]));
    }

    std::vector<std::byte> nans(static_cast<size_t>(summary.entries));
    Index count = column.count();
    for (size_t level = 1; level <= static_cast<size_t>(summary.levels); level++) {
      const Bounds out =
          bounds_from({lows, lows + bytes, nans.data()}, summary.starts[level], size);
      if (level == 1) {
        // In two parts, as for Arrow's chunks.
        summarise(column.slice(0, cut_), 0, out);
        summarise(column.slice(cut_), cut_ % kFanOut, bounds_from(out, cut_ / kFanOut, size));
        check_nans(out.nans);
      } else {
        const std::byte* below = lows + summary.starts[level - 1] * size;
        summarise({column.type, column.kernels, {below, size, count}}, 0,
                  {out.lows, nullptr, nullptr});
        summarise({column.type, column.kernels, {below + bytes, size, count}}, 0,
                  {nullptr, out.highs, nullptr});
      }
      count = (count - 1) / kFanOut + 1;
    }
    trial_.expect("queries by a summary", answers_by(summary) == answers_);
    trial_.expect("queries by scans", answers_by({}) == answers_);
  }

 private:
  static constexpr size_t kCount = 4;
  using Answers = std::array<double, kCount>;

  void check_nans(const std::byte* nans) const {
    std::vector<std::byte> wanted((trial_.values.size() - 1) / kFanOut + 1);
    for (const Index i : indices_where(trial_.values, [](Real x) { return std::isnan(x); })) {
      wanted[static_cast<size_t>(i / kFanOut)] = std::byte{1};
    }
    trial_.expect("blocks with a NaN", std::equal(wanted.begin(), wanted.end(), nans));
  }

  [[nodiscard]] Answers answers_by(const Summary& summary) const {
    const auto run_of = [](const auto& numbers) {
      return Run{reinterpret_cast<const std::byte*>(numbers.data()), kSize<double>, 2 * kCount};
    };
    Answers answers{};
    Index budget = INT32_MAX;
    answer_all(trial_.column, summary,
               {opcode_, forward_, {Type::kFloat64, nullptr, run_of(limits_)}, run_of(ranges_)},
               trial_.sharing, budget,
               {reinterpret_cast<std::byte*>(answers.data()), kSize<double>});
    return answers;
  }

  const Trial& trial_;
  Index cut_;
  uint8_t junk_;
  bool forward_;
  Opcode opcode_;
  std::array<double, 2 * kCount> limits_{};
  std::array<double, 2 * kCount> ranges_{};
  Answers answers_{};
};

}  // namespace find1st::testing
