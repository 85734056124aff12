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

// As `first_match`.
inline Index first_match_skipping(const Column& column, const Comparison& comparison,
                                  const ColumnSummary& summary, const Sharing& sharing) {
  const Index count = column.count();
  if (count == 0) return kNotFound;
  const Direction direction = summary.direction;
  const Index lowest = direction.reverse ? count - 1 : 0;
  Operand subject;
  subject.type = column.type;
  subject.size = size_of(column.type);
  subject.kernels = column.kernels;
  subject.data = column.strip.at(lowest);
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
  const Index step = RangeSearch(program, sharing).first(from, from + count);
  return step == from + count ? kNotFound : step - from;
}

}  // namespace find1st
