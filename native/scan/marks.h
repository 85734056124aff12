// Masks for lib/program/, which combines them: a bit for each element, in the order of the search.
#pragma once

#include <algorithm>
#include <array>

#include "scan/column.h"
#include "scan/matches.h"

namespace find1st {

// Checked room for bits in an Int32Array, the lowest of each element first.
struct Mask {
  std::byte* words;
  Index at;

  // Sets those of the 64 bits from `from` on that are set in `bits`. It touches no other element.
  void add(Index from, uint64_t bits) const {
    Index word = (at + from) / 32;
    for (auto shift = static_cast<int>((at + from) % 32); bits != 0; shift = 0, word++) {
      const uint32_t merged =
          read_as<uint32_t>(words + 4 * word) | static_cast<uint32_t>(bits << shift);
      std::memcpy(words + 4 * word, &merged, sizeof merged);
      bits >>= 32 - shift;
    }
  }

  // The same for many words, faster. Returns how many it took: none, unless they are aligned.
  [[nodiscard]] Index add_whole(Index from, const uint64_t* bits, Index count) const {
    if ((at + from) % 32 != 0 || !kIsLittleEndian) return 0;
    std::byte* first = words + (at + from) / 8;
    for (Index i = 0; i < count; i++) {
      const uint64_t merged = read_as<uint64_t>(first + 8 * i) | bits[i];
      std::memcpy(first + 8 * i, &merged, sizeof merged);
    }
    return count;
  }
};

constexpr Index kMarkBlock = 4096;

// Clears the bits of the nulls.
inline void drop_nulls(const Column& block, uint64_t* words) {
  if (!block.valid.present()) return;
  if (block.run.step < 0) {
    for (Index i = 0; i < block.count(); i++)
      words[i / 64] &= ~(uint64_t{block.is_null(i)} << i % 64);
  } else if (!block.valid.mask(block.valid_at, block.count(), words)) {
    std::fill_n(words, words_for(block.count()), 0);
  }
}

inline void complement(uint64_t* words, Index bits) {
  const Index count = words_for(bits);
  for (Index i = 0; i < count; i++) words[i] = ~words[i];
  words[count - 1] &= low_bits(bits - 64 * (count - 1));
}

// `mark(from, block, words)` marks the column's elements from `from` on, which it gets by rising
// address. Returns whether any was marked.
template <class Mark>
bool mark_blocks(const Column& column, const Mask& mask, Mark mark) {
  // With a spare word on each side, to read across.
  std::array<uint64_t, kMarkBlock / 64 + 2> room;
  uint64_t* words = room.data() + 1;
  bool is_any = false;
  for (Index from = 0; from < column.count(); from += kMarkBlock) {
    const Column block = column.slice(from, kMarkBlock).ascending();
    const Index count = words_for(block.count());
    mark(from, block, words);
    drop_nulls(block, words);
    if (std::all_of(words, words + count, [](uint64_t word) { return word == 0; })) continue;
    is_any = true;
    room[0] = words[count] = 0;
    const Index whole = column.run.step > 0 ? mask.add_whole(from, words, block.count() / 64) : 0;
    for (Index i = whole; i < count; i++) {
      mask.add(from + 64 * i, column.run.step > 0
                                  ? words[i]
                                  : reversed_bits(bits_at(room.data(), block.count() - 64 * i)));
    }
  }
  return is_any;
}

// Finding is faster than marking, so it marks only from the word of the first match on. Returns
// whether there is one.
inline bool mark_block(const Column& block, const Test& test, uint64_t* words) {
  const FormKernels& kernels = (*block.kernels)[test.form];
  const Index first = kernels.find(block.run, test, false);
  const Index empty = first == kNotFound ? words_for(block.count()) : first / 64;
  std::fill_n(words, empty, 0);
  if (first == kNotFound) return false;
  kernels.mark(block.slice(64 * empty, kMarkBlock).run, test, words + empty);
  return true;
}

inline bool mark_matches(const Column& column, const Test& test, const Mask& mask) {
  return mark_blocks(column, mask, [&](Index /*from*/, const Column& block, uint64_t* words) {
    mark_block(block, test, words);
  });
}

constexpr Index kFewValues = 8;

// Marks the elements that equal one of a few values, or else those that do not. NaN equals NaN.
// Each value takes a pass, over a block that stays in the cache.
inline bool mark_among(const Column& column, const Column& values, bool wanted, const Mask& mask) {
  std::array<Test, kFewValues> tests;
  for (Index k = 0; k < values.count(); k++) {
    const Limit value = values.limit_at(k);
    constexpr double kEverything = std::numeric_limits<double>::infinity();
    const Comparison nan{Opcode::kNotInRange, {-kEverything}, {kEverything}};
    tests[static_cast<size_t>(k)] =
        test_for(column.type, value.is_nan() ? nan : Comparison{Opcode::kEqual, value, {}});
  }
  return mark_blocks(column, mask, [&](Index /*from*/, const Column& block, uint64_t* words) {
    const Index count = words_for(block.count());
    std::fill_n(words, count, 0);
    std::array<uint64_t, kMarkBlock / 64> more;
    for (size_t k = 0; k < static_cast<size_t>(values.count()); k++) {
      if (!mark_block(block, tests[k], more.data())) continue;
      for (Index i = 0; i < count; i++) words[i] |= more[static_cast<size_t>(i)];
    }
    if (!wanted) complement(words, block.count());
  });
}

}  // namespace find1st
