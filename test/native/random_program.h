// A random program: its code, and beside it what it means, row by row.
#pragma once

#include <deque>
#include <functional>

#include "arrays.h"
#include "program/reader.h"
#include "random_set.h"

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

  // The rows of a range, in the order of the search.
  using Order = std::function<std::vector<Index>(Index range)>;

  // `limits` has an element for each range.
  RandomProgram(const Trial& trial, const Rows& rows, const std::array<Array, 2>& arrays,
                const Array& limits, std::vector<Memory>& buffers, Order order)
      : trial_(trial),
        choices_(trial.choices),
        rows_(rows),
        arrays_(arrays),
        limits_(limits),
        buffers_(buffers),
        order_(std::move(order)) {
    meaning = node(choices_.flag() ? 0 : 2);
  }

  void append_to(Code& code) const {
    append(code, operand_count_);
    code.insert(code.end(), operands_.begin(), operands_.end());
    append(code, node_count_);
    code.insert(code.end(), nodes_.begin(), nodes_.end());
  }

  // After this, the meaning no longer holds.
  void spoil_automata() {
    for (RandomSet& set : sets_) set.spoil(choices_);
  }

  Meaning meaning;
  bool has_running_limit = false;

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
    low_ = low;
    high_ = low + count;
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
      if (row >= rows.length || row + shift < 0 || row + shift >= rows.length) return {};
      const Index index = range * rows.gap + (row + shift) * rows.pitch;
      const auto& value = array.values[static_cast<size_t>(index)];
      if (!value || !as_bits) return value;
      const Index bit = array.position_of(index);
      return (static_cast<int>(array.data().data[bit / 8]) >> bit % 8) & 1;
    };
  }

  Reader per_range() {
    const Array& array = limits_;
    low_ = 0;
    high_ = rows_.length;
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
    if (arrays_[0].column.type == Type::kUint8 && choices_.flag()) return sequence_set();
    switch (choices_.below(14)) {
      case 13:
      case 12: return sequence();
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
    const Type base_type = is_per_range ? limits_.column.type : other.column.type;
    const Scale scale = some_scale(array.column.type, base_type);
    const Reader base = running(limit, base_type);
    return [read, opcode, base, scale](Index range, Index row) {
      const auto x = read(range, row);
      const auto y = base(range, row);
      return x && y && passes(*x, opcode, scale(*y), 0);
    };
  }

  using Scale = std::function<Real(Real)>;

  Scale some_scale(Type subject, Type base) {
    const Index style = choices_.below(4);
    if (style < 2) {
      append(nodes_, Arithmetic::kNone);
      return [](Real y) { return y; };
    }
    if (style == 3 && is_64_bit(base) && subject == base) {
      const auto plus = static_cast<Real>(choices_.element(Type::kInt64).as<int64_t>());
      append(nodes_, Arithmetic::kExact);
      append_limit(plus);
      // A sum that this rounds is beyond every element.
      return [plus](Real y) { return y + plus; };
    }
    static constexpr std::array<double, 6> kFactors{1, 0.9, 1.1, -1, 0, 1e300};
    const double times = kFactors[static_cast<size_t>(choices_.below(kFactors.size()))];
    const auto plus = static_cast<double>(choices_.below(5) - 2);
    append(nodes_, Arithmetic::kDoubles, times, plus);
    return [times, plus](Real y) {
      const volatile double product = static_cast<double>(y) * times;
      return product + plus;
    };
  }

  // The element itself, or the extreme of those that the search of a range has passed.
  Reader running(const Reader& read, Type type) {
    const auto base = static_cast<Base>(choices_.flag() ? 0 : choices_.below(3));
    append(nodes_, base);
    if (base == Base::kElement) return read;
    const Element element = choices_.element(type);
    const Real carried =
        choices_.flag() ? value_at(type, reinterpret_cast<const std::byte*>(&element)) : kNan;
    append_limit(carried);
    std::vector<Values> records;
    for (Index range = 0; range < rows_.ranges; range++) {
      Values& before = records.emplace_back(static_cast<size_t>(rows_.length));
      Real record = carried;
      for (const Index row : order_(range)) {
        if (!std::isnan(record)) before[static_cast<size_t>(row)] = record;
        const auto y = read(range, row);
        if (y && !std::isnan(*y) && !(base == Base::kGreatest ? *y <= record : *y >= record))
          record = *y;
      }
    }
    has_running_limit = true;
    return [records, low = low_, high = high_](Index range, Index row) -> std::optional<Real> {
      if (row < low || row >= high) return {};
      return records[static_cast<size_t>(range)][static_cast<size_t>(row)];
    };
  }

  // Each of these two makes a random set, and lists its values in `members`.
  Memory hash_table(Type type, Values& members) {
    const FewValues few(choices_, type, 9);
    auto& bytes = tables_.emplace_back(KeyTable::kHeaderBytes + KeyTable::kKeyBytes * few.count());
    const Memory table{bytes.data(), static_cast<Index>(bytes.size())};
    table_in(table, type).add(few.column(), 0);
    for (Index i = 0; i < few.count(); i++) members.emplace_back(few[i]);
    return table;
  }

  Memory byte_set(Type type, Values& members) {
    auto& flags = tables_.emplace_back(size_t{ByteSet::kValues});
    for (Index left = choices_.below(choices_.flag() ? 4 : 200); left > 0; left--) {
      const std::byte member{choices_.byte()};
      flags[std::to_integer<size_t>(member)] = std::byte{1};
      members.emplace_back(value_at(type, &member));
    }
    return {flags.data(), ByteSet::kValues};
  }

  Meaning member() {
    append(nodes_, Instruction::kMember);
    const Array& array = some_array();
    const Reader read = shifted(array, some_shift());
    Values members;
    const Memory table = array.size() == 1 ? byte_set(array.column.type, members)
                                           : hash_table(array.column.type, members);
    const bool wanted = choices_.flag();
    append(nodes_, buffer(table), wanted);
    return [read, members, wanted](Index range, Index row) {
      const auto x = read(range, row);
      return x && (index_of(members, *x) != kNotFound) == wanted;
    };
  }

  // Some consecutive elements of the array itself, so that they occur in it, perhaps with one
  // changed.
  Meaning sequence() {
    append(nodes_, Instruction::kSequence);
    const Array& array = some_array();
    const Reader read = shifted(array, some_shift());
    const Index count = 1 + choices_.below(choices_.flag() ? 4 : kMaxSequence);
    const Index size = array.size();
    auto& bytes = tables_.emplace_back(static_cast<size_t>(count * size));
    const Index start = choices_.below(array.column.count());
    const Index changed = choices_.flag() ? choices_.below(count) : -1;
    const Element other = choices_.element(array.column.type);
    Values wanted;
    for (Index i = 0; i < count; i++) {
      const void* element = array.column.strip.at((start + i * rows_.pitch) % array.column.count());
      std::memcpy(bytes.data() + i * size, i == changed ? &other : element,
                  static_cast<size_t>(size));
      wanted.emplace_back(value_at(array.column.type, bytes.data() + i * size));
    }
    append(nodes_, buffer({bytes.data(), count * size}), count);
    for (int anchor = 0; anchor < 3; anchor++) append(nodes_, choices_.below(count));
    return [read, wanted](Index range, Index row) {
      for (const auto& value : wanted) {
        const auto x = read(range, row++);
        const bool is_same = x && value && (*x == *value || (std::isnan(*x) && std::isnan(*value)));
        if (!is_same) return false;
      }
      return true;
    };
  }

  template <class T>
  Index buffer_of(std::vector<T>& list) {
    return buffer(
        {reinterpret_cast<std::byte*>(list.data()), static_cast<Index>(list.size() * sizeof(T))});
  }

  Meaning sequence_set() {
    append(nodes_, Instruction::kSequenceSet);
    const Reader read = shifted(arrays_[0], some_shift());
    RandomSet& set = sets_.emplace_back(choices_, arrays_[0], rows_.pitch);
    for (std::vector<int32_t>* list : {&set.nodes, &set.slots, &set.inner})
      append(nodes_, buffer_of(*list));
    append(nodes_, RandomSet::kMultiplier, set.folds_case, buffer_of(set.filter), set.widths[0],
           set.widths[1]);
    return [read, &set](Index range, Index row) {
      return std::any_of(set.words.begin(), set.words.end(), [&](const std::string& word) {
        Index next = row;
        return std::all_of(word.begin(), word.end(), [&](char wanted) {
          const auto x = read(range, next++);
          return x && set.folded(static_cast<uint8_t>(*x)) == wanted;
        });
      });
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
  Order order_;
  Index low_ = 0;  // the rows that the latest operand has
  Index high_ = 0;
  std::deque<std::vector<std::byte>> tables_;
  std::deque<RandomSet> sets_;
  Code operands_;
  Code nodes_;
  Index operand_count_ = 0;
  Index node_count_ = 0;
};

}  // namespace find1st::testing
