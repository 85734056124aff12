// Evaluates a program for the entries of its operands' summaries, to pass over the blocks that
// cannot match. A leaf that cannot tell says that each may.
#pragma once

#include <algorithm>
#include <limits>

#include "program/direction.h"
#include "program/program.h"

namespace find1st {

// Up to kFanOut entries of one level.
struct Entries {
  int level;
  Index first;
  Index count;
};

// Whether it matches what lies outside an interval.
inline bool negates(Opcode opcode) {
  return opcode == Opcode::kNotEqual || opcode >= Opcode::kOutside;
}

// For an interval an entry must pass both tests, and for its opposite either.
FIND_1ST_OUT_OF_LINE inline EntryTests entry_tests_for(Type type, const Comparison& comparison) {
  const Opcode opcode = comparison.opcode;
  const Limit& low = comparison.limit;
  const Limit& high = opcode >= Opcode::kRange ? comparison.upper : low;
  const auto test = [type](Opcode how, const Limit& limit) {
    return test_for(type, {how, limit, {}});
  };
  if (negates(opcode) && opcode != Opcode::kOutside && low.is_nan()) {
    return {{Form::kAlways, {}, {}}, {Form::kAlways, {}, {}}};
  }
  if (negates(opcode)) return {test(Opcode::kGreater, high), test(Opcode::kLess, low)};
  return {test(has_open_low(opcode) ? Opcode::kGreater : Opcode::kAtLeast, low),
          test(has_open_high(opcode) ? Opcode::kLess : Opcode::kAtMost, high)};
}

// `at` counts over all the levels of the subject's summary.
inline uint64_t test_entries(const Node& leaf, const Summary& summary, Index at, Index count) {
  const Operand& subject = *leaf.subject;
  const Index size = size_of(subject.type);
  const auto passing = [&](const std::byte* bounds, const Test& test) {
    uint64_t word = 0;
    (*subject.kernels)[test.form].mark({bounds + at * size, size, count}, test, &word);
    return word;
  };
  const Opcode opcode = leaf.comparison.opcode;
  if (opcode < Opcode::kEqual || leaf.test.form == Form::kNever)
    return passing(summary.lows, leaf.test);
  if (opcode == Opcode::kAtLeast || opcode == Opcode::kGreater) {
    return passing(summary.highs, leaf.test);
  }
  if (!leaf.entry_tests) leaf.entry_tests = entry_tests_for(subject.type, leaf.comparison);
  const uint64_t by_highs = passing(summary.highs, leaf.entry_tests->on_highs);
  const uint64_t by_lows = passing(summary.lows, leaf.entry_tests->on_lows);
  if (!negates(opcode)) return by_highs & by_lows;
  uint64_t by_nans = 0;
  if (opcode != Opcode::kOutside && summary.nans != nullptr) {
    for (Index i = 0; i < count; i++)
      by_nans |= uint64_t{summary.nans[at + i] != std::byte{0}} << i;
  }
  return by_highs | by_lows | by_nans;
}

inline uint64_t leaf_may_match(const Node& leaf, const Entries& entries) {
  const Operand& subject = *leaf.subject;
  if (!leaf.is_constant || !subject.summary || entries.level > subject.summary->levels) {
    return low_bits(entries.count);
  }
  const Summary& summary = *subject.summary;
  // A shifted block of rows may lie across two of the summary's.
  const int bits = kFanOutBits * entries.level;
  const Index first = entries.first + (subject.summary_shift >> bits);
  const int straddles =
      (static_cast<uint64_t>(subject.summary_shift) & low_bits(bits)) != 0 ? 1 : 0;
  const Index from = std::max<Index>(first, 0);
  const Index to = std::min(first + entries.count + straddles, summary.count_at(entries.level));
  if (from >= to) return 0;
  const Index at = summary.starts[static_cast<size_t>(entries.level)] + from;
  const uint64_t word = test_entries(leaf, summary, at, to - from) << (from - first);
  return (word | word >> straddles) & low_bits(entries.count);
}

inline uint64_t may_match(const Node& node, const Entries& entries) {
  uint64_t word = node.instruction == Instruction::kAny ? 0 : low_bits(entries.count);
  switch (node.instruction) {
    case Instruction::kAny:
      for (const Node* part = node.begin(); part != node.end(); part = part->end()) {
        word |= may_match(*part, entries);
      }
      return word;
    case Instruction::kAll:
      for (const Node* part = node.begin(); part != node.end() && word != 0; part = part->end()) {
        word &= may_match(*part, entries);
      }
      return word;
    case Instruction::kMaybe: return word;
    default: return leaf_may_match(node, entries);
  }
}

// The first step from `from` up to `to` whose block may match, or `to`. It goes up a level from
// each group of entries with no candidate, and down into each candidate. Every turn moves on or
// down, so it ends whatever the summaries hold.
inline Index next_candidate(const Program& program, Direction direction, Index from, Index to) {
  int level = 1;
  for (Index at = from >> kFanOutBits;;) {
    const Index past = ((to - 1) >> (kFanOutBits * level)) + 1;
    if (at >= past) return to;
    const Index end = std::min((at | (kFanOut - 1)) + 1, past);
    const uint64_t word = may_match(program.root(), {level, direction.lower(at, end), end - at});
    if (word != 0) {
      at = (at + direction.first_in(word, end - at)) * kFanOut;
      if (--level == 0) return std::max(at, from);
    } else if (end == past) {
      return to;
    } else if (level < program.levels) {
      at = end >> kFanOutBits;
      level++;
    } else {
      at = end;
    }
  }
}

}  // namespace find1st
