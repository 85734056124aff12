// The matches of a column: the first, or many.
#pragma once

#include <array>

#include "scan/column.h"

namespace find1st {

inline Index words_for(Index bits) { return (bits + 63) / 64; }

// Calls `visit` with the position of each set bit until it returns false. Returns false if it did.
template <class Visit>
bool each_mark(const uint64_t* words, Index bits, bool upwards, Visit visit) {
  const Index count = words_for(bits);
  for (Index i = 0; i < count; i++) {
    const Index at = upwards ? i : count - 1 - i;
    for (uint64_t word = words[at]; word != 0;) {
      const int bit = upwards ? lowest_bit(word) : highest_bit(word);
      if (!visit(at * 64 + bit)) return false;
      word ^= uint64_t{1} << bit;
    }
  }
  return true;
}

// Calls `visit` with the index of each match, in order, until it returns false. It searches across
// the gaps and marks a block wherever there is a match, so it is fast for few matches and for many.
template <class Visit>
void each_match(const Column& column, const Test& test, Visit visit) {
  constexpr Index kBlock = 2048;
  const FormKernels& kernels = (*column.kernels)[test.form];
  const bool upwards = column.run.step > 0;
  std::array<uint64_t, kBlock / 64> words;
  for (Index from = 0; from < column.count(); from += kBlock) {
    const Index gap = kernels.find(column.slice(from).run, test);
    if (gap == kNotFound) return;
    from += gap;
    const Column block = column.slice(from, kBlock);
    kernels.mark(block.run.ascending(), test, words.data());
    const auto visit_bit = [&](Index bit) {
      return visit(from + (upwards ? bit : block.count() - 1 - bit));
    };
    if (!each_mark(words.data(), block.count(), upwards, visit_bit)) return;
  }
}

inline Index first_match(const Column& column, const Test& test) {
  return (*column.kernels)[test.form].find(column.run, test);
}

// Writes the indices of up to `most` matches, which is 1 or more, and returns how many.
inline Index collect_matches(const Column& column, const Test& test, const Output& out,
                             Index most) {
  Index found = 0;
  each_match(column, test, [&](Index index) {
    out.set(found++, index);
    return found < most;
  });
  return found;
}

}  // namespace find1st
