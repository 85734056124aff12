// A condition, as the addon runs it: a tree of instructions, laid out flat with each group before
// its parts. No instruction negates another, so "may match" is a safe answer anywhere.
#pragma once

#include "program/direction.h"
#include "program/node.h"

namespace find1st {

// For up to this many rows, marking them all costs less than the unpredictable branches of finding
// the first match.
constexpr Index kShortSpan = 128;

struct Program {
  Node* nodes;
  Node* per_range;  // a linked list of the leaves that are reset for each range
  Direction direction;
  const TypeKernels* doubles;
  int levels;              // of the deepest summary, or 0
  Index row_bytes;         // how much memory a row takes, over all the operands
  bool has_running_limit;  // such a program must take its rows in order
  bool is_shared;          // whether the ranges have the same data and limits, running ones aside
  Index first_span = kShortSpan;
  Index longest_span = kMaxSpan;

  [[nodiscard]] const Node& root() const { return *nodes; }

  // Prepares the leaves for a search of a range that begins at step `from`.
  FIND_1ST_FLATTEN void enter(Index range, Index from) const {
    for (Node* node = per_range; node != nullptr; node = node->next_per_range) {
      if (node->is_constant) read_limit(*node, range);
      else node->running.record = {from, node->running.carried.exists, node->running.carried.value};
    }
  }

 private:
  static void read_limit(Node& node, Index range) {
    const Operand& limits = *node.pair.limit;
    Comparison& comparison = node.comparison;
    node.constant.entry_tests.reset();
    comparison.limit = limits.limit_of(range);
    if (limits.is_null({range, limits.low, 1})) node.constant.test.form = Form::kNever;
    else node.constant.test = test_for(node.subject->type, comparison);
  }
};

}  // namespace find1st
