// The hash table of `search` and `in`, which maps a key to its first index.
//
// It uses open addressing with linear probing, and has two slots for each key. A slot holds an
// index and a few bits of the hash, and the full hashes are kept in a list by index. The hash
// function is one-to-one, so equal hashes mean equal keys, and the keys themselves are not stored.
//
// Most look-ups miss, so a small bitmap serves as a prefilter, and rejects most absent keys before
// the slots are read. Keys are hashed 512 at a time before any is looked up, so that the cache
// misses of a large table overlap.
//
// A set's table lasts from one native call to the next, so it lives in JavaScript's memory. Its
// contents are not trusted: whatever it holds, every look-up ends, and stays inside the table.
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
  // A table of up to this many keys stays in the cache, so prefetching its slots would only cost
  // time.
  static constexpr Index kMostInCache = 4096;

  KeyTable() = default;

  // A table for the indices below `keys`, which is from 1 to kMaxKeys. The memory must start as all
  // zeros. It holds the seed, then the hash of each index, the slots and the prefilter.
  KeyTable(std::byte* memory, Index keys, Type haystack)
      : memory_(memory),
        keys_(keys),
        haystack_(haystack),
        shift_(59 - highest_bit(static_cast<uint64_t>(keys) + 2)),
        index_bits_(static_cast<uint32_t>(low_bits(highest_bit(static_cast<uint64_t>(keys)) + 1))) {
  }

  // Call this before the first key is inserted.
  void seed() const { write(memory_, Hasher().seed()); }

  // Returns whether the key is new. A key that is already there keeps its first index.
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

  // Marks the elements that are in the table. The caller must remove the marks of nulls.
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

  // Calls `visit(hash, index)` for each element that is not null, until it returns false. If
  // `filtered` is set, it leaves out the elements that the prefilter rejects.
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
  // The prefilter has a bit for each value of a hash's top bits, and takes at most 4 bytes a key.
  // It is small enough to stay in the cache, and passes at most one in 16 of the absent keys.
  [[nodiscard]] std::byte* filter() const { return slots() + 8 * keys_; }

  // A slot holds an index plus 1 in its low bits. Its other bits are a tag from the hash, so that a
  // collision seldom needs a read of the full hash.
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

  // Most keys in the table are in their home slot, so that is tried first.
  [[nodiscard]] bool has(uint64_t hash) const {
    const Index index = index_in(read_as<uint32_t>(slots() + 4 * home(hash)));
    const bool is_used = static_cast<uint64_t>(index) < static_cast<uint64_t>(keys_);
    if (FIND_1ST_USUALLY(is_used && read_as<uint64_t>(hashes() + 8 * index) == hash)) return true;
    return index >= 0 && find(hash) != kNotFound;
  }

  // Hashes a block of elements, and prefetches the slots that their look-ups will need. Returns the
  // block's length.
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
