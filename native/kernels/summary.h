// Kernels that make a summary, and that answer queries by one: see core/summary.h.

// A vector of bytes may be longer than a block, and then reads into the next.
template <class T>
constexpr Index kBlockReach = Keys<T, Lanes>::kCount > kFanOut ? Keys<T, Lanes>::kCount : kFanOut;

// Writes an entry for each block of a run with no gaps, as far as whole vectors reach. Returns how
// many that is.
template <class T>
Index bound_blocks(const Run& run, const Bounds& bounds) {
  using V = Keys<T, Lanes>;
  constexpr int kLanes = V::kCount < kFanOut ? V::kCount : static_cast<int>(kFanOut);
  const Bounds out = bounds;
  const std::byte* first = run.first;
  const Index blocks = run.count < kBlockReach<T> ? 0 : (run.count - kBlockReach<T>) / kFanOut + 1;
  for (Index block = 0; block < blocks; block++) {
    Record<T, false, Lanes> low;
    Record<T, true, Lanes> high;
    auto numbers = V::equal(low.best(), low.best());
    FIND_1ST_UNROLL
    for (Index i = 0; i < kFanOut; i += V::kCount) {
      const auto x = V::load_keys(first + (block * kFanOut + i) * kSize<T>);
      if constexpr (kIsFloat<T>) numbers = V::both(numbers, V::is_number(x));
      if constexpr (std::is_same_v<T, Half>) {
        low.offer(V::select(V::is_number(x), x, low.worst()));
        high.offer(V::select(V::is_number(x), x, high.worst()));
      } else {
        low.offer(x);
        high.offer(x);
      }
    }
    const auto write = [&](std::byte* entries, int64_t rank) {
      const T value = from_rank<T>(rank);
      std::memcpy(entries + block * kSize<T>, &value, sizeof value);
    };
    if (out.lows != nullptr) write(out.lows, low.template rank<kLanes>());
    if (out.highs != nullptr) write(out.highs, high.template rank<kLanes>());
    if (out.nans != nullptr) out.nans[block] = std::byte{V::bits(V::invert(numbers)) != 0};
  }
  return blocks;
}

// Which entries may hold a match of one query. An element is an entry with itself as both bounds.
template <class T, template <class> class Layer>
struct Overlap {
  using V = Keys<T, Layer>;
  typename V::Vec low, high;

  explicit Overlap(const Query& query)
      : low(V::splat_key(query.low.as<T>())), high(V::splat_key(query.high.as<T>())) {}

  // A bit for each of `count` entries, which are a whole number of vectors.
  uint64_t bits(const Inquiry& how, const std::byte* lows, const std::byte* highs, Index step,
                Index count) const {
    // A half's NaN ranks beyond an infinity, so only both tests rule it out.
    constexpr bool kIsHalf = std::is_same_v<T, Half>;
    uint64_t word = 0;
    if (how.outside) {
      for (Index i = 0; i < count; i += V::kCount) {
        const auto least = V::load_keys(lows + i * step);
        auto hits =
            V::either(V::greater(low, least), V::greater(V::load_keys(highs + i * step), high));
        if constexpr (kIsHalf) hits = V::both(hits, V::is_number(least));
        word |= V::bits(hits) << i;
      }
      return word;
    }
    uint64_t other = 0;
    if (kIsHalf || how.has_low) {
      FIND_1ST_UNROLL
      for (Index i = 0; i < count; i += V::kCount)
        word |= V::bits(V::not_above(low, V::load_keys(highs + i * step))) << i;
      if (!kIsHalf && !how.has_high) return word;
    }
    FIND_1ST_UNROLL
    for (Index i = 0; i < count; i += V::kCount)
      other |= V::bits(V::not_above(V::load_keys(lows + i * step), high)) << i;
    return kIsHalf || how.has_low ? word & other : other;
  }
};

template <class T>
FIND_1ST_OUT_OF_LINE uint64_t overlap_one_by_one(const Inquiry& how, const Query& query,
                                                 const std::byte* lows, const std::byte* highs,
                                                 Index step, Index count) {
  const Overlap<T, Single> overlap(query);
  uint64_t word = 0;
  for (Index i = 0; i < count; i++)
    word |= overlap.bits(how, lows + i * step, highs + i * step, 0, 1) << i;
  return word;
}

// The bits of one block of a level, from entry `base` on. Those past the level's end mean nothing.
template <class T>
uint64_t overlap_in_block(const Inquiry& how, const Query& query, const Overlap<T, Lanes>& overlap,
                          int level, Index base) {
  const Summary& summary = how.summary;
  const Index at = summary.starts[static_cast<size_t>(level)] + base;
  const Index step = level == 0 ? how.data.step : kSize<T>;
  const std::byte* lows = (level == 0 ? how.data.first : summary.lows) + at * step;
  const std::byte* highs = level == 0 ? lows : summary.highs + at * step;
  const Index room = (level == 0 ? how.data.count : summary.entries) - at;
  uint64_t word =
      Keys<T, Lanes>::kCount > 1 && step == kSize<T> && room >= kBlockReach<T>
          ? overlap.bits(how, lows, highs, kSize<T>, kFanOut) & low_bits(kFanOut)
          : overlap_one_by_one<T>(how, query, lows, highs, step, room < kFanOut ? room : kFanOut);
  if (level > 0 || !how.valid.present()) return word;
  for (uint64_t left = word; left != 0; left &= left - 1) {
    const Index index = base + lowest_bit(left);
    if (!how.valid.get(how.valid_at + (step > 0 ? index : -index))) word ^= left & (0 - left);
  }
  return word;
}

// Goes up a level from each block with no candidate, and down into each candidate. Every step moves
// on or down, so it ends whatever the summary holds.
template <class T>
Index answer_one(const Inquiry& how, const Query& query) {
  using V = Keys<T, Lanes>;
  const Overlap<T, Lanes> overlap(query);
  // One vector finds a near match, wherever the edges of the blocks are.
  if (V::kCount > 1 && how.data.step == kSize<T> && !how.valid.present() &&
      query.to - query.from >= V::kCount) {
    const Index nearby = how.forward ? query.from : query.to - V::kCount;
    const std::byte* address = how.data.first + nearby * kSize<T>;
    const uint64_t hits = overlap.bits(how, address, address, kSize<T>, V::kCount);
    if (hits != 0) return nearby + (how.forward ? lowest_bit(hits) : highest_bit(hits));
  }
  int level = 0;
  for (Index at = how.forward ? query.from : query.to - 1;;) {
    const Index lowest = how.forward ? at : query.from >> (kFanOutBits * level);
    const Index highest = how.forward ? (query.to - 1) >> (kFanOutBits * level) : at;
    if (lowest > highest) return kNotFound;
    if (level > how.summary.levels) return kUnsettled;
    const Index base = at & -kFanOut;
    uint64_t hits = overlap_in_block<T>(how, query, overlap, level, base);
    if (lowest > base) hits &= ~uint64_t{0} << (lowest - base);
    if (highest - base < kFanOut) hits &= low_bits(highest - base + 1);
    if (hits == 0) {
      at = (base >> kFanOutBits) + (how.forward ? 1 : -1);
      level++;
      continue;
    }
    at = base + (how.forward ? lowest_bit(hits) : highest_bit(hits));
    if (level == 0) return at;
    at = at * kFanOut + (how.forward ? 0 : kFanOut - 1);
    level--;
  }
}

template <class T>
FIND_1ST_FLATTEN void answer(const Inquiry& inquiry, const Query* queries, Index count,
                             Index* answers) {
  const Inquiry how = inquiry;
  for (Index k = 0; k < count; k++)
    answers[k] = queries[k].from < queries[k].to ? answer_one<T>(how, queries[k]) : kNotFound;
}
