// Compares a column with limits that are worked out from another: `base * times + plus`.
#pragma once

#include <algorithm>
#include <cmath>

#include "program/pairs.h"

namespace find1st {

// The codes of lib/addon/protocol.ts.
enum class Arithmetic : uint8_t { kNone, kDoubles, kExact };

struct Scaling {
  Arithmetic arithmetic;
  double times;
  double plus;
  int64_t whole;  // `plus` as an integer, for kExact
};

// Corrects the marks of the rows in which `base + whole` overflowed. There the true limit is beyond
// every element.
FIND_1ST_OUT_OF_LINE inline void mend_wrapped(const Column& bases, Opcode opcode, int64_t whole,
                                              uint64_t* words) {
  const bool matches = opcode == Opcode::kNotEqual ||
                       (whole > 0 ? opcode < Opcode::kEqual : opcode > Opcode::kEqual);
  for (Index i = 0; i < bases.count(); i++) {
    const auto bits = read_as<int64_t>(bases.strip.at(i));
    const int64_t rank = bases.type == Type::kInt64 ? bits : bits ^ INT64_MIN;
    if (whole > 0 ? rank <= INT64_MAX - whole : rank >= INT64_MIN - whole) continue;
    const uint64_t bit = uint64_t{1} << (i & 63);
    words[i >> 6] = matches ? words[i >> 6] | bit : words[i >> 6] & ~bit;
  }
}

// `relate_scaled` for every type but 64-bit integers. A double holds each such element exactly.
inline bool relate_as_doubles(const Column& column, Opcode opcode, const Column& bases,
                              const Scaling& scaling, const TypeKernels& doubles, uint64_t* words) {
  const MarkScaled mark =
      doubles.mark_scaled[static_cast<size_t>(opcode) - static_cast<size_t>(Opcode::kLess)];
  const Index length = is_dense_doubles(column) && is_dense_doubles(bases) ? column.count() : kTile;
  alignas(64) Tile elements;
  alignas(64) Tile limits;
  bool is_any = false;
  for (Index from = 0; from < column.count(); from += length) {
    is_any |= mark(widened(column.slice(from, length), elements),
                   widened(bases.slice(from, length), limits).first, scaling.times, scaling.plus,
                   words + from / 64);
  }
  return is_any;
}

// Does what `relate` does, with the limits computed from `bases`. For 64-bit integers, the limits
// are written out a tile at a time, so that `relate` can compare them exactly.
FIND_1ST_OUT_OF_LINE inline bool relate_scaled(const Column& column, Opcode opcode,
                                               const Column& bases, const Scaling& scaling,
                                               const TypeKernels& doubles, uint64_t* words) {
  if (scaling.arithmetic == Arithmetic::kNone) return relate(column, opcode, bases, doubles, words);
  if (!is_64_bit(column.type))
    return relate_as_doubles(column, opcode, bases, scaling, doubles, words);
  alignas(64) Tile tile;
  bool is_any = false;
  for (Index from = 0; from < column.count(); from += kTile) {
    const Column part = column.slice(from, kTile);
    const Column some = bases.slice(from, kTile);
    const Strip limits = strip_of(tile, part.count());
    uint64_t* marks = words + from / 64;
    if (scaling.arithmetic == Arithmetic::kDoubles) {
      doubles.scale(widened(some, tile), scaling.times, scaling.plus, tile.data());
      is_any |= relate(part, opcode, {Type::kFloat64, &doubles, limits}, doubles, marks);
      continue;
    }
    const bool wraps = some.kernels->add(some.strip, scaling.whole, tile.data());
    is_any |= relate(part, opcode, {some.type, some.kernels, limits}, doubles, marks);
    if (wraps) mend_wrapped(some, opcode, scaling.whole, marks);
    is_any |= wraps && has_marks(marks, part.count());
  }
  return is_any && has_marks(words, column.count());
}

// The doubles from `low` to `high`.
struct Extent {
  double low;
  double high;
};

// Whether some element within `elements` could pass `opcode` against the limit of some base within
// `bases`. With `is_rounded`, the extents were rounded from 64-bit integers, so they get a margin.
inline bool may_relate(Extent elements, Opcode opcode, Extent bases, const Scaling& scaling,
                       bool is_rounded) {
  Extent limits = bases;
  if (scaling.arithmetic != Arithmetic::kNone) {
    // Rounding keeps the order, so the limits lie between those of the two ends.
    const double one = bases.low * scaling.times + scaling.plus;
    const double other = bases.high * scaling.times + scaling.plus;
    if (std::isnan(one) || std::isnan(other)) return true;
    limits = {std::min(one, other), std::max(one, other)};
  }
  if (is_rounded) {
    const double size = std::abs(bases.low) + std::abs(bases.high) + std::abs(scaling.plus) +
                        std::abs(limits.low) + std::abs(limits.high);
    if (std::isinf(size)) return true;
    limits = {limits.low - size * 0x1p-50, limits.high + size * 0x1p-50};
  }
  switch (opcode) {
    case Opcode::kLess: return elements.low < limits.high;
    case Opcode::kAtMost: return elements.low <= limits.high;
    case Opcode::kAtLeast: return elements.high >= limits.low;
    case Opcode::kGreater: return elements.high > limits.low;
    case Opcode::kEqual: return elements.low <= limits.high && elements.high >= limits.low;
    default: return true;
  }
}

}  // namespace find1st
