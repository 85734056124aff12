// A JavaScript number or bigint, and where it falls among the values of an element type.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

#include "core/bits.h"
#include "core/compiler.h"
#include "core/rank.h"

namespace find1st {

struct Limit {
  double number = 0;       // the limit, rounded towards zero if no double equals it
  bool inexact = false;    // whether `number` was rounded
  uint64_t magnitude = 0;  // the exact magnitude of a rounded limit, or 0 if it needs over 64 bits

  // A bigint, from its 64-bit words, lowest first. The last word is not 0.
  FIND_1ST_OUT_OF_LINE static Limit of_words(bool negative, const uint64_t* words, size_t count) {
    if (count == 0) return {};
    const uint64_t top = words[count - 1];
    const int spare = 63 - highest_bit(top);
    const uint64_t next = count > 1 ? words[count - 2] : 0;
    const uint64_t leading = spare == 0 ? top : (top << spare) | (next >> (64 - spare));
    bool inexact = (leading & 0x7ff) != 0 || (next << spare) != 0;
    for (size_t i = 0; i + 2 < count; i++) inexact = inexact || words[i] != 0;

    const int64_t exponent = static_cast<int64_t>(count) * 64 - spare - 1;
    const bool huge = exponent > 1023;
    const double number =
        from_rank<double>(huge ? kHighestRank<double> - 1
                               : ((exponent + 1022) << 52) + static_cast<int64_t>(leading >> 11));
    return {negative ? -number : number, inexact || huge, count == 1 ? top : 0};
  }

  // A bigint, from the double nearest to it and the remainder. Past 2^64 only the sign of `rest`
  // matters.
  static Limit of_sum(double nearest, double rest) {
    if (rest == 0 || !std::isfinite(nearest) || nearest == 0) return {nearest};
    const bool is_shorter = (rest < 0) != (nearest < 0);
    const double cut = is_shorter ? std::nextafter(nearest, 0.0) : nearest;
    const double excess = std::abs(nearest - cut + rest);
    const bool fits = std::abs(cut) < 0x1p64 && excess < 0x1p11;
    return {cut, true,
            fits ? static_cast<uint64_t>(std::abs(cut)) + static_cast<uint64_t>(excess) : 0};
  }

  // An element of any type, exactly.
  template <class T>
  static Limit of(T value) {
    if constexpr (std::is_same_v<T, Half>) {
      if (find1st::is_nan(value)) return {std::numeric_limits<double>::quiet_NaN()};
    } else if constexpr (std::is_integral_v<T> && sizeof(T) == 8) {
      const auto bits = static_cast<uint64_t>(value);
      const bool negative = std::is_signed_v<T> && bits >> 63 != 0;
      const uint64_t size = negative ? 0 - bits : bits;
      if (size >> 53 != 0) return of_words(negative, &size, 1);
    }
    return {to_double(value)};
  }

  [[nodiscard]] bool is_nan() const { return std::isnan(number); }
};

// Where a limit falls among the values of a type: a value that is equal or adjacent to it.
struct Place {
  int64_t rank;
  int side;  // the sign of value - limit
};

// `limit` is not NaN.
template <class T>
Place place(const Limit& limit) {
  const double number = limit.number;
  if constexpr (std::is_integral_v<T>) {
    using Range = std::numeric_limits<T>;
    constexpr double kPastMax = static_cast<double>(T{1} << (Range::digits - 1)) * 2;
    if (number >= kPastMax) return {kHighestRank<T>, -1};
    if (number < static_cast<double>(Range::min())) return {kLowestRank<T>, 1};
    if constexpr (sizeof(T) == 8) {
      if (limit.inexact && limit.magnitude != 0 && number != -0x1p63) {
        return {rank_of(static_cast<T>(number < 0 ? 0 - limit.magnitude : limit.magnitude)), 0};
      }
    }
  } else if constexpr (std::is_same_v<T, float>) {
    if (std::abs(number) > std::numeric_limits<float>::max() && !std::isinf(number)) {
      return number > 0 ? Place{kHighestRank<T>, 1} : Place{kLowestRank<T>, -1};
    }
  }
  const int64_t rank = rank_near<T>(number);
  const double value = to_double(from_rank<T>(rank));
  if (value != number) return {rank, value < number ? -1 : 1};
  return {rank, !limit.inexact ? 0 : number < 0 ? 1 : -1};
}

}  // namespace find1st
