// One instruction of a program. A node has a part for each job that an instruction can have, and
// only the parts that its own instruction uses are set.
#pragma once

#include <atomic>

#include "program/automaton.h"
#include "program/operand.h"
#include "program/scaling.h"
#include "scan/key_table.h"

namespace find1st {

// lib/addon/protocol.ts says what follows each in the code.
// clang-format off
#define FIND_1ST_INSTRUCTIONS(X) X(Any) X(All) X(Maybe) X(Compare) X(Pair) X(Member) X(Null) X(Bits) X(Sequence) X(SequenceSet)
// clang-format on

#define FIND_1ST_ENUMERATOR(name) k##name,
enum class Instruction : uint8_t { FIND_1ST_INSTRUCTIONS(FIND_1ST_ENUMERATOR) kEnd };

// The tests that an entry of a summary must pass, if its block is to hold a match.
struct EntryTests {
  Test on_highs;
  Test on_lows;
};

// A comparison with a limit that is the same for all the rows of a range. A Compare has one. So
// does a Pair whose limits have stride 0, once `Program::enter` has read the range's limit.
struct ConstantPart {
  Test test;
  mutable std::optional<EntryTests> entry_tests;  // made when a summary is first probed
  // With one bound, `test` also serves for the summary: these are its lows or its highs.
  const std::byte* bounds = nullptr;
  // Whether the subject has at least kFanOut elements with no gaps, which one probe can load.
  bool is_dense = false;
};

// What a Pair's limit is made from: its operand's element, or the extreme of the elements that the
// search has passed. These are the codes of lib/conditions/moving.ts.
enum class Base : uint8_t { kElement, kGreatest, kLeast };

struct PairPart {
  const Operand* limit;
  Scaling scaling;
  Base base = Base::kElement;
};

// The extreme of the rows before a step.
struct Running {
  Index step;
  bool exists;
  Element value;
};

// Of a Pair whose base is a running extreme.
struct RunningPart {
  Running carried;  // from the rows that earlier calls searched
  mutable Running record;
  mutable Running earlier;  // from the range before this one: see `records_agree`
};

// Of a Member or a Bits, which look up a yes or a no for each row.
struct LookupPart {
  bool on_true;  // whether a yes is a match
  bool on_false;
  // A Member has `bytes` if its elements have 8 bits, and otherwise `table`.
  KeyTable table;
  ByteSet bytes;
};

struct SequencePart {
  Strip elements;  // of the subject's type
  Anchors anchors;
  // Whether the anchors are the whole sequence, so that nothing else is compared.
  bool is_all_anchors;
};

// Of a SequenceSet.
struct SetPart {
  Automaton automaton;
  bool folds_case;
  const std::byte* tables;  // of `mark_prefixes`
  const std::byte* hashes;  // a bitmap of 2^hash_bits bits
  int hash_bits;
  // How many bytes are hashed of the longer words, and of the shorter. 0 if there are none.
  Index long_width;
  Index short_width;
};

struct Node {
  Instruction instruction;
  Index size = 1;  // the number of nodes in its subtree, itself included

  // Of an All: the part that last ruled out a whole span. It is tried first, which changes only the
  // speed.
  mutable std::atomic<const Node*> strictest;

  // The rest is for a leaf that reads an operand.
  const Operand* subject = nullptr;
  // The rows that all its operands have.
  Index low;
  Index high;
  Comparison comparison;     // of a Compare or a Pair
  bool is_constant = false;  // whether `constant` is set
  // Whether it compares the elements as they are, with no nulls and no arithmetic.
  bool is_bare;
  Node* next_per_range;  // see `Program::per_range`

  ConstantPart constant;
  PairPart pair;
  RunningPart running;
  LookupPart lookup;
  SequencePart sequence;
  SetPart set;

  // The parts of a group are `begin()`, `begin()->end()` and so on, up to `end()`.
  [[nodiscard]] const Node* begin() const { return this + 1; }
  [[nodiscard]] const Node* end() const { return this + size; }

  // Works out the derived fields of a leaf, once all its arguments have been read.
  void note_operands() {
    const bool is_pair = instruction == Instruction::kPair;
    const Operand& other = is_pair ? *pair.limit : *subject;
    low = std::max(subject->low, other.low);
    high = std::min(subject->high, other.high);
    if (instruction == Instruction::kSequence) high -= sequence.elements.count - 1;
    is_bare = !subject->valid.present() &&
              (instruction == Instruction::kCompare ||
               (is_pair && !other.valid.present() && pair.base == Base::kElement &&
                pair.scaling.arithmetic == Arithmetic::kNone));
    if (!is_constant) return;
    constant.is_dense = subject->stride == 1 && subject->high - subject->low >= kFanOut;
    if (!subject->summary || !has_one_bound(comparison.opcode)) return;
    constant.bounds =
        comparison.opcode < Opcode::kEqual ? subject->summary->lows : subject->summary->highs;
  }
};

}  // namespace find1st
