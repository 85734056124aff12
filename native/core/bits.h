// Bit and memory operations that C++17 lacks.
#pragma once

#include <cstdint>
#include <cstring>

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace find1st {

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
constexpr bool kIsLittleEndian = false;
#else
constexpr bool kIsLittleEndian = true;
#endif

// Reads a value at any alignment, because an external buffer may start at any address.
template <class T>
T read_as(const void* address) {
  T value;
  std::memcpy(&value, address, sizeof value);
  return value;
}

// A word with its lowest `count` bits set, from 1 to 64.
inline uint64_t low_bits(int64_t count) { return ~uint64_t{0} >> (64 - count); }

// The 64 bits from bit `at` on. The word after the one that holds that bit must be readable.
inline uint64_t bits_at(const uint64_t* words, int64_t at) {
  const uint64_t* pair = words + (at >> 6);
  return pair[0] >> (at & 63) | pair[1] << 1 << (~at & 63);
}

inline uint64_t reversed_bits(uint64_t word) {
  const auto swap = [&word](int width, uint64_t keep) {
    word = (word & keep) << width | (word >> width & keep);
  };
  swap(32, 0x00000000ffffffff);
  swap(16, 0x0000ffff0000ffff);
  swap(8, 0x00ff00ff00ff00ff);
  swap(4, 0x0f0f0f0f0f0f0f0f);
  swap(2, 0x3333333333333333);
  swap(1, 0x5555555555555555);
  return word;
}

// The number of set bits. The instruction for this is not part of baseline x64.
inline int count_bits(uint64_t word) {
  word -= word >> 1 & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
  return static_cast<int>(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

// Asks the CPU to load a cache line. It is only a hint, so any address is safe.
inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__) || defined(__clang__)
  __builtin_prefetch(address);
#elif defined(_M_X64)
  _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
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
