// The kernel that makes a summary: see core/summary.h.

// How many elements are read for one block. A vector of bytes may be longer than a block, and then
// reads into the next.
template <class T>
constexpr Index kBlockReach = Keys<T, Lanes>::kCount > kFanOut ? Keys<T, Lanes>::kCount : kFanOut;

// Writes an entry for each block of a strip with no gaps, as long as its vectors stay inside the
// strip. Returns the number of entries.
template <class T>
Index bound_blocks(const Strip& strip, const Bounds& bounds) {
  using V = Keys<T, Lanes>;
  constexpr int kLanes = V::kCount < kFanOut ? V::kCount : static_cast<int>(kFanOut);
  const Bounds out = bounds;
  const std::byte* first = strip.first;
  const Index blocks =
      strip.count < kBlockReach<T> ? 0 : (strip.count - kBlockReach<T>) / kFanOut + 1;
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
