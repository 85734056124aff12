// A mask has one bit for each of some rows, 64 to a word, with the first row in the lowest bit. A
// set bit is called a mark. The bits past the last row are 0.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/bitmap.h"
#include "core/bits.h"
#include "core/strip.h"

namespace find1st {

inline Index words_for(Index bits) { return (bits + 63) >> 6; }

// Calls `visit` with the position of each set bit until it returns false. Returns false if it did.
template <class Visit>
bool each_mark(const uint64_t* words, Index bits, bool upwards, Visit visit) {
  const Index count = words_for(bits);
  for (Index i = 0; i < count; i++) {
    const Index at = upwards ? i : count - 1 - i;
    for (uint64_t word = words[at]; word != 0;) {
      const int bit = upwards ? lowest_bit(word) : highest_bit(word);
      if (!visit(at * 64 + bit)) return false;
      word = upwards ? word & (word - 1) : word ^ uint64_t { 1 } << bit;
    }
  }
  return true;
}

inline Index first_mark(const uint64_t* words, Index bits) {
  for (Index i = 0; i < words_for(bits); i++) {
    if (words[i] != 0) return 64 * i + lowest_bit(words[i]);
  }
  return kNotFound;
}

inline bool has_marks(const uint64_t* words, Index bits) {
  return first_mark(words, bits) != kNotFound;
}

inline Index count_marks(const uint64_t* words, Index bits) {
  Index count = 0;
  for (Index i = 0; i < words_for(bits); i++) count += count_bits(words[i]);
  return count;
}

// The bits of word `at` that stand for the rows from `low` up to `high`. It must have one of them.
inline uint64_t bits_between(Index at, Index low, Index high) {
  return low_bits(std::min<Index>(high - 64 * at, 64)) & ~uint64_t{0}
                                                             << std::max<Index>(low - 64 * at, 0);
}

// Clears the marks of the rows from `low` up to `high`, which are at least one.
inline void clear_marks(uint64_t* words, Index low, Index high) {
  for (Index at = low / 64; 64 * at < high; at++) words[at] &= ~bits_between(at, low, high);
}

// This function and the ones below need at least one row.
inline void clear_spare_bits(uint64_t* words, Index bits) {
  words[(bits - 1) >> 6] &= ~uint64_t{0} >> (-bits & 63);
}

inline void fill_marks(uint64_t* words, Index bits, bool value) {
  for (Index i = 0; i < words_for(bits); i++) words[i] = value ? ~uint64_t{0} : 0;
  clear_spare_bits(words, bits);
}

// `complement` and `intersect` return whether a mark is left.
inline bool complement(uint64_t* words, Index bits) {
  for (Index i = 0; i < words_for(bits); i++) words[i] = ~words[i];
  clear_spare_bits(words, bits);
  return has_marks(words, bits);
}

inline bool intersect(uint64_t* words, const uint64_t* others, Index bits) {
  uint64_t left = 0;
  for (Index i = 0; i < words_for(bits); i++) left |= words[i] &= others[i];
  return left != 0;
}

inline void unite(uint64_t* words, const uint64_t* others, Index bits) {
  for (Index i = 0; i < words_for(bits); i++) words[i] |= others[i];
}

// Turns a mask of `bits` rows into one of `total`, in which they start at `at`.
inline void place_marks(uint64_t* words, Index bits, Index at, Index total) {
  const Index held = words_for(bits);
  const auto word = [&](Index i) { return i >= 0 && i < held ? words[i] : 0; };
  for (Index i = words_for(total) - 1; i >= 0; i--) {
    const Index from = i - (at >> 6);
    words[i] = word(from) << (at & 63) | word(from - 1) >> 1 >> (~at & 63);
  }
}

// Reverses the order of the rows.
inline void reverse_marks(uint64_t* words, Index bits) {
  place_marks(words, bits, -bits & 63, bits);
  for (Index low = 0, high = words_for(bits) - 1; low <= high; low++, high--) {
    const uint64_t upper = words[high];
    words[high] = reversed_bits(words[low]);
    words[low] = reversed_bits(upper);
  }
}

// Reads `count` bits of a bitmap, `step` apart.
inline void read_marks(const Bitmap& bitmap, Index from, Index step, Index count, uint64_t* words) {
  if (step == 1) return bitmap.copy(from, count, words);
  fill_marks(words, count, step == 0 && bitmap.get(from));
  for (Index i = 0; step != 0 && i < count; i++) {
    words[i >> 6] |= uint64_t{bitmap.get(from + i * step)} << (i & 63);
  }
}

}  // namespace find1st
