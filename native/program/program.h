// A condition, as the addon runs it: a tree of instructions, laid out flat with each group before
// its parts. No instruction negates another, so "may match" is a safe answer anywhere.
#pragma once

#include "program/direction.h"
#include "program/node.h"

namespace find1st {

// Up to so many rows, a branch that the CPU cannot foresee costs more than marking them all.
constexpr Index kShortSpan = 128;

struct Program {
  Node* nodes;
  Node* per_range;  // the first of the leaves that start anew in each range
  Direction direction;
  const TypeKernels* doubles;
  int levels;       // of the deepest summary, or 0
  Index row_bytes;  // how much memory a row takes, over all the operands
  bool follows;     // whether a leaf has a running base, and so takes the rows in order
  bool is_shared;   // whether all the ranges have the same rows and limits, but for running ones
  Index first_span = kShortSpan;
  Index longest_span = kMaxSpan;

  [[nodiscard]] const Node& root() const { return *nodes; }

  // Before a search along a range, from this step on.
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
