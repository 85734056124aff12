// The kernel that finds the least and the greatest element of each block, in one pass. It makes
// summaries (see core/summary.h), and rules blocks out for running limits (see program/running.h).

// How many elements are read for one block. A vector of bytes may be longer than a block, and then
// reads into the next.
template <class T, Index kBlock>
constexpr Index kBlockReach = Keys<T, Lanes>::kCount > kBlock ? Keys<T, Lanes>::kCount : kBlock;

// Writes an entry for each block of a strip with no gaps, as long as its vectors stay inside the
// strip. Returns the number of entries. Only a summary's blocks get a flag for NaN.
template <class T, Index kBlock>
Index bound_blocks(const Strip& strip, const Bounds& bounds) {
  using V = Keys<T, Lanes>;
  constexpr int kLanes = V::kCount < kBlock ? V::kCount : static_cast<int>(kBlock);
  constexpr Index kReach = kBlockReach<T, kBlock>;
  const Bounds out = bounds;
  const std::byte* first = strip.first;
  const Index blocks = strip.count < kReach ? 0 : (strip.count - kReach) / kBlock + 1;
  for (Index block = 0; block < blocks; block++) {
    Record<T, false, Lanes> low;
    Record<T, true, Lanes> high;
    auto numbers = V::equal(low.best(), low.best());
    FIND_1ST_UNROLL
    for (Index i = 0; i < kBlock; i += V::kCount) {
      const auto x = V::load_keys(first + (block * kBlock + i) * kSize<T>);
      if constexpr (kIsFloat<T> && kBlock == kFanOut) numbers = V::both(numbers, V::is_number(x));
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
