// Bit operations that C++17 lacks.
#pragma once

#include <cstdint>
#include <cstring>

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace find1st {

// Unaligned, because an external buffer may start at any address.
template <class T>
T read_as(const void* address) {
  T value;
  std::memcpy(&value, address, sizeof value);
  return value;
}

// The position of the lowest set bit. `word` is not 0.
inline int lowest_bit(uint64_t word) {
#ifdef _MSC_VER
  unsigned long position = 0;
  _BitScanForward64(&position, word);
  return static_cast<int>(position);
#else
  return __builtin_ctzll(word);
#endif
}

// The position of the highest set bit. `word` is not 0.
inline int highest_bit(uint64_t word) {
#ifdef _MSC_VER
  unsigned long position = 0;
  _BitScanReverse64(&position, word);
  return static_cast<int>(position);
#else
  return 63 - __builtin_clzll(word);
#endif
}

}  // namespace find1st
