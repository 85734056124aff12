// The first position of each of many needles: a hash join, with the table on the smaller side.
#pragma once

#include <array>

#include "scan/column.h"
#include "scan/hashing.h"
#include "scan/key_table.h"
#include "scan/matches.h"

namespace find1st {

class Join {
 public:
  // The shorter of the two has 1 to KeyTable::kMaxKeys elements.
  Join(const Column& haystack, const Column& needles)
      : haystack_(haystack),
        needles_(needles),
        table_(std::min(haystack.count(), needles.count())) {}

  // Gives each needle that is in the haystack, and has no answer yet, its position.
  void run(const Output& out) {
    if (haystack_.count() <= needles_.count()) {
      each_key(haystack_, false, [&](uint64_t hash, Index position) {
        table_.insert(hash, position);
        return true;
      });
      each_key(needles_, true, [&](uint64_t hash, Index needle) {
        const Index position = table_.find(hash);
        if (position != kNotFound && out.is_unset(needle)) out.set(needle, position);
        return true;
      });
      return;
    }

    Index unanswered = 0;
    bool has_repeats = false;
    each_key(needles_, false, [&](uint64_t hash, Index needle) {
      if (!table_.insert(hash, needle)) has_repeats = true;
      else if (out.is_unset(needle)) unanswered++;
      return true;
    });
    each_key(haystack_, true, [&](uint64_t hash, Index position) {
      const Index needle = table_.find(hash);
      if (needle == kNotFound || !out.is_unset(needle)) return true;
      out.set(needle, position);
      return --unanswered > 0;
    });
    if (!has_repeats) return;
    each_key(needles_, false, [&](uint64_t hash, Index needle) {
      // Another thread may have changed a needle on shared memory since it was inserted.
      const Index original = table_.find(hash);
      if (original != kNotFound) out.copy(original, needle);
      return true;
    });
  }

 private:
  static constexpr Index kBlock = 512;

  // The hashes of some elements, and a mark for each that is worth looking up.
  struct Block {
    std::array<uint64_t, kBlock> hashes;
    std::array<uint64_t, kBlock / 64> marks;
  };

  template <class Domain, class T>
  void hash(Run run, bool filtered, Block& block) const {
    const Hasher hasher = hasher_;
    const KeyTable::Filter filter = table_.filter();
    for (Index base = 0; base < run.count; base += 64) {
      uint64_t marks = 0;
      const Index end = std::min(base + 64, run.count);
      for (Index i = base; i < end; i++) {
        uint64_t key = 0;
        const bool usable = to_key<Domain>(read_as<T>(run.at(i)), key);
        const uint64_t hashed = hasher(key);
        block.hashes[static_cast<size_t>(i)] = hashed;
        marks = marks >> 1 | (usable ? filter.may_hold(hashed) | uint64_t{!filtered} : 0) << 63;
      }
      block.marks[static_cast<size_t>(base / 64)] = marks >> (base + 64 - end);
    }
  }

  void hash(const Column& part, bool filtered, Block& block) const {
    with_type(part.type, [&](auto element) {
      using T = decltype(element);
      with_domain(haystack_.type,
                  [&](auto domain) { hash<decltype(domain), T>(part.run, filtered, block); });
    });
  }

  // Calls `visit(hash, index)` until it returns false: if `filtered`, only where the table may hit.
  // It works a block at a time, so that the cache misses of the look-ups overlap.
  template <class Visit>
  void each_key(const Column& side, bool filtered, Visit visit) const {
    Block block;
    for (Index from = 0; from < side.count(); from += kBlock) {
      const Column part = side.slice(from, kBlock);
      hash(part, filtered, block);
      const uint64_t* hashes = block.hashes.data();
      each_mark(block.marks.data(), part.count(), true, [&](Index i) {
        table_.prefetch(hashes[i]);
        return true;
      });
      const auto visit_valid = [&](Index i) {
        return part.is_null(i) || visit(hashes[i], from + i);
      };
      if (!each_mark(block.marks.data(), part.count(), true, visit_valid)) return;
    }
  }

  Column haystack_;
  Column needles_;
  Hasher hasher_;
  KeyTable table_;
};

}  // namespace find1st
