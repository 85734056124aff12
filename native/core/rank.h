// A rank numbers the values of a type in order with consecutive integers, so that "the next value
// up" is "+ 1" for floats as for integers. Both zeros have rank 0; NaNs rank beyond the infinities.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include "core/element.h"

namespace find1st {

template <class T>
constexpr int64_t kSignBit = std::numeric_limits<SignedOf<T>>::min();

template <class T>
constexpr int64_t kInfinityRank = sizeof(T) == 2   ? 0x7c00
                                  : sizeof(T) == 4 ? 0x7f800000
                                                   : 0x7ff0000000000000;

template <class T>
constexpr int64_t kHighestRank = kIsFloat<T> ? kInfinityRank<T> : ~kSignBit<T>;

template <class T>
constexpr int64_t kLowestRank = kIsFloat<T> ? -kInfinityRank<T> : kSignBit<T>;

// Turns a value's bits, read as a signed integer, into its rank, and a rank into the bits.
template <class T>
int64_t swap_bits_and_rank(int64_t either) {
  if constexpr (kIsFloat<T>) return either < 0 ? kSignBit<T> - either : either;
  else if constexpr (std::is_unsigned_v<T>) return either ^ kSignBit<T>;
  else return either;
}

template <class T>
int64_t rank_of(T value) {
  return swap_bits_and_rank<T>(read_as<SignedOf<T>>(&value));
}

template <class T>
T from_rank(int64_t rank) {
  const auto bits = static_cast<SignedOf<T>>(swap_bits_and_rank<T>(rank));
  return read_as<T>(&bits);
}

template <class T>
bool is_nan(T value) {
  return kIsFloat<T> && std::abs(rank_of(value)) > kInfinityRank<T>;
}

// The conversion is exact for every type except the 64-bit integers.
template <class T>
double to_double(T value) {
  return static_cast<double>(value);
}

// `value` is not a NaN.
inline double to_double(Half value) {
  const int64_t rank = rank_of(value);
  const int64_t bits = std::abs(rank);
  const int64_t exponent = bits >> 10;
  const int64_t units = exponent == 0 ? bits : (1024 + (bits & 1023)) << (exponent - 1);
  const double magnitude = exponent == 31 ? std::numeric_limits<double>::infinity()
                                          : static_cast<double>(units) * 0x1p-24;
  return rank < 0 ? -magnitude : magnitude;
}

// The rank of a value next to `number`, on either side. `number` is within the type's range.
template <class T>
int64_t rank_near(double number) {
  if constexpr (std::is_same_v<T, Half>) {
    const double magnitude = std::min(std::abs(number), 65536.0);
    // A normal half float has the top bits of a double, with a smaller exponent bias.
    const int64_t bits = magnitude < 0x1p-14 ? static_cast<int64_t>(magnitude * 0x1p24)
                                             : (rank_of(magnitude) >> 42) - ((1023 - 15) << 10);
    return number < 0 ? -bits : bits;
  } else {
    return rank_of(static_cast<T>(number));
  }
}

}  // namespace find1st
