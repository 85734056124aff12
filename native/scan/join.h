// The first position of each of many needles: a hash join, with the table on the smaller side.
#pragma once

#include <cstdlib>
#include <memory>
#include <new>

#include "scan/column.h"
#include "scan/key_table.h"

namespace find1st {

inline void join_by_haystack(const KeyTable table, const Column& haystack, const Column& needles,
                             const Output out) {
  table.add(haystack, 0);
  table.each_key(needles, true, [&](uint64_t hash, Index needle) {
    const Index position = table.find(hash);
    if (position != kNotFound && out.is_unset(needle)) out.set(needle, position);
    return true;
  });
}

inline void join_by_needles(const KeyTable table, const Column& haystack, const Column& needles,
                            const Output out) {
  Index unanswered = 0;
  bool has_repeats = false;
  table.seed();
  table.each_key(needles, false, [&](uint64_t hash, Index needle) {
    if (!table.insert(hash, needle)) has_repeats = true;
    else if (out.is_unset(needle)) unanswered++;
    return true;
  });
  table.each_key(haystack, true, [&](uint64_t hash, Index position) {
    const Index needle = table.find(hash);
    if (needle == kNotFound || !out.is_unset(needle)) return true;
    out.set(needle, position);
    return --unanswered > 0;
  });
  if (!has_repeats) return;
  table.each_key(needles, false, [&](uint64_t hash, Index needle) {
    // Another thread may have changed a needle on shared memory since it was inserted.
    const Index original = table.find(hash);
    if (original != kNotFound) out.copy(original, needle);
    return true;
  });
}

// Writes the position of each needle that is in the haystack and has no answer yet. The shorter of
// the two columns has 1 to KeyTable::kMaxKeys elements.
inline void join(const Column& haystack, const Column& needles, const Output& out) {
  const Index count = std::min(haystack.count(), needles.count());
  // A sparser table has fewer collisions, so a table that fits the cache anyway gets twice the
  // room.
  const Index keys = count <= KeyTable::kMostInCache / 2 ? 2 * count : count;
  struct Free {
    void operator()(void* bytes) const { std::free(bytes); }
  };
  // With calloc, the pages that are never used cost nothing.
  const std::unique_ptr<void, Free> memory(
      std::calloc(static_cast<size_t>(KeyTable::kHeaderBytes + KeyTable::kKeyBytes * keys), 1));
  if (!memory) throw std::bad_alloc();
  const KeyTable table(static_cast<std::byte*>(memory.get()), keys, haystack.type);
  (count == haystack.count() ? join_by_haystack : join_by_needles)(table, haystack, needles, out);
}

}  // namespace find1st
