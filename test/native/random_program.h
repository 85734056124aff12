// A random program: its code, and beside it what it means, row by row.
#pragma once

#include <deque>
#include <functional>

#include "arrays.h"
#include "program/reader.h"

namespace find1st::testing {

using Code = std::vector<double>;

template <class... Numbers>
void append(Code& code, Numbers... numbers) {
  (code.push_back(static_cast<double>(numbers)), ...);
}

// Row `r` of range `k` is element `k * gap + r * pitch` of an array.
struct Rows {
  Index ranges;
  Index length;
  Index gap;
  Index pitch;
};

class RandomProgram {
 public:
  using Meaning = std::function<bool(Index range, Index row)>;

  // `limits` has an element for each range.
  RandomProgram(const Trial& trial, const Rows& rows, const std::array<Array, 2>& arrays,
                const Array& limits, std::vector<Memory>& buffers)
      : trial_(trial),
        choices_(trial.choices),
        rows_(rows),
        arrays_(arrays),
        limits_(limits),
        buffers_(buffers) {
    meaning = node(choices_.flag() ? 0 : 2);
  }

  void append_to(Code& code) const {
    append(code, operand_count_);
    code.insert(code.end(), operands_.begin(), operands_.end());
    append(code, node_count_);
    code.insert(code.end(), nodes_.begin(), nodes_.end());
  }

  Meaning meaning;

 private:
  using Reader = std::function<std::optional<Real>(Index range, Index row)>;

  Index buffer(const Memory& memory) {
    buffers_.push_back(memory);
    return static_cast<Index>(buffers_.size()) - 1;
  }

  void append_validity(const Array& array) {
    if (!array.column.valid.present()) return append(operands_, -1);
    append(operands_, buffer(array.validity()), array.column.valid_at - array.position_of(0));
  }

  // Each of these appends an operand, and its number to the instruction.
  Reader shifted(const Array& array, Index shift, bool as_bits = false) {
    const Index low = std::max<Index>(-shift, 0);
    const Index count = std::max<Index>(std::min(rows_.length, rows_.length - shift) - low, 0);
    const Index step = array.column.strip.step / array.size();
    append(operands_, as_bits ? RequestReader::kBitType : static_cast<Index>(array.column.type),
           buffer(array.data()), count == 0 ? 0 : array.position_of((low + shift) * rows_.pitch),
           rows_.pitch * step, rows_.gap * step, low, count);
    append_validity(array);
    if (rows_.gap == 0 && !as_bits && choices_.flag())
      append(operands_, buffer(array.summary), rows_.length, shift);
    else append(operands_, -1);
    append(nodes_, operand_count_++);
    return [&array, shift, as_bits, rows = rows_](Index range, Index row) -> std::optional<Real> {
      if (row + shift < 0 || row + shift >= rows.length) return {};
      const Index index = range * rows.gap + (row + shift) * rows.pitch;
      const auto& value = array.values[static_cast<size_t>(index)];
      if (!value || !as_bits) return value;
      const Index bit = array.position_of(index);
      return (static_cast<int>(array.data().data[bit / 8]) >> bit % 8) & 1;
    };
  }

  Reader per_range() {
    const Array& array = limits_;
    append(operands_, array.column.type, buffer(array.data()), array.position_of(0), 0,
           array.column.strip.step / array.size(), 0, rows_.length);
    append_validity(array);
    append(operands_, -1);
    append(nodes_, operand_count_++);
    return [&array](Index range, Index) { return array.values[static_cast<size_t>(range)]; };
  }

  const Array& some_array() { return arrays_[choices_.below(4) == 3 ? 1 : 0]; }
  Index some_shift() {
    return choices_.flag() ? 0 : choices_.flag() ? -1 : choices_.below(141) - 70;
  }

  void append_limit(Real limit) {
    const auto nearest = static_cast<double>(limit);
    append(nodes_, nearest, std::isfinite(limit) ? limit - nearest : 0);
  }

  Meaning node(int depth) {
    node_count_++;
    if (depth == 0 || choices_.below(4) == 3) return leaf();
    const bool is_any = choices_.flag();
    std::vector<Meaning> parts(static_cast<size_t>(1 + choices_.below(3)));
    append(nodes_, is_any ? Instruction::kAny : Instruction::kAll, parts.size());
    for (Meaning& part : parts) part = node(depth - 1);
    return [parts, is_any](Index range, Index row) {
      for (const Meaning& part : parts) {
        if (part(range, row) == is_any) return is_any;
      }
      return !is_any;
    };
  }

  Meaning leaf() {
    switch (choices_.below(12)) {
      case 11: append(nodes_, Instruction::kMaybe); return [](Index, Index) { return true; };
      case 10: return null();
      case 9: return bits();
      case 8: return member();
      case 7:
      case 6: return pair(false);
      case 5:
      case 4: return pair(true);
      default: return compare();
    }
  }

  Meaning compare() {
    append(nodes_, Instruction::kCompare);
    const Array& array = some_array();
    const Reader read = shifted(array, some_shift());
    const auto opcode =
        choices_.flag() ? trial_.opcode : static_cast<Opcode>(choices_.below(11) - 2);
    append(nodes_, opcode);
    append_limit(trial_.limit);
    if (opcode >= Opcode::kRange) append_limit(trial_.upper);
    return [read, opcode, &trial = trial_](Index range, Index row) {
      const auto x = read(range, row);
      return x && passes(*x, opcode, trial.limit, trial.upper);
    };
  }

  Meaning pair(bool is_per_range) {
    append(nodes_, Instruction::kPair);
    const Array& array = some_array();
    const Reader read = shifted(array, some_shift());
    const auto opcode = static_cast<Opcode>(choices_.below(6) - 2);
    append(nodes_, opcode);
    const Array& other = arrays_[choices_.flag() ? 1 : 0];
    const Reader limit = is_per_range ? per_range() : shifted(other, some_shift());
    return [read, opcode, limit](Index range, Index row) {
      const auto x = read(range, row);
      const auto y = limit(range, row);
      return x && y && passes(*x, opcode, *y, *y);
    };
  }

  Meaning member() {
    append(nodes_, Instruction::kMember);
    const Array& array = some_array();
    const Reader read = shifted(array, some_shift());
    const FewValues few(choices_, array.column.type, 9);
    auto& bytes = tables_.emplace_back(KeyTable::kHeaderBytes + KeyTable::kKeyBytes * few.count());
    const Memory table{bytes.data(), static_cast<Index>(bytes.size())};
    table_in(table, array.column.type).add(few.column(), 0);
    const bool wanted = choices_.flag();
    append(nodes_, buffer(table), wanted);
    Values members;
    for (Index i = 0; i < few.count(); i++) members.emplace_back(few[i]);
    return [read, members, wanted](Index range, Index row) {
      const auto x = read(range, row);
      return x && (index_of(members, *x) != kNotFound) == wanted;
    };
  }

  Meaning bits() {
    append(nodes_, Instruction::kBits);
    const Array& array = some_array();
    const Reader read = shifted(array, some_shift(), true);
    const bool on_true = choices_.flag();
    const bool on_false = choices_.flag();
    append(nodes_, on_true, on_false);
    return [read, on_true, on_false](Index range, Index row) {
      const auto x = read(range, row);
      return x && (*x == 1 ? on_true : on_false);
    };
  }

  Meaning null() {
    append(nodes_, Instruction::kNull);
    const Reader read = shifted(some_array(), 0);
    return [read](Index range, Index row) { return !read(range, row); };
  }

  const Trial& trial_;
  Choices& choices_;
  Rows rows_;
  const std::array<Array, 2>& arrays_;
  const Array& limits_;
  std::vector<Memory>& buffers_;
  std::deque<std::vector<std::byte>> tables_;
  Code operands_;
  Code nodes_;
  Index operand_count_ = 0;
  Index node_count_ = 0;
};

}  // namespace find1st::testing
