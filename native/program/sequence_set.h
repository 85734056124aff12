// The leaf for a set of sequences of bytes. Each span goes through three stages, and each leaves
// fewer rows to the next: a vector filter (see kernels/prefixes.h), a bitmap of hashed prefixes,
// and the automaton. lib/program/sequences/filter.ts makes the two filters.
//
// The filters only save time. The automaton keeps its place from one candidate to the next, so it
// reads each byte about once even where every row is a candidate. It starts afresh in each span, so
// it reads at most kMaxWalk bytes from a row. JavaScript checks the candidates of longer sequences.
#pragma once

#include <algorithm>

#include "program/node.h"

namespace find1st {

constexpr Index kMaxWalk = 256;

// Tells whether a word begins at a row. The rows must be asked about in rising order.
class SetMatcher {
 public:
  // Rows count from the first of the span, which is a row of the subject.
  SetMatcher(const Node& leaf, const Span& span)
      : set_(leaf.set),
        subject_(*leaf.subject),
        position_(subject_.position(span)),
        end_(subject_.high - span.row) {}

  bool begins_at(Index row) {
    const Automaton& automaton = set_.automaton;
    if (row >= next_) {
      node_ = Automaton::kRoot;
      start_ = next_ = row;
    }
    while (start_ < row) {
      const Index suffix = automaton.fallback_of(node_);
      const Index later = next_ - automaton.depth_of(suffix);
      // Only a damaged automaton has a fallback that is no shorter.
      if (later > row || later <= start_) return automaton.has_word_inside(node_, row - start_);
      node_ = suffix;
      start_ = later;
    }
    for (; !automaton.begins_with_word(node_) && next_ - row < kMaxWalk; next_++) {
      const Index at = position_ + next_ * subject_.stride;
      if (next_ == end_ ||
          (subject_.valid.present() && !subject_.valid.get(subject_.valid_at + at)))
        return false;
      const Index child = automaton.child_of(node_, symbol_of(subject_.data[at]));
      if (child == Automaton::kRoot) return false;
      node_ = child;
    }
    return true;
  }

 private:
  [[nodiscard]] uint32_t symbol_of(std::byte byte) const {
    const auto x = std::to_integer<uint32_t>(byte);
    return set_.folds_case && x - 'A' < 26 ? x | 0x20 : x;
  }

  const SetPart& set_;
  const Operand& subject_;
  Index position_;
  Index end_;
  // The node stands for the bytes from `start_` up to `next_`.
  Index node_ = Automaton::kRoot;
  Index start_ = 0;
  Index next_ = 0;
};

// The bitmap of hashed prefixes, for words of one width.
class PrefixHashes {
 public:
  // How many bytes it reads from each row, whatever the width.
  static constexpr Index kReach = 8;

  PrefixHashes(const SetPart& set, Index width)
      : bits_(set.hashes),
        shift_(64 - set.hash_bits),
        kept_(low_bits(8 * width)),
        folded_(set.folds_case ? 0x2020202020202020 : 0) {}

  // Of 64 rows from `first` on, keeps those candidates that the bitmap allows. All their bytes
  // exist.
  [[nodiscard]] uint64_t sift(const std::byte* first, uint64_t candidates,
                              bool has_all_rows) const {
    uint64_t passed = 0;
    if (has_all_rows && count_bits(candidates) > kMostSparse) {
      for (int i = 60; i >= 0; i -= 4) {
        const std::byte* at = first + i;
        passed = passed << 4 |
                 (allows(at) + 2 * allows(at + 1) + 4 * (allows(at + 2) + 2 * allows(at + 3)));
      }
      return passed & candidates;
    }
    for (; candidates != 0; candidates &= candidates - 1) {
      const int bit = lowest_bit(candidates);
      passed |= allows(first + bit) << bit;
    }
    return passed;
  }

 private:
  static constexpr uint64_t kMultiplier = 0x9e3779b1001b8735;
  // With more candidates than this in 64 rows, trying every row is faster than picking them out.
  static constexpr int kMostSparse = 40;

  [[nodiscard]] uint64_t allows(const std::byte* row) const {
    const uint64_t bit = ((read_as<uint64_t>(row) | folded_) & kept_) * kMultiplier >> shift_;
    return read_as<uint64_t>(bits_ + 8 * (bit >> 6)) >> (bit & 63) & 1;
  }

  const std::byte* bits_;
  int shift_;
  uint64_t kept_;
  uint64_t folded_;
};

// Marks the rows that pass both filters. They are consecutive bytes, with kReach after the last.
inline void mark_candidates(const Node& leaf, const Strip& starts, uint64_t* words) {
  const SetPart& set = leaf.set;
  const auto mark_prefixes = leaf.subject->kernels->mark_prefixes;
  if (mark_prefixes == nullptr) fill_marks(words, starts.count, true);
  else if (!mark_prefixes(starts, set.tables, words)) return;
  const PrefixHashes longer(set, std::max<Index>(set.long_width, 1));
  const PrefixHashes shorter(set, std::max<Index>(set.short_width, 1));
  for (Index at = 0; at < starts.count; at += 64, words++) {
    if (*words == 0) continue;
    const std::byte* first = starts.first + at;
    const bool has_all_rows = at + 64 <= starts.count;
    *words = (set.long_width > 0 ? longer.sift(first, *words, has_all_rows) : 0) |
             (set.short_width > 0 ? shorter.sift(first, *words, has_all_rows) : 0);
  }
}

FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE inline bool mark_sequence_set(const Node& leaf,
                                                                    const Span& span,
                                                                    uint64_t* words) {
  const Operand& subject = *leaf.subject;
  const bool is_along = span.range_step == 0 && span.row_step == 1;
  // The last rows of the subject have too few bytes for the filters, and so are all candidates.
  const Index with_reach =
      std::clamp<Index>(subject.high - span.row - PrefixHashes::kReach + 1, 0, span.count);
  const Index filtered = kIsLittleEndian && is_along && subject.stride == 1 ? with_reach : 0;
  if (filtered > 0) mark_candidates(leaf, subject.column(span.slice(0, filtered)).strip, words);
  for (Index at = filtered / 64; filtered < span.count && 64 * at < span.count; at++)
    words[at] = (64 * at < filtered ? words[at] : 0) | bits_between(at, filtered, span.count);

  SetMatcher matcher(leaf, span);
  each_mark(words, span.count, true, [&](Index i) {
    const bool is_match =
        is_along ? matcher.begins_at(i) : SetMatcher(leaf, span.slice(i, 1)).begins_at(0);
    words[i >> 6] ^= uint64_t{!is_match} << (i & 63);
    return true;
  });
  return has_marks(words, span.count);
}

}  // namespace find1st
