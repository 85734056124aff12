// A condition, as the addon runs it: a tree of instructions, laid out flat with each group before
// its parts. No instruction negates another, so "may match" is a safe answer anywhere.
#pragma once

#include <atomic>

#include "program/operand.h"
#include "scan/key_table.h"

namespace find1st {

// lib/addon/protocol.ts says what follows each in the code.
// clang-format off
#define FIND_1ST_INSTRUCTIONS(X) X(Any) X(All) X(Maybe) X(Compare) X(Pair) X(Member) X(Null) X(Bits)
// clang-format on

#define FIND_1ST_ENUMERATOR(name) k##name,
enum class Instruction : uint8_t { FIND_1ST_INSTRUCTIONS(FIND_1ST_ENUMERATOR) kEnd };

// What an entry of a summary must pass, if its block is to hold a match.
struct EntryTests {
  Test on_highs;
  Test on_lows;
};

struct Node {
  Instruction instruction;
  Index size;  // the nodes of its subtree, itself among them

  // The part that last ruled out a span of an All, and is tried first. Only the speed depends on
  // it.
  mutable std::atomic<const Node*> strictest;

  const Operand* subject;
  const Operand* limit;  // of a Pair

  // A Compare has one limit for all the rows of a range. So has a Pair whose limit has stride 0,
  // once `Program::enter` has read it.
  bool is_constant;
  Comparison comparison;
  Test test;
  mutable std::optional<EntryTests> entry_tests;

  // Whether a Member, or a Bits, matches where it finds a yes, and where it finds a no.
  bool on_true;
  bool on_false;
  KeyTable table;

  [[nodiscard]] const Node* begin() const { return this + 1; }
  [[nodiscard]] const Node* end() const { return this + size; }
};

struct Program {
  Node* nodes;
  const TypeKernels* doubles;
  int levels;       // of the deepest summary, or 0
  Index row_bytes;  // how much memory a row takes, over all the operands
  bool is_shared;   // whether a row matches alike in every range

  [[nodiscard]] const Node& root() const { return *nodes; }

  // Before a search along a range.
  void enter(Index range) const {
    for (Node* node = nodes; node != nodes + nodes->size; node++) {
      if (node->instruction == Instruction::kPair && node->is_constant) read_limit(*node, range);
    }
  }

 private:
  static void read_limit(Node& node, Index range) {
    const Span place{range, node.limit->low, 1};
    const bool is_null = node.limit->is_null(place);
    const Column limits = node.limit->column(place);
    node.comparison.limit = limits.type == Type::kFloat64 ? Limit{read_as<double>(limits.run.first)}
                                                          : limits.limit_at(0);
    node.test =
        is_null ? Test{Form::kNever, {}, {}} : test_for(node.subject->type, node.comparison);
    node.entry_tests.reset();
  }
};

}  // namespace find1st
