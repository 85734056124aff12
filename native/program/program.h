// A condition, as the addon runs it: a tree of instructions, laid out flat with each group before
// its parts. No instruction negates another, so "may match" is a safe answer anywhere.
#pragma once

#include <atomic>

#include "program/direction.h"
#include "program/operand.h"
#include "program/scaling.h"
#include "scan/key_table.h"

namespace find1st {

// lib/addon/protocol.ts says what follows each in the code.
// clang-format off
#define FIND_1ST_INSTRUCTIONS(X) X(Any) X(All) X(Maybe) X(Compare) X(Pair) X(Member) X(Null) X(Bits)
// clang-format on

#define FIND_1ST_ENUMERATOR(name) k##name,
enum class Instruction : uint8_t { FIND_1ST_INSTRUCTIONS(FIND_1ST_ENUMERATOR) kEnd };

// Up to so many rows, a branch that the CPU cannot foresee costs more than marking them all.
constexpr Index kShortSpan = 128;

// What an entry of a summary must pass, if its block is to hold a match.
struct EntryTests {
  Test on_highs;
  Test on_lows;
};

// What a Pair's limit is made from: its operand's element, or the extreme of those that the search
// has passed. The codes of lib/conditions/moving.ts.
enum class Base : uint8_t { kElement, kGreatest, kLeast };

// The extreme of the rows before a step.
struct Running {
  Index step;
  bool exists;
  Element value;
};

struct Node {
  Instruction instruction;
  Index size = 1;  // the nodes of its subtree, itself among them

  // The part that last ruled out a span of an All, and is tried first. Only the speed depends on
  // it.
  mutable std::atomic<const Node*> strictest;

  const Operand* subject = nullptr;

  // The rows that its operands all have.
  Index low;
  Index high;

  // Of a Pair.
  const Operand* limit;
  Scaling scaling;
  Running carried;  // from before the call
  mutable Running record;
  mutable Running earlier;  // see `records_agree`
  Base base = Base::kElement;

  // A Compare has one limit for all the rows of a range. So has a Pair whose limit has stride 0,
  // once `Program::enter` has read it.
  bool is_constant = false;
  Node* next_per_range;
  Comparison comparison;
  Test test;
  mutable std::optional<EntryTests> entry_tests;
  // Whether it is constant, and reads a block or more of elements with no gaps.
  bool is_dense = false;
  // Whether it compares elements as they are, with no nulls and no arithmetic.
  bool is_bare;
  // For a constant leaf with one bound: the summary's lows or highs, which `test` serves too.
  const std::byte* bounds = nullptr;

  // Whether a Member, or a Bits, matches where it finds a yes, and where it finds a no.
  bool on_true;
  bool on_false;
  KeyTable table;

  [[nodiscard]] const Node* begin() const { return this + 1; }
  [[nodiscard]] const Node* end() const { return this + size; }

  // For a leaf that reads an operand, once it has all its arguments.
  void note_operands() {
    const Operand& other = instruction == Instruction::kPair ? *limit : *subject;
    low = std::max(subject->low, other.low);
    high = std::min(subject->high, other.high);
    is_bare = !subject->valid.present() &&
              (instruction == Instruction::kCompare ||
               (instruction == Instruction::kPair && !other.valid.present() &&
                base == Base::kElement && scaling.arithmetic == Arithmetic::kNone));
    if (!is_constant) return;
    is_dense = subject->stride == 1 && subject->high - subject->low >= kFanOut;
    if (!subject->summary || !has_one_bound(comparison.opcode)) return;
    bounds = comparison.opcode < Opcode::kEqual ? subject->summary->lows : subject->summary->highs;
  }
};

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
      else node->record = {from, node->carried.exists, node->carried.value};
    }
  }

 private:
  static void read_limit(Node& node, Index range) {
    const Operand& limits = *node.limit;
    Comparison& comparison = node.comparison;
    node.entry_tests.reset();
    comparison.limit = limits.limit_of(range);
    if (limits.is_null({range, limits.low, 1})) node.test.form = Form::kNever;
    else node.test = test_for(node.subject->type, comparison);
  }
};

}  // namespace find1st
