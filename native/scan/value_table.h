// A set of values that lasts from call to call, and so lives in JavaScript's memory. Nothing is
// taken on trust from it: whatever it holds, every look-up stays inside it, and ends.
#pragma once

#include <algorithm>
#include <array>

#include "scan/hashing.h"
#include "scan/marks.h"

namespace find1st {

// Its words are the seed, whether the set has the key whose hash is 0, and then the other hashes.
// It starts as all zeros, and needs a few times as many words as it will have values.
class ValueTable {
 public:
  static constexpr Index kHeader = 2;

  // `count` is over kHeader, and under 2^32.
  ValueTable(std::byte* words, Index count) : words_(words), slots_(count - kHeader) {}

  // Adds those of the values that an element of the haystack's type could equal.
  void add(Type haystack, const Column& values) const {
    if (word(0) == 0) set(0, Hasher().seed() | 1);
    each_hash(haystack, values, [&](Index /*index*/, uint64_t hash) {
      if (hash == 0) set(1, 1);
      else set(place_of(hash), hash);
    });
  }

  // Marks the elements that are in the set, or else those that are not.
  bool mark(const Column& column, bool wanted, const Mask& mask) const {
    return mark_blocks(column, mask, [&](Index /*from*/, const Column& block, uint64_t* words) {
      std::fill_n(words, words_for(block.count()), 0);
      each_hash(column.type, block, [&](Index index, uint64_t hash) {
        const bool has = hash == 0 ? word(1) != 0 : word(place_of(hash)) == hash;
        words[index / 64] |= uint64_t{has} << index % 64;
      });
      if (!wanted) complement(words, block.count());
    });
  }

 private:
  static constexpr Index kBatch = 256;

  [[nodiscard]] uint64_t word(Index at) const { return read_as<uint64_t>(words_ + 8 * at); }
  void set(Index at, uint64_t value) const { std::memcpy(words_ + 8 * at, &value, sizeof value); }

  // The word that holds the hash, or else the vacant one where it belongs.
  [[nodiscard]] Index place_of(uint64_t hash) const {
    auto slot = static_cast<Index>(((hash >> 32) * static_cast<uint64_t>(slots_)) >> 32);
    for (Index tries = 1; tries < slots_; tries++) {
      const uint64_t held = word(kHeader + slot);
      if (held == hash || held == 0) break;
      slot = slot + 1 == slots_ ? 0 : slot + 1;
    }
    return kHeader + slot;
  }

  struct Keys {
    std::array<uint64_t, kBatch> keys;
    std::array<bool, kBatch> usable;
  };

  FIND_1ST_OUT_OF_LINE static void read_keys(Type haystack, const Column& part, Keys& out) {
    with_type(part.type, [&](auto element) {
      with_domain(haystack, [&](auto domain) {
        const Run run = part.run;
        for (size_t i = 0; i < static_cast<size_t>(run.count); i++) {
          const auto value = read_as<decltype(element)>(run.at(static_cast<Index>(i)));
          out.usable[i] = to_key<decltype(domain)>(value, out.keys[i]);
        }
      });
    });
  }

  template <class Visit>
  void each_hash(Type haystack, const Column& column, Visit visit) const {
    const Hasher hasher(word(0));
    Keys batch;
    for (Index from = 0; from < column.count(); from += kBatch) {
      const Column part = column.slice(from, kBatch);
      read_keys(haystack, part, batch);
      for (size_t i = 0; i < static_cast<size_t>(part.count()); i++) {
        if (batch.usable[i]) visit(from + static_cast<Index>(i), hasher(batch.keys[i]));
      }
    }
  }

  std::byte* words_;
  Index slots_;
};

}  // namespace find1st
