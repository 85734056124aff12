// The leaf of one sequence. A kernel marks the rows at which three of the sequence's elements are
// right (see kernels/anchors.h), and each of those rows is then compared in full.
//
// That would take quadratic time for a long sequence in repetitive data, so the addon takes at most
// kMaxSequence elements, which bounds the work for each row. For a longer sequence it is given one
// window of that length, and lib/program/sequences/matcher.ts checks the candidates in linear time.
#pragma once

#include <cstring>

#include "program/node.h"

namespace find1st {

constexpr Index kMaxSequence = 64;

// Whether the elements from `first` on, `step` bytes apart, equal the sequence's. NaN finds NaN.
template <class T>
bool equals_sequence(const std::byte* first, Index step, const Strip& sequence) {
  if (!kIsFloat<T> && step == kSize<T>)
    return std::memcmp(first, sequence.first, static_cast<size_t>(sequence.count) * sizeof(T)) == 0;
  for (Index i = 0; i < sequence.count; i++) {
    const T x = read_as<T>(first + i * step);
    const T wanted = read_as<T>(sequence.at(i));
    if (rank_of(x) != rank_of(wanted) && !(is_nan(x) && is_nan(wanted))) return false;
  }
  return true;
}

inline bool has_null_among(const Operand& subject, Index position, Index count) {
  for (Index i = 0; i < count; i++) {
    if (!subject.valid.get(subject.valid_at + position + i * subject.stride)) return true;
  }
  return false;
}

// The subject has all the elements of a sequence that begins at any row of the span.
FIND_1ST_OUT_OF_LINE inline bool mark_sequence(const Node& leaf, const Span& span,
                                               uint64_t* words) {
  const Operand& subject = *leaf.subject;
  const Strip sequence = leaf.sequence.elements;
  const Strip starts = subject.column(span).strip;
  if (!subject.kernels->mark_anchors(starts, leaf.sequence.anchors, words)) return false;
  const bool has_nulls = subject.valid.present();
  if (leaf.sequence.is_all_anchors && !has_nulls) return true;

  const auto equals =
      with_type(subject.type, [](auto element) { return &equals_sequence<decltype(element)>; });
  each_mark(words, span.count, true, [&](Index i) {
    const bool is_match =
        equals(starts.at(i), subject.stride * subject.size, sequence) &&
        !(has_nulls && has_null_among(subject, subject.position(span.slice(i, 1)), sequence.count));
    words[i >> 6] ^= uint64_t{!is_match} << (i & 63);
    return true;
  });
  return has_marks(words, span.count);
}

}  // namespace find1st
