// Evaluates a program for a span of up to 4,096 rows. Each leaf runs a kernel that writes a mask
// for the whole span, and `any` and `all` combine those masks with OR and AND. So the cost of
// walking the tree is shared by all the rows of the span.
//
// Each function here writes a mask, and returns whether it has a mark. If it returns false, the
// mask may hold anything.
#pragma once

#include <algorithm>

#include "program/program.h"
#include "program/running.h"
#include "program/sequence.h"
#include "program/sequence_set.h"

namespace find1st {

FIND_1ST_OUT_OF_LINE inline bool mark_from_first(const FormKernels& kernels, const Strip& strip,
                                                 Index size, const Test& test, uint64_t* words) {
  if (strip.step == 0) {
    fill_marks(words, strip.count, true);
    return kernels.find({strip.first, size, 1}, test, false) == 0;
  }
  // Finding is faster than marking, so mark only from the word of the first match on.
  const Index first = kernels.find(strip, test, false);
  if (first == kNotFound) return false;
  const Index empty = first / 64;
  std::fill_n(words, empty, 0);
  kernels.mark(strip.slice(64 * empty, strip.count - 64 * empty), test, words + empty);
  return true;
}

inline bool mark_test(const Column& column, const Test& test, uint64_t* words) {
  const FormKernels& kernels = (*column.kernels)[test.form];
  const Index size = size_of(column.type);
  return column.count() <= kShortSpan && column.strip.step == size
             ? kernels.mark(column.strip, test, words)
             : mark_from_first(kernels, column.strip, size, test, words);
}

// Turns the mask of a look-up's yes answers into the mask of the leaf's matches.
inline bool keep_wanted(const Node& leaf, Index count, uint64_t* words) {
  if (leaf.lookup.on_true == leaf.lookup.on_false) fill_marks(words, count, leaf.lookup.on_true);
  else if (leaf.lookup.on_false) complement(words, count);
  return has_marks(words, count);
}

FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE inline bool mark_members(const Node& leaf,
                                                               const Column& column,
                                                               uint64_t* words) {
  if (leaf.subject->size == 1) {
    column.kernels->mark_bytes(column.strip, leaf.lookup.bytes, words);
  } else {
    const KeyTable table = leaf.lookup.table;
    table.mark(column, words);
  }
  return keep_wanted(leaf, column.count(), words);
}

inline bool has_one_limit(const Node& leaf, const Span& span) {
  return leaf.instruction == Instruction::kCompare || (leaf.is_constant && span.range_step == 0);
}

// Marks a span for which the leaf's operands have every row.
inline bool mark_elements(const Program& program, const Node& leaf, const Span& span,
                          uint64_t* words) {
  const Operand& subject = *leaf.subject;
  const Index count = span.count;
  bool is_any = false;
  if (has_one_limit(leaf, span)) {
    is_any = mark_test(subject.column(span), leaf.constant.test, words);
  } else if (leaf.pair.base != Base::kElement) {
    is_any = mark_running(program, leaf, span, words);
  } else if (leaf.instruction == Instruction::kPair) {
    const Column column = subject.column(span);
    const Column limits = leaf.pair.limit->column(span);
    const Opcode opcode = leaf.comparison.opcode;
    is_any =
        leaf.pair.scaling.arithmetic == Arithmetic::kNone
            ? relate(column, opcode, limits, *program.doubles, words)
            : relate_scaled(column, opcode, limits, leaf.pair.scaling, *program.doubles, words);
    is_any = is_any && leaf.pair.limit->drop_nulls(span, words);
  } else if (leaf.instruction == Instruction::kMember) {
    is_any = mark_members(leaf, subject.column(span), words);
  } else if (leaf.instruction == Instruction::kSequence) {
    return mark_sequence(leaf, span, words);
  } else if (leaf.instruction == Instruction::kSequenceSet) {
    return mark_sequence_set(leaf, span, words);
  } else if (leaf.instruction == Instruction::kBits) {
    if (!leaf.lookup.on_true && !leaf.lookup.on_false) return false;
    read_marks(subject.bits, subject.position(span), subject.step(span), count, words);
    is_any = keep_wanted(leaf, count, words);
  } else if (subject.valid.present()) {
    read_marks(subject.valid, subject.valid_at + subject.position(span), subject.step(span), count,
               words);
    return complement(words, count);
  }
  return is_any && subject.drop_nulls(span, words);
}

FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE inline bool mark_leaf(const Program& program,
                                                            const Node& leaf, const Span& span,
                                                            uint64_t* words) {
  const Index low = leaf.low;
  const Index high = leaf.high;
  const Index from = std::max<Index>(low - span.row, 0);
  const Index to =
      span.row_step == 0 && high > span.row ? span.count : std::min(high - span.row, span.count);
  if (from >= to || (span.row_step == 0 && from > 0)) return false;

  // The kernels need rising addresses, so a span that runs backwards in memory is flipped, and its
  // marks are flipped back.
  const Span inside = span.slice(from, to - from);
  const bool flips = leaf.subject->step(inside) < 0 && leaf.pair.base == Base::kElement;
  if (!mark_elements(program, leaf, flips ? inside.flipped() : inside, words)) return false;
  if (flips) reverse_marks(words, inside.count);
  if (inside.count < span.count) place_marks(words, inside.count, from, span.count);
  return true;
}

inline bool mark_group(const Program& program, const Node& group, const Span& span,
                       uint64_t* words);

inline bool mark(const Program& program, const Node& node, const Span& span, uint64_t* words) {
  if (node.subject == nullptr) return mark_group(program, node, span, words);
  // The usual leaf goes straight to its kernel.
  const Operand& subject = *node.subject;
  const bool is_inside =
      span.row >= node.low && span.row + (span.count - 1) * span.row_step < node.high;
  if (!is_inside || !node.is_bare || subject.step(span) != 1)
    return mark_leaf(program, node, span, words);
  const Column column = subject.column(span);
  if (!has_one_limit(node, span))
    return relate(column, node.comparison.opcode, node.pair.limit->column(span), *program.doubles,
                  words);
  // In a step across many ranges there is usually a match, so looking for the first before marking
  // would gain nothing.
  return span.range_step == 0 ? mark_test(column, node.constant.test, words)
                              : (*column.kernels)[node.constant.test.form].mark(
                                    column.strip, node.constant.test, words);
}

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

inline bool mark_group(const Program& program, const Node& group, const Span& span,
                       uint64_t* words) {
  if (group.instruction == Instruction::kAny) return mark_any(program, group, span, words);
  if (group.instruction == Instruction::kAll) return mark_all(program, group, span, words);
  fill_marks(words, span.count, true);
  return true;
}

}  // namespace find1st
