// The masks: of a comparison, of two columns, and of a set.
#pragma once

#include "scan/pairs.h"
#include "scan/value_table.h"
#include "trial.h"

namespace find1st::testing {

class MarkChecks {
 public:
  // The second column has any type, direction and nulls, and lies against a page of its own.
  explicit MarkChecks(const Trial& trial)
      : trial_(trial),
        at_(trial.choices.below(70)),
        members_(trial.choices, trial.shape.type, kFewValues),
        wanted_(trial.choices.flag()) {
    static const Guarded kData(Trial::kMaxBytes * 8);
    static const Guarded kBits(Trial::kMaxBytes);
    Choices& choices = trial.choices;
    const Index count = trial.shape.count;
    const Column few = members_.column();
    const Index size = size_of(few.type);
    std::byte* data = kData.place(count * size, trial.shape.at_end);
    for (Index i = 0; i < count; i++) {
      const bool copies = few.type == trial.shape.type && i % 3 == 0;
      std::memcpy(data + i * size, copies ? trial.column.run.at(i) : few.run.at(i % few.count()),
                  static_cast<size_t>(size));
    }
    other_ = {few.type, nullptr, {data, size, count}};
    if (choices.flag()) {
      const Index bytes = (count + 7) / 8;
      std::byte* bits = kBits.place(bytes, trial.shape.at_end);
      std::memset(bits, choices.byte(), static_cast<size_t>(bytes));
      other_.valid = {bits, bytes};
    }
    if (choices.flag()) other_ = other_.reversed();
    opcode_ = static_cast<Opcode>(choices.below(6) - 2);

    for (Index i = 0; i < count; i++) {
      const auto& x = trial.values[static_cast<size_t>(i)];
      if (!x) continue;
      const Real y = value_at(few.type, other_.run.at(i));
      if (!other_.is_null(i) && passes(*x, opcode_, y, y)) paired_.push_back(i);
    }
    Values members;
    for (Index i = 0; i < members_.count(); i++) members.emplace_back(members_[i]);
    among_ = indices_where(trial.values,
                           [&](Real x) { return (index_of(members, x) != kNotFound) == wanted_; });
  }

  void check(const Backend& backend, const std::vector<Index>& matches) const {
    const Column& column = trial_.column;
    Column other = other_;
    other.kernels = &backend[other.type];
    expect("marks", matches,
           [&](const Mask& mask) { return mark_matches(column, trial_.test, mask); });
    expect("marks of a few values", among_,
           [&](const Mask& mask) { return mark_among(column, members_.column(), wanted_, mask); });
    expect("marks of pairs", paired_, [&](const Mask& mask) {
      return mark_against(column, opcode_, other, backend[Type::kFloat64], mask);
    });
  }

  // No kernel has a part in this.
  void check_table() const {
    std::vector<uint64_t> words(static_cast<size_t>(ValueTable::kHeader + members_.count() + 1));
    const ValueTable table(reinterpret_cast<std::byte*>(words.data()),
                           static_cast<Index>(words.size()));
    table.add(trial_.shape.type, members_.column());
    expect("marks of members", among_,
           [&](const Mask& mask) { return table.mark(trial_.column, wanted_, mask); });
  }

 private:
  template <class Mark>
  void expect(const char* what, const std::vector<Index>& indices, Mark mark) const {
    std::vector<uint32_t> words(static_cast<size_t>((at_ + trial_.shape.count + 31) / 32));
    std::vector<uint32_t> wanted = words;
    for (const Index i : indices)
      wanted[static_cast<size_t>((at_ + i) / 32)] |= 1U << (at_ + i) % 32;
    const bool is_any = mark(Mask{reinterpret_cast<std::byte*>(words.data()), at_});
    trial_.expect(what, words == wanted && is_any == !indices.empty());
  }

  const Trial& trial_;
  Index at_;
  FewValues members_;
  bool wanted_;
  std::vector<Index> among_;
  Column other_{};
  Opcode opcode_;
  std::vector<Index> paired_;
};

}  // namespace find1st::testing
