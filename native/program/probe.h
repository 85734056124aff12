// Probes a program: which of kFanOut rows match, or which of kFanOut entries of its operands'
// summaries stand for a block that may. A leaf that cannot tell of a block says that it may.
#pragma once

#include <algorithm>
#include <limits>

#include "program/direction.h"
#include "program/evaluate.h"

namespace find1st {

// kFanOut rows of a range, at level 0; or as many entries of a higher level.
struct Probe {
  Index range;
  int level;
  Index first;
  Index from;  // the step that the search has reached
};

constexpr uint32_t kAllOfProbe = ~uint32_t{0};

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

inline const std::byte* bounds_for(const Operand& subject, Opcode opcode) {
  if (!subject.summary || opcode == Opcode::kEqual || opcode > Opcode::kGreater) return nullptr;
  return opcode < Opcode::kEqual ? subject.summary->lows : subject.summary->highs;
}

// Calls `read` with the nearest place at which kFanOut of `count` items start, and moves its bits
// to where they belong for `first`. `count` is at least kFanOut.
template <class Read>
uint32_t within(Index count, Index first, Read read) {
  const Index at = std::clamp<Index>(first, 0, count - kFanOut);
  const Index excess = first - at;
  if (excess == 0) return read(at);
  if (std::abs(excess) >= kFanOut) return 0;
  return static_cast<uint32_t>(uint64_t{read(at)} << kFanOut >> (kFanOut + excess));
}

// Here and below, `at` counts over all the levels of the subject's summary. Entries of another
// level stand for rows that the subject does not have, so it does no harm if they pass.
inline uint32_t passing(const Operand& subject, const std::byte* first, const Test& test,
                        Index at) {
  return (*subject.kernels)[test.form].probe(first + at * subject.size, test);
}

FIND_1ST_OUT_OF_LINE inline uint32_t passing_both(const Node& leaf, const Summary& summary,
                                                  Index at) {
  if (leaf.test.form == Form::kNever) return 0;
  const Operand& subject = *leaf.subject;
  const Opcode opcode = leaf.comparison.opcode;
  if (!leaf.entry_tests) leaf.entry_tests = entry_tests_for(subject.type, leaf.comparison);
  const uint32_t by_highs = passing(subject, summary.highs, leaf.entry_tests->on_highs, at);
  const uint32_t by_lows = passing(subject, summary.lows, leaf.entry_tests->on_lows, at);
  if (!negates(opcode)) return by_highs & by_lows;
  uint32_t by_nans = 0;
  if (opcode != Opcode::kOutside && summary.nans != nullptr) {
    for (Index i = 0; i < kFanOut; i++)
      by_nans |= uint32_t{summary.nans[at + i] != std::byte{0}} << i;
  }
  return by_highs | by_lows | by_nans;
}

inline uint32_t probe_entries(const Program& program, const Node& leaf, const Probe& probe) {
  const Operand& subject = *leaf.subject;
  if (!leaf.is_constant) {
    return leaf.base == Base::kElement
               ? kAllOfProbe
               : probe_running(program, leaf, probe.range, probe.level, probe.from);
  }
  if (!subject.summary || probe.level > subject.summary->levels) return kAllOfProbe;
  const Summary& summary = *subject.summary;
  const auto read = [&](Index at) {
    return leaf.bounds != nullptr ? passing(subject, leaf.bounds, leaf.test, at)
                                  : passing_both(leaf, summary, at);
  };
  const Index first = summary.starts[static_cast<size_t>(probe.level)] + probe.first;
  if (subject.summary_shift == 0) return within(summary.entries, first, read);
  // A shifted block of rows may lie across two of the summary's.
  const Index shifted = first + (subject.summary_shift >> (kFanOutBits * probe.level));
  return within(summary.entries, shifted, read) | within(summary.entries, shifted + 1, read);
}

inline uint32_t probe_rows(const Program& program, const Node& leaf, const Probe& probe) {
  const Operand& subject = *leaf.subject;
  if (!leaf.is_dense) {
    uint64_t word = 0;
    return mark_leaf(program, leaf, {probe.range, probe.first, kFanOut}, &word)
               ? static_cast<uint32_t>(word)
               : 0;
  }
  return within(subject.high - subject.low, probe.first - subject.low, [&](Index at) {
    return passing(subject, subject.data, leaf.test,
                   subject.offset + probe.range * subject.gap + at);
  });
}

inline uint32_t probe_group(const Program& program, const Node& group, Probe probe);

inline uint32_t probe_node(const Program& program, const Node& node, const Probe& probe) {
  if (node.subject == nullptr) return probe_group(program, node, probe);
  return probe.level == 0 ? probe_rows(program, node, probe) : probe_entries(program, node, probe);
}

// A Maybe is an All of no parts.
inline uint32_t probe_group(const Program& program, const Node& group, Probe probe) {
  const uint32_t flip = group.instruction == Instruction::kAny ? 0 : kAllOfProbe;
  uint32_t word = 0;
  for (const Node* part = group.begin(); part != group.end(); part = part->end()) {
    word |= probe_node(program, *part, probe) ^ flip;
  }
  return word ^ flip;
}

// The first step from `from` up to `to` whose block may match, or `to`. It goes up a level after
// entries with no candidate, and down into each candidate. Every turn moves on or down, so it ends
// whatever the summaries hold.
inline Index next_candidate(const Program& program, Index range, Index from, Index to) {
  const Direction direction = program.direction;
  for (int level = 1;;) {
    const int bits = kFanOutBits * level;
    const Index at = from >> bits;
    const uint32_t word = probe_node(program, program.root(),
                                     {range, level, direction.lower(at, at + kFanOut), from});
    const Index passed = word == 0 ? kFanOut : direction.first_in(word, kFanOut);
    from = std::max(from, (at + passed) * (Index{1} << bits));
    if (from >= to) return to;
    if (word != 0 && --level == 0) return from;
    if (word == 0 && level < program.levels) level++;
  }
}

}  // namespace find1st
