// Walks the automaton of a set of sequences, which lib/program/sequences/automaton.ts builds and
// explains. It lives in JavaScript's memory, so nothing in it is trusted: whatever it holds, every
// read stays inside its buffers, and every walk ends.
#pragma once

#include <algorithm>

#include "core/memory.h"

namespace find1st {

class Automaton {
 public:
  static constexpr Index kRoot = 0;

  Automaton() = default;

  // The number of slots is rounded down to a power of two.
  Automaton(const Memory& nodes, const Memory& slots, const Memory& inner, uint32_t multiplier)
      : nodes_(nodes.data),
        slots_(slots.data),
        inner_(inner.data),
        node_count_(nodes.bytes / (4 * kFields)),
        inner_count_(inner.bytes / 4),
        multiplier_(multiplier) {
    if (node_count_ < 1 || slots.bytes < 8) refuse_range("the automaton is too small");
    slot_bits_ = std::min(highest_bit(static_cast<uint64_t>(slots.bytes / 4)), 31);
  }

  // Each of these takes kRoot, or a node that another of them has returned.

  [[nodiscard]] Index depth_of(Index node) const { return field(node, kDepth); }
  [[nodiscard]] Index fallback_of(Index node) const { return checked(field(node, kFallback)); }
  [[nodiscard]] bool begins_with_word(Index node) const { return field(node, kWord) >= 0; }

  // Whether a word begins so far into the node. It is right only if a walk from there ends inside
  // it.
  [[nodiscard]] bool has_word_inside(Index node, Index offset) const {
    const Index at = field(node, kOrigin) + offset;
    return at >= 0 && at < inner_count_ && read_as<int32_t>(inner_ + 4 * at) >= 0;
  }

  // kRoot if there is no such edge.
  [[nodiscard]] Index child_of(Index node, uint32_t symbol) const {
    if (node + 1 < node_count_ && leads_to(node + 1, node, symbol)) return node + 1;
    const uint32_t last = (uint32_t{1} << slot_bits_) - 1;
    uint32_t slot =
        (static_cast<uint32_t>(node) * multiplier_ ^ symbol) * multiplier_ >> (32 - slot_bits_);
    for (uint32_t tried = 0; tried <= last; tried++, slot = (slot + 1) & last) {
      const Index child = checked(read_as<int32_t>(slots_ + 4 * Index{slot}));
      if (child == kRoot || leads_to(child, node, symbol)) return child;
    }
    return kRoot;
  }

 private:
  enum Field : uint8_t { kParent, kSymbol, kDepth, kFallback, kWord, kOrigin, kFieldCount };
  static constexpr Index kFields = kFieldCount;

  [[nodiscard]] Index field(Index node, Field which) const {
    return read_as<int32_t>(nodes_ + 4 * (kFields * node + which));
  }

  [[nodiscard]] Index checked(Index node) const {
    return node > 0 && node < node_count_ ? node : kRoot;
  }

  [[nodiscard]] bool leads_to(Index child, Index node, uint32_t symbol) const {
    return field(child, kParent) == node && field(child, kSymbol) == Index{symbol};
  }

  const std::byte* nodes_;
  const std::byte* slots_;
  const std::byte* inner_;
  Index node_count_;
  Index inner_count_;
  uint32_t multiplier_;
  int slot_bits_;
};

}  // namespace find1st
