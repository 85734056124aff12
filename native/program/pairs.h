// Compares two columns, element by element. The kernels compare like with like, so columns that
// differ in type or step are first widened to doubles.
#pragma once

#include <algorithm>
#include <array>

#include "core/mask.h"
#include "scan/column.h"

namespace find1st {

// This many rows are widened at a time, so that the tiles stay in the fastest cache.
constexpr Index kTile = 512;
using Tile = std::array<double, kTile>;

inline Strip strip_of(const Tile& tile, Index count) {
  return {reinterpret_cast<const std::byte*>(tile.data()), kSize<double>, count};
}

inline bool is_dense_doubles(const Column& column) {
  return column.type == Type::kFloat64 && column.strip.step == kSize<double>;
}

// The elements as consecutive doubles: in place if they are that already, and otherwise converted
// into the tile.
inline Strip widened(const Column& part, Tile& tile) {
  if (is_dense_doubles(part)) return part.strip;
  part.kernels->to_doubles(part.strip, tile.data());
  return strip_of(tile, part.count());
}

inline bool is_64_bit(Type type) { return type == Type::kInt64 || type == Type::kUint64; }

// Each element minus its nearest double, which is 0 except for 64-bit integers. It decides between
// elements whose doubles are equal.
inline Strip remainders(const Column& part, Tile& tile) {
  const auto rest_of = [](auto value) {
    // Both parts are exact, and the second is the smaller, so their sum's error is exact too.
    const auto high = static_cast<double>(value & ~decltype(value){0x7ff});
    const auto low = static_cast<double>(value & 0x7ff);
    return low - ((high + low) - high);
  };
  for (Index i = 0; i < part.count(); i++) {
    const std::byte* at = part.strip.at(i);
    tile[static_cast<size_t>(i)] = part.type == Type::kInt64    ? rest_of(read_as<int64_t>(at))
                                   : part.type == Type::kUint64 ? rest_of(read_as<uint64_t>(at))
                                                                : 0;
  }
  return strip_of(tile, part.count());
}

inline bool relate_alike(const TypeKernels& kernels, const Strip& a, const Strip& b,
                         Relation relation, uint64_t* words) {
  if (relation == Relation::kGreater) return kernels.mark_greater(a, b.first, words);
  if (relation == Relation::kEqual) return kernels.mark_equal(a, b.first, words);
  if (kernels.mark_at_least != nullptr) return kernels.mark_at_least(a, b.first, words);
  kernels.mark_greater(b, a.first, words);
  return complement(words, a.count);
}

FIND_1ST_OUT_OF_LINE inline void relate_widened(const Column& a, const Column& b, Relation relation,
                                                const TypeKernels& doubles, uint64_t* words) {
  Tile left;
  Tile right;
  for (Index from = 0; from < a.count(); from += kTile, words += kTile / 64) {
    const Column x = a.slice(from, kTile);
    const Column y = b.slice(from, kTile);
    const Strip near_x = widened(x, left);
    const Strip near_y = widened(y, right);
    relate_alike(doubles, near_x, near_y, relation, words);
    if (!is_64_bit(a.type) && !is_64_bit(b.type)) continue;
    std::array<uint64_t, kTile / 64> ties;
    std::array<uint64_t, kTile / 64> by_rest;
    if (!doubles.mark_equal(near_x, near_y.first, ties.data())) continue;
    relate_alike(doubles, remainders(x, left), remainders(y, right), relation, by_rest.data());
    for (size_t i = 0; i < static_cast<size_t>(words_for(x.count())); i++) {
      words[i] = (words[i] & ~ties[i]) | (by_rest[i] & ties[i]);
    }
  }
}

// The columns are equally long, and `opcode` has one limit. `doubles` are the kernels for Float64.
// Returns whether it marked a row.
inline bool relate(const Column& column, Opcode opcode, const Column& limits,
                   const TypeKernels& doubles, uint64_t* words) {
  const Relation relation =
      opcode == Opcode::kLess || opcode == Opcode::kGreater     ? Relation::kGreater
      : opcode == Opcode::kAtMost || opcode == Opcode::kAtLeast ? Relation::kAtLeast
                                                                : Relation::kEqual;
  const Column& a = opcode < Opcode::kEqual ? limits : column;
  const Column& b = opcode < Opcode::kEqual ? column : limits;
  bool is_any = false;
  if (a.type == b.type && a.strip.step == b.strip.step) {
    is_any = relate_alike(*a.kernels, a.strip, b.strip, relation, words);
  } else {
    relate_widened(a, b, relation, doubles, words);
    is_any = has_marks(words, column.count());
  }
  return opcode == Opcode::kNotEqual ? complement(words, column.count()) : is_any;
}

}  // namespace find1st
