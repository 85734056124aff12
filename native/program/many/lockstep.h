// Searches many ranges "in step" with each other.
//
// A range that skips by a summary moves between its levels: up after 32 entries with no candidate,
// and down into an entry that may match. Searched by itself, it spends most of its time on those
// branches, which the CPU cannot predict. Here the ranges wait in one list for each level. Each
// leaf probes all the ranges of a list in one loop, and a second loop without branches moves each
// range to the list above or below. A range that reaches a matching row is done. After a few
// rounds, the rest are left to be searched by themselves.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "program/many/pending.h"
#include "program/probe.h"

namespace find1st {

class Lockstep {
 public:
  // Whether each leaf can be probed by one call of a kernel. One leaf with no summary is left out,
  // since `find_1st` is faster for it.
  static bool suits(const Program& program) {
    const Node& root = program.root();
    if (root.size == 1 && program.levels == 0) return false;
    return root.size <= kMostNodes && std::all_of(&root, root.end(), [](const Node& node) {
             return node.instruction <= Instruction::kAll || node.constant.is_dense;
           });
  }

  Lockstep(const Program& program, Index ranges)
      : program_(program), width_(std::min(ranges, kMostPending)), levels_(levels_of(program)) {}

  // Takes ranges in rising order, whose numbers span at most kMostPending. It writes the answer of
  // each range that matches within kRounds. It sets `from` to `to` for each range that is finished,
  // and moves `from` up for the others. Returns how many rows it read.
  FIND_1ST_OUT_OF_LINE Index search(Pending* ranges, Index count, const Output firsts) {
    ranges_ = ranges;
    if (!tests_) allocate();
    for (const Node* leaf = program_.per_range; leaf != nullptr; leaf = leaf->next_per_range) {
      read_tests(*leaf, leaf->comparison.opcode, ranges, count, tests_of(*leaf, kOwn));
    }
    for (List& list : lists_) list.count = 0;
    List& rows = list_at(0);
    for (Index i = 0; i < count; i++) {
      Pending& range = ranges[i];
      rows.walkers[i] = {range.from, static_cast<uint32_t>(i),
                         static_cast<uint32_t>(range.range - ranges[0].range)};
      range.from = range.to;
    }
    rows.count = count;

    Index read = 0;
    const int rounds = levels_ == program_.levels ? kRounds : 1;
    for (int round = 0; round < rounds && rows.count > 0; round++) {
      read += kFanOut * rows.count;
      advance(0);
      if (round == 0 && levels_ > 0 && list_at(1).count > 0) read_equalities(count);
      for (int level = 1; level <= levels_; level++) advance(level);
      for (int level = levels_ - 1; level > 0; level--) advance(level);
    }
    const Direction direction = program_.direction;
    for (const Walker& walker : list_at(kMatched))
      firsts.set(ranges[0].range + walker.lane, direction.row_of(walker.step));
    for (int level = 0; level <= levels_; level++) {
      for (const Walker& walker : list_at(level)) ranges[walker.place].from = walker.step;
    }
    return read;
  }

 private:
  // Each node needs tests for every range, so a larger program would need too much memory.
  static constexpr Index kMostNodes = 64;
  // A range that is still open after this many rounds is a long scan, which is faster by itself.
  static constexpr int kRounds = 6;
  // The list of the ranges that have matched acts as the level below the rows.
  static constexpr int kMatched = -1;

  // Which of a leaf's tests is meant: its own, or one that an equality needs for the highs or the
  // lows of a summary.
  enum Side : uint8_t { kOwn, kHighs, kLows, kSides };

  using Marks = std::array<uint32_t, kMostPending>;

  // Some of the ranges. A walker's place is that of its range in `ranges_`.
  struct List {
    Index count;
    Walker* walkers;

    [[nodiscard]] Walker* begin() const { return walkers; }
    [[nodiscard]] Walker* end() const { return walkers + count; }
  };

  // An equality needs two tests of an entry: its high must be at least the value, and its low at
  // most the value.
  static bool is_equality(const Node& node) {
    return node.instruction == Instruction::kPair && node.comparison.opcode == Opcode::kEqual;
  }

  // How many levels are searched in step. If a leaf other than an equality has two bounds, only the
  // first rows are.
  static int levels_of(const Program& program) {
    const Node& root = program.root();
    const bool has_other = std::any_of(&root, root.end(), [](const Node& node) {
      return node.subject != nullptr && node.subject->summary && node.constant.bounds == nullptr &&
             (!is_equality(node) || node.subject->summary_shift != 0);
    });
    return has_other ? 0 : program.levels;
  }

  List& list_at(int level) {
    return lists_[static_cast<size_t>(std::min(level, levels_) - kMatched)];
  }
  Test* tests_of(const Node& leaf, Side side) {
    return tests_.get() + ((&leaf - program_.nodes) * kSides + side) * width_;
  }

  void allocate() {
    tests_.reset(new Test[static_cast<size_t>(program_.root().size * kSides * width_)]);
    // `advance` writes one walker past the end of a list.
    walkers_.reset(new Walker[static_cast<size_t>((levels_ + 2) * (width_ + 1))]);
    for (int level = kMatched; level <= levels_; level++)
      list_at(level).walkers = walkers_.get() + (level - kMatched) * (width_ + 1);
  }

  void read_equalities(Index count) {
    for (const Node* leaf = program_.per_range; leaf != nullptr; leaf = leaf->next_per_range) {
      if (!is_equality(*leaf)) continue;
      read_tests(*leaf, Opcode::kAtLeast, ranges_, count, tests_of(*leaf, kHighs));
      read_tests(*leaf, Opcode::kAtMost, ranges_, count, tests_of(*leaf, kLows));
    }
  }

  // Probes the ranges in a level's list. One with a candidate goes down a level, and any other up.
  FIND_1ST_FLATTEN FIND_1ST_OUT_OF_LINE void advance(int level) {
    List& list = list_at(level);
    if (list.count == 0) return;
    Marks marks;
    std::fill_n(marks.begin(), list.count, 0);
    probe(program_.root(), level, 0, marks.data());
    if (program_.direction.reverse) move_on({true}, level, marks);
    else move_on({false}, level, marks);
  }

  void move_on(Direction direction, int level, const Marks& marks) {
    List& list = list_at(level);
    const Walker* walkers = list.walkers;
    const Index count = std::exchange(list.count, 0);
    const Pending* ranges = ranges_;
    List& below = list_at(level - 1);
    List& above = list_at(level + 1);
    Walker* down = below.end();
    Walker* up = above.end();
    for (size_t i = 0; i < static_cast<size_t>(count); i++) {
      Walker walker = walkers[i];
      walker.step = step_after(direction, level, walker.step, marks[i]);
      *down = walker;
      *up = walker;
      const auto is_inside = static_cast<size_t>(walker.step < ranges[walker.place].to);
      const size_t may_match = is_inside & static_cast<size_t>(marks[i] != 0);
      down += may_match;
      up += is_inside - may_match;
    }
    below.count = down - below.begin();
    above.count = up - above.begin();
  }

  // Does what `probe_node` does, for each range in the level's list. It ORs each result into
  // `marks`, after complementing it if `flip` has all its bits set.
  //
  // OR is thus the only way to combine two probes. An AND is made from it by De Morgan's law: the
  // parts are complemented, ORed, and complemented again. An All needs that. So does an equality on
  // a summary, whose entry must pass a test of its high and a test of its low.
  FIND_1ST_OUT_OF_LINE void probe(const Node& node, int level, uint32_t flip, uint32_t* marks) {
    const bool has_sides = level > 0 && is_equality(node);
    if (node.subject != nullptr && !has_sides && (level == 0 || node.subject->summary_shift == 0)) {
      return probe_leaf(node, kOwn, level, 0, flip, marks);
    }
    const bool is_conjunction = has_sides || node.instruction == Instruction::kAll;
    const uint32_t part_flip = is_conjunction ? kAllOfProbe : 0;
    const Index count = list_at(level).count;
    // The parts can go straight into `marks`, unless their union must be complemented first.
    const bool needs_own_marks = flip != 0 || is_conjunction;
    Marks own;
    uint32_t* parts = needs_own_marks ? own.data() : marks;
    if (needs_own_marks) std::fill_n(parts, count, 0);
    if (has_sides) {
      for (const Side side : {kHighs, kLows}) probe_leaf(node, side, level, 0, part_flip, parts);
    } else if (node.subject != nullptr) {
      // A shifted block of rows may lie across two of the summary's.
      for (const Index next : {0, 1}) probe_leaf(node, kOwn, level, next, 0, parts);
    }
    for (const Node* part = node.begin(); part != node.end(); part = part->end()) {
      probe(*part, level, part_flip, parts);
    }
    if (!needs_own_marks) return;
    for (Index i = 0; i < count; i++) {
      const uint32_t result = parts[i] ^ part_flip;
      marks[i] |= result ^ flip;
    }
  }

  FIND_1ST_OUT_OF_LINE void probe_leaf(const Node& leaf, Side side, int level, Index shift,
                                       uint32_t flip, uint32_t* marks) {
    List& list = list_at(level);
    const Operand& subject = *leaf.subject;
    const Summary* summary = level > 0 && subject.summary ? &*subject.summary : nullptr;
    if (level > (summary != nullptr ? summary->levels : 0)) {
      if (flip == 0) std::fill_n(marks, list.count, kAllOfProbe);
      return;
    }
    Items items = Items::rows_of(subject);
    if (summary != nullptr) {
      const std::byte* sided = side == kHighs ? summary->highs : summary->lows;
      items =
          Items::entries_of(subject, *summary, side == kOwn ? leaf.constant.bounds : sided, level);
    }
    const Index first_range = ranges_[0].range;
    const bool reverse = program_.direction.reverse;
    const bool is_per_range = leaf.instruction == Instruction::kPair;
    const Probes probes{items.data + first_range * items.gap,
                        items.gap,
                        items.count - kFanOut,
                        items.origin + shift - (reverse ? kFanOut - 1 : 0),
                        kFanOutBits * level,
                        reverse ? -1 : 0,
                        is_per_range ? tests_of(leaf, side) : &leaf.constant.test,
                        is_per_range ? 1 : 0,
                        flip};
    const Walker* walkers = list.walkers;
    for (Index i = 0; i < list.count;) {
      const Walker& walker = walkers[i];
      const Test& test = probes.test_of(walker);
      const Index item = probes.item_of(walker);
      const auto probe_each = (*items.kernels)[test.form].probe_each;
      if (probe_each != nullptr && items.nullable == nullptr && probes.has(item)) {
        i += probe_each(probes, test.form, &walker, list.count - i, marks + i);
      } else {
        marks[i++] |= items.passing(test, first_range + walker.lane, item - items.origin) ^ flip;
      }
    }
  }

  const Program& program_;
  Index width_;
  int levels_;
  Pending* ranges_ = nullptr;
  std::unique_ptr<Test[]> tests_;  // for each node, side and place
  std::unique_ptr<Walker[]> walkers_;
  std::array<List, Summary::kMostLevels + 2> lists_;
};

}  // namespace find1st
