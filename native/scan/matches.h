// The matches of a column: the first, or many.
#pragma once

#include <array>

#include "core/mask.h"
#include "scan/column.h"
#include "scan/parallel.h"

namespace find1st {

// Calls `visit` with the index of each match, in order, until it returns false. It alternates
// between `find`, which crosses stretches with no match, and `mark`, which lists the matches of a
// block. So it is fast for sparse matches, for dense ones, and for nulls whose stored values would
// match.
template <class Visit>
void each_match(const Column& column, const Test& test, Visit visit) {
  constexpr Index kBlockBytes = Index{16} << 10;
  const FormKernels& kernels = (*column.kernels)[test.form];
  const bool upwards = column.strip.step > 0;
  const Index gap = column.strip.gap();
  const Index longest = gap == size_of(column.type) ? kBlockBytes / gap : 256;
  std::array<uint64_t, kBlockBytes / 64> words;
  // Blocks start short and grow, since the caller may want only a few matches.
  for (Index from = 0, length = longest / 16; from < column.count();
       from += length, length = std::min(2 * length, longest)) {
    const Index skipped = kernels.find(column.slice(from).strip, test, false);
    if (skipped == kNotFound) return;
    // Start the block at the edge of a cache line, if that does not go back over earlier matches.
    const Index past_edge = column.strip.past_line_edge(from + skipped);
    from += skipped >= past_edge ? skipped - past_edge : skipped;

    const Column block = column.slice(from, length).ascending();
    kernels.mark(block.strip, test, words.data());
    if (block.valid.present() && !block.valid.mask(block.valid_at, block.count(), words.data())) {
      continue;
    }
    const auto visit_bit = [&](Index bit) {
      return visit(from + (upwards ? bit : block.count() - 1 - bit));
    };
    if (!each_mark(words.data(), block.count(), upwards, visit_bit)) return;
  }
}

FIND_1ST_OUT_OF_LINE inline Index first_match_among_nulls(const Column column, const Test& test) {
  // Usually the first stored value that passes is not a null, and nothing needs marking.
  const Index from = (*column.kernels)[test.form].find(column.strip, test, false);
  if (from == kNotFound || !column.is_null(from)) return from;
  Index first = kNotFound;
  each_match(column.slice(from), test, [&](Index index) {
    first = from + index;
    return false;
  });
  return first;
}

inline Index first_match(const Column& column, const Test& test, bool uncached = false) {
  if (column.valid.present()) return first_match_among_nulls(column, test);
  return (*column.kernels)[test.form].find(column.strip, test, uncached);
}

// The earliest match of the parts that have been merged, or kNotFound.
struct Earliest {
  Index index = kNotFound;

  static Earliest in_part(Index from, Index index) {
    return {index == kNotFound ? kNotFound : from + index};
  }

  [[nodiscard]] bool is_final() const { return index != kNotFound; }
  void merge(const Earliest& other) {
    if (other.is_final() && (!is_final() || other.index < index)) index = other.index;
  }
};

FIND_1ST_OUT_OF_LINE inline Index first_match_in_parts(const Column column, const Test test,
                                                       const Threading& threading) {
  if (test.form == Form::kNever) return kNotFound;
  const auto scan = [&](Index from, Index length) {
    return Earliest::in_part(from, first_match(column.slice(from, length), test, from > 0));
  };
  return scan_in_parts(column.count(), column.strip.gap(), threading, scan).index;
}

// A short column skips the call of `first_match_in_parts`, whose copies of the arguments would slow
// a near match.
inline Index first_match(const Column& column, const Test& test, const Threading& threading) {
  return threading.is_one_part(column.count(), column.strip.gap())
             ? first_match(column, test)
             : first_match_in_parts(column, test, threading);
}

}  // namespace find1st
