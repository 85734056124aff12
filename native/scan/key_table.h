// The hash table of `search` and `in`. It finds the first index of a key, and is made for look-ups
// that mostly miss.
//
// A set's table lasts from call to call, and so lives in JavaScript's memory. Nothing is taken on
// trust from it: whatever it holds, every look-up stays inside it, and ends.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "core/mask.h"
#include "core/memory.h"
#include "scan/column.h"
#include "scan/hashing.h"

namespace find1st {

class KeyTable {
 public:
  // lib/program/sets/value-set.ts allocates by the same two sizes.
  static constexpr Index kHeaderBytes = 16;
  static constexpr Index kKeyBytes = 20;
  static constexpr Index kMaxKeys = (Index{1} << 31) - 1;
  static constexpr Index kMostInCache = 4096;

  KeyTable() = default;

  // For indices below `keys`, which is from 1 to kMaxKeys. The memory starts as all zeros, and
  // holds the seed, the hash at each index, two slots for each key, and the filter.
  KeyTable(std::byte* memory, Index keys, Type haystack)
      : memory_(memory),
        keys_(keys),
        haystack_(haystack),
        shift_(59 - highest_bit(static_cast<uint64_t>(keys) + 2)),
        index_bits_(static_cast<uint32_t>(low_bits(highest_bit(static_cast<uint64_t>(keys)) + 1))) {
  }

  // Before the first key is inserted.
  void seed() const { write(memory_, Hasher().seed()); }

  // Returns whether the key is new. One that is not keeps its first index.
  [[nodiscard]] bool insert(uint64_t hash, Index index) const {
    std::byte* slot = slot_for(hash);
    if (read_as<uint32_t>(slot) != kVacant) return false;
    write(slot, tag_of(hash) | static_cast<uint32_t>(index + 1));
    write(hashes() + 8 * index, hash);
    std::byte* word = filter() + 8 * (hash >> shift_ >> 6);
    write(word, read_as<uint64_t>(word) | uint64_t{1} << (hash >> shift_ & 63));
    return true;
  }

  // The key's index, or kNotFound.
  [[nodiscard]] Index find(uint64_t hash) const {
    const Index index = index_in(read_as<uint32_t>(slot_for(hash)));
    return index < keys_ ? index : kNotFound;
  }

  // Marks the elements that are in the table. It takes no notice of nulls.
  void mark(const Column& column, uint64_t* words) const {
    Block block;
    for (Index from = 0; from < column.count(); from += kBlock) {
      const Index count = hash_ahead(column.slice(from, kBlock), true, block);
      const uint64_t* hashed = block.hashes.data();
      for (size_t at = 0; at < static_cast<size_t>(words_for(count)); at++, hashed += 64) {
        uint64_t word = block.marks[at];
        for (uint64_t left = word; left != 0; left &= left - 1) {
          const int bit = lowest_bit(left);
          if (!has(hashed[bit])) word ^= uint64_t{1} << bit;
        }
        *words++ = word;
      }
    }
  }

  // Calls `visit(hash, index)` for the elements that are not null, until it returns false: if
  // `filtered`, only where the table may hit.
  template <class Visit>
  void each_key(const Column& column, bool filtered, Visit visit) const {
    Block block;
    for (Index from = 0; from < column.count(); from += kBlock) {
      const Column part = column.slice(from, kBlock);
      hash_ahead(part, filtered, block);
      const uint64_t* hashed = block.hashes.data();
      const auto visit_valid = [&](Index i) {
        return part.is_null(i) || visit(hashed[i], from + i);
      };
      if (!each_mark(block.marks.data(), part.count(), true, visit_valid)) return;
    }
  }

  // Inserts the values, with the indices from `first` on.
  void add(const Column& values, Index first) const {
    if (first == 0) seed();
    each_key(values, false, [&](uint64_t hash, Index i) {
      static_cast<void>(insert(hash, first + i));
      return true;
    });
  }

 private:
  static constexpr Index kBlock = 512;
  static constexpr uint32_t kVacant = 0;

  // The hashes of some elements, and a mark for each that is worth looking up.
  struct Block {
    std::array<uint64_t, kBlock> hashes;
    std::array<uint64_t, kBlock / 64> marks;
  };

  template <class T>
  static void write(std::byte* at, T value) {
    std::memcpy(at, &value, sizeof value);
  }

  [[nodiscard]] std::byte* hashes() const { return memory_ + 8; }
  [[nodiscard]] std::byte* slots() const { return hashes() + 8 * keys_; }
  // A bit for each hash's top bits: at most 4 bytes a key. Being small, it seldom misses the cache,
  // and it lets through at most one in 16 of the keys that are absent.
  [[nodiscard]] std::byte* filter() const { return slots() + 8 * keys_; }

  // A slot holds an index plus 1, under some bits of the hash that spare most looks at the whole.
  [[nodiscard]] uint32_t tag_of(uint64_t hash) const {
    return static_cast<uint32_t>(hash) & ~index_bits_;
  }
  [[nodiscard]] Index index_in(uint32_t slot) const { return Index{slot & index_bits_} - 1; }

  [[nodiscard]] Index home(uint64_t hash) const {
    return static_cast<Index>(((hash >> 32) * static_cast<uint64_t>(2 * keys_)) >> 32);
  }

  // The slot that holds the hash, or else the vacant one where it belongs.
  [[nodiscard]] std::byte* slot_for(uint64_t hash) const {
    Index at = home(hash);
    for (Index left = 2 * keys_; left > 0; left--, at = at + 1 == 2 * keys_ ? 0 : at + 1) {
      const auto slot = read_as<uint32_t>(slots() + 4 * at);
      if (slot == kVacant) break;
      if ((slot & ~index_bits_) != tag_of(hash)) continue;
      const Index index = index_in(slot);
      if (index < 0 || index >= keys_ || read_as<uint64_t>(hashes() + 8 * index) == hash) break;
    }
    return slots() + 4 * at;
  }

  // Most keys that are there are in their home slot.
  [[nodiscard]] bool has(uint64_t hash) const {
    const Index index = index_in(read_as<uint32_t>(slots() + 4 * home(hash)));
    const bool is_used = static_cast<uint64_t>(index) < static_cast<uint64_t>(keys_);
    if (FIND_1ST_USUALLY(is_used && read_as<uint64_t>(hashes() + 8 * index) == hash)) return true;
    return index >= 0 && find(hash) != kNotFound;
  }

  // A whole block comes before its look-ups, so that their cache misses overlap. Returns its
  // length.
  Index hash_ahead(const Column& part, bool filtered, Block& block) const {
    hash(part, filtered, block);
    if (keys_ <= kMostInCache) return part.count();
    each_mark(block.marks.data(), part.count(), true, [&](Index i) {
      prefetch(slots() + 4 * home(block.hashes[static_cast<size_t>(i)]));
      return true;
    });
    return part.count();
  }

  template <class Domain, class T>
  void hash(const Strip strip, bool filtered, Block& block) const {
    const Hasher hasher(read_as<uint64_t>(memory_));
    const std::byte* words = filter();
    const int shift = shift_;
    for (Index base = 0; base < strip.count; base += 64) {
      uint64_t marks = 0;
      const Index end = std::min(base + 64, strip.count);
      for (Index i = base; i < end; i++) {
        uint64_t key = 0;
        const bool usable = to_key<Domain>(read_as<T>(strip.at(i)), key);
        const uint64_t hashed = hasher(key);
        const uint64_t bit = hashed >> shift;
        const uint64_t may_hit = read_as<uint64_t>(words + 8 * (bit >> 6)) >> (bit & 63);
        block.hashes[static_cast<size_t>(i)] = hashed;
        marks = marks >> 1 | (usable ? may_hit | uint64_t{!filtered} : 0) << 63;
      }
      block.marks[static_cast<size_t>(base / 64)] = marks >> (base + 64 - end);
    }
  }

  FIND_1ST_OUT_OF_LINE void hash(const Column& part, bool filtered, Block& block) const {
    with_type(part.type, [&](auto element) {
      using T = decltype(element);
      if (haystack_ >= Type::kFloat16) hash<double, T>(part.strip, filtered, block);
      else if (haystack_ == Type::kUint64) hash<uint64_t, T>(part.strip, filtered, block);
      else hash<int64_t, T>(part.strip, filtered, block);
    });
  }

  std::byte* memory_;
  Index keys_;
  Type haystack_;
  int shift_;
  uint32_t index_bits_;
};

inline Index keys_in(const Memory& table) {
  const Index keys = (table.bytes - KeyTable::kHeaderBytes) / KeyTable::kKeyBytes;
  if (keys < 1 || keys > KeyTable::kMaxKeys) refuse_range("the table has a wrong size");
  return keys;
}

inline KeyTable table_in(const Memory& table, Type haystack) {
  return {table.data, keys_in(table), haystack};
}

}  // namespace find1st
