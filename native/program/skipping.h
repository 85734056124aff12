// One comparison along a column with a summary. Its program is one leaf, so it needs no code.
#pragma once

#include <algorithm>

#include "program/range_search.h"

namespace find1st {

// A summary of `length` elements, of which a column has those from `index` on, going this way.
struct ColumnSummary {
  Memory memory;
  Index length;
  Index index;
  Direction direction;
};

struct SkippingResult {
  Index index;
  Index skipped;  // with no match: how many elements after the column the summary rules out
};

// As `first_match`. For an empty column it only skips.
inline SkippingResult first_match_skipping(const Column& column, const Comparison& comparison,
                                           const ColumnSummary& summary, const Sharing& sharing) {
  const Index count = column.count();
  const Direction direction = summary.direction;
  const Index lowest = direction.reverse ? count - 1 : 0;
  Operand subject;
  subject.type = column.type;
  subject.size = size_of(column.type);
  subject.kernels = column.kernels;
  subject.data = column.strip.at(std::max<Index>(lowest, 0));
  subject.offset = subject.gap = 0;
  subject.stride = (direction.reverse ? -column.strip.step : column.strip.step) / subject.size;
  subject.low = summary.index - lowest;
  subject.high = subject.low + count;
  subject.valid = column.valid;
  subject.valid_at = column.bit_of(lowest);
  const int levels = subject.use_summary(summary.memory, summary.length, 0);

  Node leaf;
  leaf.instruction = Instruction::kCompare;
  leaf.subject = &subject;
  leaf.comparison = comparison;
  leaf.test = test_for(column.type, comparison);
  leaf.is_constant = true;
  leaf.note_operands();

  const Program program{&leaf, nullptr, direction, nullptr, levels, column.strip.gap(),
                        false, true};
  const Index from = direction.lower(subject.low, subject.high);
  const Index to = from + count;
  const Index step = count == 0 ? to : RangeSearch(program, sharing).first(from, to);
  if (step < to) return {step - from, 0};
  const Index end = direction.upper(0, summary.length);
  const bool has_more = levels > 0 && subject.high <= summary.length && to < end;
  return {kNotFound, has_more ? next_candidate(program, 0, to, end) - to : 0};
}

}  // namespace find1st
