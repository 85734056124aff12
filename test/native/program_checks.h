// A random program over random ranges: in every mode, with summaries of junk, and malformed.
#pragma once

#include <memory>
#include <numeric>

#include "program/execute.h"
#include "program/many/each_search.h"
#include "random_program.h"

namespace find1st::testing {

class ProgramChecks {
 public:
  explicit ProgramChecks(const Trial& trial)
      : trial_(trial),
        rows_(rows_for(trial)),
        arrays_{Array{trial.column, trial.values},
                another_array(trial, trial.shape.count, pages(0), pages(1))},
        limits_(another_array(trial, rows_.ranges, pages(2), pages(3))) {
    Choices& choices = trial.choices;
    arrays_[0].place_summary(pages(4), trial.shape.at_end);
    arrays_[1].place_summary(pages(5), trial.shape.at_end);
    cut_ = choices.below(trial.shape.count);
    reverse_ = choices.flag();
    most_ = choices.below(4) == 3 ? 2 + choices.below(9) : 1;
    stretch_ = choices.below(5) == 4 ? 1 + choices.below(choices.flag() ? 4 : 90) : 0;

    const Index places = most_ * rows_.ranges;
    buffers_.push_back({pages(6).place(8 * places, trial.shape.at_end), 8 * places});
    append(code_, rows_.ranges, 0, rows_.length, reverse_);
    const Index style = rows_.gap == 0 ? choices.below(3) : 2 * choices.below(2);
    append_edge(starts_, style, choices.flag() ? 0 : choices.below(rows_.length + 9) - 9);
    append_edge(ends_, choices.flag() ? style : 0,
                choices.flag() ? rows_.length : choices.below(70));
    append(code_, stretch_, 0, 1, 0, 0, most_, rows_.ranges, 0, 1);
    program_ = std::make_unique<RandomProgram>(trial, rows_, arrays_, limits_, buffers_,
                                               [this](Index range) { return order_of(range); });
    program_->append_to(code_);
    for (Index range = 0; range < rows_.ranges; range++) expected_.push_back(matches_in(range));
  }

  void check(const Backend& backend) {
    for (const Array& array : arrays_) array.summarise_with(backend, cut_);
    trial_.expect("a program's ranges", answers(backend, INT32_MAX) == expected_);
    trial_.expect("a program's ranges, on a small budget", answers(backend, 50) == expected_);

    const std::vector<Index>& first = expected_[0];
    RequestReader reader = reader_for(backend);
    Request request = reader.read();
    if (!program_->has_running_limit) request.threading = trial_.threading;
    trial_.expect("a program's one range",
                  search_one(request).count == static_cast<Index>(first.size()));
    const Index candidate = first_candidate(request);
    trial_.expect("a summary rules out no match",
                  first.empty() || (candidate != kNotFound &&
                                    (reverse_ ? candidate >= first[0] : candidate <= first[0])));

    if (!reverse_) check_marks(backend);

    const uint8_t junk = trial_.choices.byte();
    for (const Array& array : arrays_) {
      std::memset(array.summary.data, junk, static_cast<size_t>(array.summary.bytes));
    }
    // A running base trusts its summary, which is always the call's own.
    const auto with_junk = answers(backend, INT32_MAX);
    for (Index range = 0; range < rows_.ranges; range++) {
      for (const Index row : with_junk[static_cast<size_t>(range)]) {
        trial_.expect("a stale summary gives a match",
                      program_->has_running_limit || program_->meaning(range, row));
      }
    }
  }

  // It must be refused, or else stay inside its buffers and end. It may spoil the data.
  void check_malformed() {
    static constexpr std::array<double, 8> kOdd{
        -1,         0,          0.5,   0x1p31,
        0x1p53 - 1, 1 - 0x1p53, 1e300, std::numeric_limits<double>::quiet_NaN()};
    Choices& choices = trial_.choices;
    program_->spoil_automata();
    answers(usable_backends()[0], INT32_MAX);
    for (int round = 0; round < 4; round++) {
      const Code good = code_;
      for (Index changes = 1 + choices.below(2); changes > 0; changes--) {
        double& number =
            code_[static_cast<size_t>(choices.below(static_cast<Index>(code_.size())))];
        number = choices.flag() ? number + static_cast<double>(choices.below(5) - 2)
                                : kOdd[static_cast<size_t>(choices.below(kOdd.size()))];
      }
      if (choices.below(8) == 7) code_.pop_back();
      try {
        RequestReader reader = reader_for(usable_backends()[0]);
        const Request request = reader.read();
        // A request for countless rows that no operand has is slow, but not wrong.
        if (request.ranges.length < INT32_MAX) search_each(request, INT32_MAX);
        mark_one(request);
      } catch (const Refusal&) {  // NOLINT(bugprone-empty-catch): as it should be
      }
      code_ = good;
    }
  }

 private:
  static const Guarded& pages(size_t which) {
    static const std::deque<Guarded> kAll = [] {
      std::deque<Guarded> all;
      while (all.size() < 8) all.emplace_back(Trial::kMaxBytes * 8);
      return all;
    }();
    return kAll[which];
  }

  // The marks of the first range, in the least room that holds them.
  void check_marks(const Backend& backend) {
    const std::vector<Index> rows = order_of(0);
    if (rows.empty()) return;
    const Index lead = trial_.choices.below(64);
    const Index words = (lead + static_cast<Index>(rows.size()) + 63) / 64;
    std::byte* room = pages(7).place(8 * words, trial_.shape.at_end);
    std::memset(room, 0, static_cast<size_t>(8 * words));
    RequestReader reader = reader_for(backend);
    Request request = reader.read();
    request.planes = {{room, 8, lead - rows[0]}, words, 8};
    mark_one(request);
    bool are_right = true;
    for (Index bit = 0; bit < 64 * words; bit++) {
      const Index row = rows[0] + bit - lead;
      const bool is_set = (read_as<uint32_t>(room + 4 * (bit / 32)) >> bit % 32 & 1) != 0;
      are_right =
          are_right && is_set == (bit >= lead && row <= rows.back() && program_->meaning(0, row));
    }
    trial_.expect("a program's marks", are_right);
  }

  // Queries of the whole array, or else the rows or the columns of a matrix.
  static Rows rows_for(const Trial& trial) {
    Choices& choices = trial.choices;
    const Index count = trial.shape.count;
    if (choices.below(3) < 2)
      return {count > 600 || choices.flag() ? 1 : 1 + choices.below(40), count, 0, 1};
    const Index length = 1 + choices.below(std::min<Index>(count, choices.flag() ? 6 : 140));
    const Index lanes = count / length;
    return choices.flag() ? Rows{lanes, length, length, 1} : Rows{lanes, length, 1, lanes};
  }

  // `style` is the slope, or 2 for a list.
  void append_edge(Code& rows, Index style, Index base) {
    for (Index range = 0; range < rows_.ranges; range++) {
      append(rows, style == 2 ? trial_.choices.below(rows_.length + 6) - 3 : base + style * range);
    }
    if (style < 2) return append(code_, -1, base, style);
    append(code_, buffers_.size());
    buffers_.push_back({reinterpret_cast<std::byte*>(rows.data()), 8 * rows_.ranges});
  }

  [[nodiscard]] std::vector<Index> order_of(Index range) const {
    const auto edge = [&](const Code& rows) {
      return std::clamp<Index>(index_in(rows, range), 0, rows_.length);
    };
    const Index from = edge(starts_);
    const Index to = edge(ends_);
    std::vector<Index> rows(static_cast<size_t>(std::max<Index>(to - from, 0)));
    std::iota(rows.begin(), rows.end(), from);
    if (reverse_) std::reverse(rows.begin(), rows.end());
    return rows;
  }

  [[nodiscard]] std::vector<Index> matches_in(Index range) const {
    std::vector<Index> rows;
    Index streak = 0;
    for (const Index row : order_of(range)) {
      if (static_cast<Index>(rows.size()) == most_) break;
      streak = program_->meaning(range, row) ? streak + 1 : 0;
      if (stretch_ == 0 ? streak > 0 : streak == stretch_) rows.push_back(row);
    }
    return rows;
  }

  RequestReader reader_for(const Backend& backend) {
    return {{reinterpret_cast<std::byte*>(code_.data()), 8 * static_cast<Index>(code_.size())},
            {buffers_.data(), static_cast<Index>(buffers_.size())},
            backend};
  }

  std::vector<std::vector<Index>> answers(const Backend& backend, Index budget) {
    const Output out{buffers_[0].data, 8};
    for (Index at = 0; at < most_ * rows_.ranges; at++) out.write(at, at < rows_.ranges ? 7 : -1);
    RequestReader reader = reader_for(backend);
    Request request = reader.read();
    if (!program_->has_running_limit) request.threading = trial_.threading;
    while (request.ranges.first < rows_.ranges) request.ranges.first = search_each(request, budget);
    std::vector<std::vector<Index>> rows(static_cast<size_t>(rows_.ranges));
    for (Index at = 0; at < most_ * rows_.ranges; at++) {
      const auto row = static_cast<Index>(read_as<double>(out.first + 8 * at));
      if (row != kNotFound) rows[static_cast<size_t>(at % rows_.ranges)].push_back(row);
    }
    return rows;
  }

  const Trial& trial_;
  Rows rows_;
  std::array<Array, 2> arrays_;
  Array limits_;
  Index cut_;
  bool reverse_;
  Index most_;
  Index stretch_;
  Code starts_;
  Code ends_;
  Code code_;
  std::vector<Memory> buffers_;
  std::unique_ptr<RandomProgram> program_;
  std::vector<std::vector<Index>> expected_;
};

}  // namespace find1st::testing
