// Masks for lib/masks/, which combines them: a bit for each element, in the order of the search.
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
    for (Index i = 0; i < count; i++) {
      mask.add(from + 64 * i, column.run.step > 0
                                  ? words[i]
                                  : reversed_bits(bits_at(room.data(), block.count() - 64 * i)));
    }
  }
  return is_any;
}

inline bool mark_matches(const Column& column, const Test& test, const Mask& mask) {
  return mark_blocks(column, mask, [&](Index /*from*/, const Column& block, uint64_t* words) {
    (*column.kernels)[test.form].mark(block.run, test, words);
  });
}

}  // namespace find1st
