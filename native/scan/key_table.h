// Finds the first index of a key among those of an array. Made for look-ups that mostly miss.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/bits.h"
#include "core/run.h"

namespace find1st {

class KeyTable {
 public:
  static constexpr Index kMaxKeys = (Index{1} << 24) - 1;

  // For indices below `keys`, which is from 1 to kMaxKeys.
  explicit KeyTable(Index keys)
      : shift_(64 - highest_bit(static_cast<uint64_t>(keys) + 2) - 5),
        filter_(size_t{1} << (64 - shift_ - 6)),
        slots_(static_cast<size_t>(keys * 2)),
        hashes_(new uint64_t[static_cast<size_t>(keys)]) {}

  // A bit for each hash's top bits. Being small, it seldom misses the cache.
  struct Filter {
    const uint64_t* words;
    int shift;

    // 1 for the keys that are present, and for at most one in 16 of the others.
    [[nodiscard]] uint64_t may_hold(uint64_t hash) const {
      const uint64_t bit = hash >> shift;
      return (words[bit / 64] >> (bit % 64)) & 1;
    }
  };

  [[nodiscard]] Filter filter() const { return {filter_.data(), shift_}; }
  void prefetch(uint64_t hash) const { find1st::prefetch(&slots_[home(hash)]); }

  // Returns whether the key is new. One that is not keeps its first index.
  bool insert(uint64_t hash, Index index) {
    uint32_t& slot = slot_for(hash);
    if (slot != kVacant) return false;
    slot = tag_of(hash) | static_cast<uint32_t>(index + 1);
    hashes_[static_cast<size_t>(index)] = hash;
    const uint64_t bit = hash >> shift_;
    filter_[bit / 64] |= uint64_t{1} << (bit % 64);
    return true;
  }

  // The key's index, or kNotFound.
  Index find(uint64_t hash) { return Index{slot_for(hash) & kIndexBits} - 1; }

 private:
  // A slot holds an index plus 1, under 8 bits of the hash that spare most looks at the whole.
  static constexpr uint32_t kVacant = 0;
  static constexpr uint32_t kIndexBits = 0xffffff;
  static uint32_t tag_of(uint64_t hash) { return static_cast<uint32_t>(hash) & ~kIndexBits; }

  [[nodiscard]] size_t home(uint64_t hash) const {
    return static_cast<size_t>(((hash >> 32) * slots_.size()) >> 32);
  }

  // Ends, because half of the slots stay vacant.
  uint32_t& slot_for(uint64_t hash) {
    for (size_t at = home(hash);; at = at + 1 == slots_.size() ? 0 : at + 1) {
      uint32_t& slot = slots_[at];
      if (slot == kVacant) return slot;
      if ((slot & ~kIndexBits) == tag_of(hash) && hashes_[(slot & kIndexBits) - 1] == hash) {
        return slot;
      }
    }
  }

  int shift_;
  std::vector<uint64_t> filter_;
  std::vector<uint32_t> slots_;
  std::unique_ptr<uint64_t[]> hashes_;  // by index; not cleared, so that unused pages cost nothing
};

}  // namespace find1st
