// Skipping by summaries.
//
// A probe evaluates the program for 32 items at once. At level 0 the items are rows, and a mark is
// a match. At a higher level they are entries of the operands' summaries, and a mark says that the
// entry's block may hold a match. For `x > limit`, that is so if the entry's high is above the
// limit. A leaf that cannot tell marks every entry, and `any` and `all` combine the marks as they
// do for rows.
//
// `next_candidate` walks the levels: up after 32 entries with no mark, and down into the first
// marked entry. A match that is n rows away thus takes O(log n) probes, if the summaries are tight.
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

// The probe whose first item, in the order of the search, holds step `from`.
inline Probe probe_from(Direction direction, Index range, int level, Index from) {
  const Index at = from >> (kFanOutBits * level);
  return {range, level, direction.lower(at, at + kFanOut), from};
}

// The step at which the search goes on, given the marks that the probe from `from` has returned.
inline Index step_after(Direction direction, int level, Index from, uint32_t word) {
  const int bits = kFanOutBits * level;
  return std::max(from, ((from >> bits) + direction.first_in(word)) * (Index{1} << bits));
}

// Whether the opcode matches the values outside an interval.
inline bool negates(Opcode opcode) {
  return opcode == Opcode::kNotEqual || opcode >= Opcode::kOutside;
}

// For an interval, an entry must pass both tests. For the outside of an interval, it must pass
// either.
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

// The items that a constant leaf probes: its subject's rows, or the lows or highs of its summary. A
// summary's list has all its levels end to end, so a probe near the end of a level reads entries of
// the next. Those stand for rows past the subject's end, so it does no harm if they pass.
struct Items {
  const TypeKernels* kernels;
  const std::byte* data;  // the first, in range 0
  Index size;
  Index gap;  // in bytes, from range to range
  Index count;
  Index origin;                       // the item for a probe whose `first` is 0
  const Operand* nullable = nullptr;  // the subject, if these are its rows and it has nulls

  static Items rows_of(const Operand& subject) {
    const Index size = subject.size;
    return {subject.kernels,
            subject.data + subject.offset * size,
            size,
            subject.gap * size,
            subject.high - subject.low,
            -subject.low,
            subject.valid.present() ? &subject : nullptr};
  }

  static Items entries_of(const Operand& subject, const Summary& summary, const std::byte* list,
                          int level) {
    const Index shift = subject.summary_shift >> (kFanOutBits * level);
    const Index origin = summary.starts[static_cast<size_t>(level)] + shift;
    return {subject.kernels, list, subject.size, 0, summary.entries, origin};
  }

  // Reads the kFanOut items from `first` on. Near an end of the list, it calls `read` for the
  // nearest kFanOut items that exist, and shifts their marks into place. The list has at least
  // kFanOut items.
  template <class Read>
  [[nodiscard]] uint32_t within(Index first, Read read) const {
    const Index wanted = origin + first;
    if (FIND_1ST_USUALLY(static_cast<uint64_t>(wanted) <= static_cast<uint64_t>(count - kFanOut)))
      return read(wanted);
    const Index at = wanted < 0 ? 0 : count - kFanOut;
    if (std::abs(wanted - at) >= kFanOut) return 0;
    return static_cast<uint32_t>(uint64_t{read(at)} << kFanOut >> (kFanOut + wanted - at));
  }

  [[nodiscard]] uint32_t passing(const Test& test, Index range, Index first) const {
    return within(first, [&](Index at) {
      const uint32_t word = (*kernels)[test.form].probe(data + (range * gap + at * size), test);
      return nullable == nullptr || word == 0 ? word : without_nulls(*nullable, range, at, word);
    });
  }

  FIND_1ST_OUT_OF_LINE static uint32_t without_nulls(const Operand& subject, Index range, Index at,
                                                     uint64_t word) {
    const bool is_any = subject.drop_nulls({range, subject.low + at, kFanOut}, &word);
    return is_any ? static_cast<uint32_t>(word) : 0;
  }
};

FIND_1ST_OUT_OF_LINE inline uint32_t passing_both(const Node& leaf, const Summary& summary,
                                                  Index at) {
  if (leaf.constant.test.form == Form::kNever) return 0;
  const Operand& subject = *leaf.subject;
  const Opcode opcode = leaf.comparison.opcode;
  if (!leaf.constant.entry_tests)
    leaf.constant.entry_tests = entry_tests_for(subject.type, leaf.comparison);
  const auto passing = [&](const std::byte* list, const Test& test) {
    return (*subject.kernels)[test.form].probe(list + at * subject.size, test);
  };
  const uint32_t by_highs = passing(summary.highs, leaf.constant.entry_tests->on_highs);
  if (!negates(opcode))
    return by_highs == 0 ? 0 : by_highs & passing(summary.lows, leaf.constant.entry_tests->on_lows);
  const uint32_t by_lows = passing(summary.lows, leaf.constant.entry_tests->on_lows);
  uint32_t by_nans = 0;
  if (opcode != Opcode::kOutside && summary.nans != nullptr) {
    for (Index i = 0; i < kFanOut; i++)
      by_nans |= uint32_t{summary.nans[at + i] != std::byte{0}} << i;
  }
  return by_highs | by_lows | by_nans;
}

inline uint32_t probe_entries(const Program& program, const Node& leaf, const Probe& probe) {
  const Operand& subject = *leaf.subject;
  // An operand with no rows is one that was not loaded, and may have nulls.
  if (leaf.instruction == Instruction::kNull)
    return subject.valid.present() || subject.low >= subject.high ? kAllOfProbe : 0;
  if (!leaf.is_constant) {
    return leaf.pair.base == Base::kElement
               ? kAllOfProbe
               : probe_running(program, leaf, probe.range, probe.level, probe.from);
  }
  if (!subject.summary || probe.level > subject.summary->levels) return kAllOfProbe;
  const Summary& summary = *subject.summary;
  const Items entries = Items::entries_of(subject, summary, leaf.constant.bounds, probe.level);
  const auto read = [&](Index first) {
    if (leaf.constant.bounds != nullptr) return entries.passing(leaf.constant.test, 0, first);
    return entries.within(first, [&](Index at) { return passing_both(leaf, summary, at); });
  };
  // A shifted block of rows may lie across two of the summary's.
  return read(probe.first) | (subject.summary_shift == 0 ? 0 : read(probe.first + 1));
}

inline uint32_t probe_rows(const Program& program, const Node& leaf, const Probe& probe) {
  if (leaf.constant.is_dense)
    return Items::rows_of(*leaf.subject).passing(leaf.constant.test, probe.range, probe.first);
  uint64_t word = 0;
  const bool is_any = mark_leaf(program, leaf, {probe.range, probe.first, kFanOut}, &word);
  return is_any ? static_cast<uint32_t>(word) : 0;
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

// The first step from `from` up to `to` whose block may match, or `to`. Every iteration moves
// forwards or down a level, so the loop ends whatever the summaries hold.
inline Index next_candidate(const Program& program, Index range, Index from, Index to) {
  const Direction direction = program.direction;
  for (int level = 1;;) {
    const uint32_t word =
        probe_node(program, program.root(), probe_from(direction, range, level, from));
    from = step_after(direction, level, from, word);
    if (from >= to) return to;
    if (word != 0 && --level == 0) return from;
    if (word == 0 && level < program.levels) level++;
  }
}

}  // namespace find1st
