// Turns a comparison into a test in the element's own type, once, before the scan.
//
// The limit is never rounded to the element type. Instead, this works out which values of the type
// pass, as an interval of ranks (see core/rank.h). So `>= 2.5` on integers becomes `>= 3`, and `==
// 300` on bytes becomes "never". The interval then picks the cheapest kernel that can test it, and
// that kernel compares values of one type only.
#pragma once

#include <cstdint>
#include <limits>

#include "core/compiler.h"
#include "core/element.h"
#include "core/limit.h"
#include "core/rank.h"
#include "core/strip.h"

namespace find1st {

// The codes of lib/conditions/opcodes.ts.
enum class Opcode : int8_t {
  kLess = -2,
  kAtMost,
  kEqual,
  kAtLeast,
  kGreater,
  kNotEqual,
  kRange,
  kRangeOpenLow,
  kRangeOpenHigh,
  kRangeOpen,
  kOutside,
  kNotInRange,  // of a range from -upper to upper
};

inline bool has_open_low(Opcode opcode) {
  return opcode == Opcode::kGreater || opcode == Opcode::kRangeOpenLow ||
         opcode == Opcode::kRangeOpen;
}

inline bool has_open_high(Opcode opcode) {
  return opcode == Opcode::kLess || opcode == Opcode::kRangeOpenHigh ||
         opcode == Opcode::kRangeOpen;
}

inline bool has_one_bound(Opcode opcode) {
  return opcode != Opcode::kEqual && opcode <= Opcode::kGreater;
}

struct Comparison {
  Opcode opcode;
  Limit limit;
  Limit upper;  // for the opcodes from kRange on
};

// Which kernel runs: each but the first two names a functor of kernels/ops.h.
enum class Form : uint8_t {
  kNever,
  kAlways,
  kEqual,
  kNotInside,
  kMagnitudeNotInside,
  kAroundZero,
  kOutside,
  kAtMost,
  kAtLeast
};
constexpr int kFormCount = 9;

// Whether T has kernels for kAtMost and kAtLeast. They gain by taking the minimum or maximum of
// several vectors, for which most CPUs have no instruction on 64-bit integers or half floats.
template <class T>
constexpr bool kHasOneBoundForms =
    std::is_floating_point_v<T> || (std::is_integral_v<T> && sizeof(T) < 8);

struct Test {
  Form form;
  Element low;
  Element high;
};

// The values of T from one rank to another, both included.
template <class T>
struct Interval {
  int64_t low = kLowestRank<T>;
  int64_t high = kHighestRank<T>;
  bool emptied = false;

  [[nodiscard]] bool empty() const { return emptied || low > high; }
  [[nodiscard]] bool full() const {
    return !empty() && low == kLowestRank<T> && high == kHighestRank<T>;
  }

  [[nodiscard]] bool holds(T value) const {
    return !emptied && rank_of(value) >= low && rank_of(value) <= high;
  }

  Interval& from(const Limit& limit, bool open) {
    if (limit.is_nan()) return clear();
    const Place nearby = place<T>(limit);
    const bool keep = open ? nearby.side > 0 : nearby.side >= 0;
    if (!keep && nearby.rank == kHighestRank<T>) return clear();
    low = keep ? nearby.rank : nearby.rank + 1;
    return *this;
  }

  Interval& to(const Limit& limit, bool open) {
    if (limit.is_nan()) return clear();
    const Place nearby = place<T>(limit);
    const bool keep = open ? nearby.side < 0 : nearby.side <= 0;
    if (!keep && nearby.rank == kLowestRank<T>) return clear();
    high = keep ? nearby.rank : nearby.rank - 1;
    return *this;
  }

  // The test that passes the values in the interval. Where it can, it tests the bits of floats as
  // integers, which is faster.
  [[nodiscard]] Test inside() const {
    if (empty()) return test(Form::kNever);
    if constexpr (kIsFloat<T>) {
      if (low == -high) return bits_test(Form::kMagnitudeNotInside, twice(high) + 1, ~uint64_t{0});
      if (low != high && kHasOneBoundForms<T>) {
        if (low == kLowestRank<T>) return test(Form::kAtMost);
        if (high == kHighestRank<T>) return test(Form::kAtLeast);
      }
      if (low <= 0 && high >= 0) {
        return bits_test(Form::kAroundZero, bits_of(low - 1), bits_of(-high - 1));
      }
      if (high < 0 && low != high) return bits_inside(high, low);
    } else {
      if (full()) return test(Form::kAlways);
      if (kHasOneBoundForms<T> && low == kLowestRank<T>) return test(Form::kAtMost);
      if (kHasOneBoundForms<T> && high == kHighestRank<T>) return test(Form::kAtLeast);
    }
    return low == high ? test(Form::kEqual) : bits_inside(low, high);
  }

  // The test that passes all other values, and NaN. For floats, the interval must be one value or
  // be symmetric about zero.
  [[nodiscard]] Test not_inside() const {
    if (empty()) return test(Form::kAlways);
    if constexpr (kIsFloat<T>) {
      if (low == -high) return bits_test(Form::kMagnitudeNotInside, 0, twice(high));
    } else {
      if (full()) return test(Form::kNever);
    }
    return test(Form::kNotInside);
  }

  // The test that passes all other values, but not NaN.
  [[nodiscard]] Test outside() const {
    if (empty()) return Interval{}.inside();
    return kIsFloat<T> ? test(Form::kOutside) : not_inside();
  }

 private:
  Interval& clear() {
    emptied = true;
    return *this;
  }

  static uint64_t bits_of(int64_t rank) {
    return static_cast<uint64_t>(swap_bits_and_rank<T>(rank));
  }
  static uint64_t twice(int64_t rank) { return static_cast<uint64_t>(rank) * 2; }

  // Integer lanes wrap around, so the bits outside an interval are an interval too.
  static Test bits_inside(int64_t from, int64_t to) {
    return bits_test(Form::kNotInside, bits_of(to) + 1, bits_of(from) - 1);
  }

  static Test bits_test(Form form, uint64_t from, uint64_t to) {
    return {form, Element::of(static_cast<SignedOf<T>>(from)),
            Element::of(static_cast<SignedOf<T>>(to))};
  }

  [[nodiscard]] Test test(Form form) const {
    return {form, Element::of(from_rank<T>(low)), Element::of(from_rank<T>(high))};
  }
};

// The values that pass a comparison. For kNotEqual, kOutside and kNotInRange, the values that fail
// it.
template <class T>
Interval<T> interval_for(Opcode opcode, const Limit& limit, const Limit& upper) {
  Interval<T> values;
  // Nothing is below or above a NaN, so it bounds nothing.
  if (opcode == Opcode::kOutside) {
    if (!limit.is_nan()) values.from(limit, false);
    if (!upper.is_nan()) values.to(upper, false);
    return values;
  }
  if (opcode != Opcode::kLess && opcode != Opcode::kAtMost)
    values.from(limit, has_open_low(opcode));
  if (opcode != Opcode::kGreater && opcode != Opcode::kAtLeast) {
    values.to(opcode >= Opcode::kRange ? upper : limit, has_open_high(opcode));
  }
  return values;
}

template <class T>
Test test_for(const Comparison& comparison) {
  const auto& [opcode, limit, upper] = comparison;
  const Interval<T> values = interval_for<T>(opcode, limit, upper);
  if (opcode == Opcode::kOutside) return values.outside();
  const bool negated = opcode == Opcode::kNotEqual || opcode == Opcode::kNotInRange;
  return negated ? values.not_inside() : values.inside();
}

FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE inline Test test_for(Type type,
                                                           const Comparison& comparison) {
  return with_type(type, [&](auto element) { return test_for<decltype(element)>(comparison); });
}

// `test_for` for `count` limits, and an opcode with one bound. `limit_at(i)` gives limit `i` as a
// double.
template <class LimitAt>
FIND_1ST_FLATTEN void bound_tests_for(Type type, Opcode opcode, Index count, Test* tests,
                                      LimitAt limit_at) {
  const bool open = has_open_low(opcode) || has_open_high(opcode);
  const bool is_low = opcode > Opcode::kEqual;
  with_type(type, [&](auto element) {
    using T = decltype(element);
    for (Index i = 0; i < count; i++) {
      const double limit = limit_at(i);
      if constexpr (std::is_same_v<T, double>) {
        // Away from the infinities, the bound is the limit itself or the double next to it.
        const bool is_inner = std::abs(limit) < std::numeric_limits<double>::max();
        if (FIND_1ST_USUALLY(is_inner)) {
          const Element bound =
              Element::of(open ? from_rank<T>(rank_of(limit) + (is_low ? 1 : -1)) : limit);
          tests[i] = {is_low ? Form::kAtLeast : Form::kAtMost, bound, bound};
        } else tests[i] = test_for(type, {opcode, {limit}, {}});
      } else if (is_low) tests[i] = Interval<T>().from({limit}, open).inside();
      else tests[i] = Interval<T>().to({limit}, open).inside();
    }
  });
}

}  // namespace find1st
