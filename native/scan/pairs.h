// Compares two columns, element by element. The kernels compare like with like, so columns that
// differ in type or step are first widened to doubles.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "scan/marks.h"

namespace find1st {

// A few elements, each as the nearest double and what is left over, which only 64-bit integers
// have.
struct Widened {
  static constexpr Index kMost = 512;
  std::array<double, kMost> nearest;
  std::array<double, kMost> rest;

  Widened(const Column& part, bool with_rest) {
    with_type(part.type, [&](auto element) { fill<decltype(element)>(part.run, with_rest); });
  }

 private:
  template <class T>
  void fill(const Run run, bool with_rest) {
    if (with_rest) rest.fill(0);
    FIND_1ST_UNROLL
    for (size_t i = 0; i < static_cast<size_t>(run.count); i++) {
      const T value = read_as<T>(run.at(static_cast<Index>(i)));
      if constexpr (std::is_integral_v<T> && sizeof(T) == 8) {
        // Both parts are exact, and the second is the smaller, so their sum's error is exact too.
        const auto high = static_cast<double>(value & ~T{0x7ff});
        const auto low = static_cast<double>(value & T{0x7ff});
        nearest[i] = high + low;
        rest[i] = low - (nearest[i] - high);
      } else {
        nearest[i] = Limit::of(value).number;
      }
    }
  }
};

inline void relate_widened(const Column& a, const Column& b, Relation relation,
                           const TypeKernels& doubles, uint64_t* words) {
  const auto is_long = [](Type type) { return type == Type::kInt64 || type == Type::kUint64; };
  const bool with_rest = is_long(a.type) || is_long(b.type);
  for (Index from = 0; from < a.count(); from += Widened::kMost, words += Widened::kMost / 64) {
    const Index count = std::min(Widened::kMost, a.count() - from);
    const Widened x(a.slice(from, count), with_rest);
    const Widened y(b.slice(from, count), with_rest);
    const auto relate = [&](const auto& left, const auto& right, Relation how, uint64_t* out) {
      const Run run{reinterpret_cast<const std::byte*>(left.data()), kSize<double>, count};
      doubles.mark_pairs(run, reinterpret_cast<const std::byte*>(right.data()), how, out);
    };
    relate(x.nearest, y.nearest, relation, words);
    if (!with_rest) continue;
    std::array<uint64_t, Widened::kMost / 64> ties;
    std::array<uint64_t, Widened::kMost / 64> by_rest;
    relate(x.nearest, y.nearest, Relation::kEqual, ties.data());
    relate(x.rest, y.rest, relation, by_rest.data());
    for (size_t i = 0; i < static_cast<size_t>(words_for(count)); i++) {
      words[i] = (words[i] & ~ties[i]) | (by_rest[i] & ties[i]);
    }
  }
}

// The columns are equally long, and `opcode` has one limit. `doubles` are the kernels for Float64.
inline bool mark_against(const Column& column, Opcode opcode, const Column& limits,
                         const TypeKernels& doubles, const Mask& mask) {
  const bool swaps = opcode < Opcode::kEqual;
  const Relation relation =
      opcode == Opcode::kLess || opcode == Opcode::kGreater     ? Relation::kGreater
      : opcode == Opcode::kAtMost || opcode == Opcode::kAtLeast ? Relation::kAtLeast
                                                                : Relation::kEqual;
  return mark_blocks(column, mask, [&](Index from, const Column& block, uint64_t* words) {
    const Column part = limits.slice(from, block.count());
    const Column other = column.run.step > 0 ? part : part.reversed();
    const Column& a = swaps ? other : block;
    const Column& b = swaps ? block : other;
    if (a.type == b.type && a.run.step == b.run.step) {
      a.kernels->mark_pairs(a.run, b.run.first, relation, words);
    } else {
      relate_widened(a, b, relation, doubles, words);
    }
    if (opcode == Opcode::kNotEqual) complement(words, block.count());
    drop_nulls(other, words);
  });
}

}  // namespace find1st
