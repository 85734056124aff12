// Evaluates a program for a span of rows. Each function here writes a mask, and returns whether it
// has a mark. If not, the mask may hold anything.
#pragma once

#include <algorithm>

#include "program/pairs.h"
#include "program/program.h"

namespace find1st {

inline bool mark_test(const Column& column, const Test& test, uint64_t* words) {
  const FormKernels& kernels = (*column.kernels)[test.form];
  const Run& run = column.run;
  if (run.step == 0) {
    fill_marks(words, run.count, true);
    return kernels.find({run.first, size_of(column.type), 1}, test, false) == 0;
  }
  if (run.count <= 128 && run.step == size_of(column.type)) {
    kernels.mark(run, test, words);
    return has_marks(words, run.count);
  }
  // Finding is faster than marking, so mark only from the word of the first match on.
  const Index first = kernels.find(run, test, false);
  if (first == kNotFound) return false;
  const Index empty = first / 64;
  std::fill_n(words, empty, 0);
  kernels.mark(run.slice(64 * empty, run.count - 64 * empty), test, words + empty);
  return true;
}

// Turns a mask of where the leaf finds a yes into one of where it matches.
inline bool keep_wanted(const Node& leaf, Index count, uint64_t* words) {
  if (leaf.on_true == leaf.on_false) fill_marks(words, count, leaf.on_true);
  else if (leaf.on_false) complement(words, count);
  return has_marks(words, count);
}

FIND_1ST_OUT_OF_LINE inline bool mark_members(const Node& leaf, const Column& column,
                                              uint64_t* words) {
  const KeyTable table = leaf.table;
  fill_marks(words, column.count(), false);
  table.each_key(column, true, [&](uint64_t hash, Index i) {
    words[i >> 6] |= uint64_t{table.find(hash) != kNotFound} << (i & 63);
    return true;
  });
  return keep_wanted(leaf, column.count(), words);
}

// The leaf's operands have all the rows of the span.
inline bool mark_elements(const Program& program, const Node& leaf, const Span& span,
                          uint64_t* words) {
  const Operand& subject = *leaf.subject;
  const Index count = span.count;
  bool is_any = false;
  if (leaf.instruction == Instruction::kCompare || (leaf.is_constant && span.range_step == 0)) {
    is_any = mark_test(subject.column(span), leaf.test, words);
  } else if (leaf.instruction == Instruction::kPair) {
    relate(subject.column(span), leaf.comparison.opcode, leaf.limit->column(span), *program.doubles,
           words);
    is_any = has_marks(words, count) && leaf.limit->drop_nulls(span, words);
  } else if (leaf.instruction == Instruction::kMember) {
    is_any = mark_members(leaf, subject.column(span), words);
  } else if (leaf.instruction == Instruction::kBits) {
    read_marks(subject.bits, subject.position(span), subject.step(span), count, words);
    is_any = keep_wanted(leaf, count, words);
  } else if (subject.valid.present()) {
    read_marks(subject.valid, subject.valid_at + subject.position(span), subject.step(span), count,
               words);
    complement(words, count);
    return has_marks(words, count);
  }
  return is_any && subject.drop_nulls(span, words);
}

inline bool mark_leaf(const Program& program, const Node& leaf, const Span& span, uint64_t* words) {
  Index low = leaf.subject->low;
  Index high = leaf.subject->high;
  if (leaf.instruction == Instruction::kPair) {
    low = std::max(low, leaf.limit->low);
    high = std::min(high, leaf.limit->high);
  }
  const Index from = std::max<Index>(low - span.row, 0);
  const Index to =
      span.row_step == 0 && high > span.row ? span.count : std::min(high - span.row, span.count);
  if (from >= to || (span.row_step == 0 && from > 0)) return false;

  // The vectors go by rising address.
  const Span inside = span.slice(from, to - from);
  const bool flips = leaf.subject->step(inside) < 0;
  if (!mark_elements(program, leaf, flips ? inside.flipped() : inside, words)) return false;
  if (flips) reverse_marks(words, inside.count);
  if (inside.count < span.count) place_marks(words, inside.count, from, span.count);
  return true;
}

inline bool mark(const Program& program, const Node& node, const Span& span, uint64_t* words);

inline bool mark_any(const Program& program, const Node& group, const Span& span, uint64_t* words) {
  Words more;
  bool is_any = false;
  for (const Node* part = group.begin(); part != group.end(); part = part->end()) {
    if (!mark(program, *part, span, is_any ? more.data() : words)) continue;
    if (is_any) unite(words, more.data(), span.count);
    is_any = true;
  }
  return is_any;
}

inline bool mark_all(const Program& program, const Node& group, const Span& span, uint64_t* words) {
  const Node* strictest = group.strictest.load(std::memory_order_relaxed);
  if (!mark(program, *strictest, span, words)) return false;
  Words more;
  for (const Node* part = group.begin(); part != group.end(); part = part->end()) {
    if (part == strictest) continue;
    const bool is_any = mark(program, *part, span, more.data());
    if (!is_any) group.strictest.store(part, std::memory_order_relaxed);
    if (!is_any || !intersect(words, more.data(), span.count)) return false;
  }
  return true;
}

inline bool mark(const Program& program, const Node& node, const Span& span, uint64_t* words) {
  switch (node.instruction) {
    case Instruction::kAny: return mark_any(program, node, span, words);
    case Instruction::kAll: return mark_all(program, node, span, words);
    case Instruction::kMaybe: fill_marks(words, span.count, true); return true;
    default: return mark_leaf(program, node, span, words);
  }
}

}  // namespace find1st
