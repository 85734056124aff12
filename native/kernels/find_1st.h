// `find_1st<T, Op>`: the index of the first element of a strip that passes a test.
//
// The idea is that of memchr: compare a whole vector of elements at once, turn the result into
// bits, and take the first set bit. Three things make it faster. The first 16 vectors are tested
// one at a time with no set-up, since many matches are near. After those, 4 or 8 vectors are tested
// for each branch, and only a group with a match is examined again. And data that is not in the
// cache is read as four streams at once, which memory serves faster than one.
//
// A strip that runs backwards, or has a small stride, is read with whole vectors too: see sweep.h.
// A larger stride leaves nothing for a vector to gain, so such a strip is tested one element at a
// time.

template <class T, template <class> class Op>
Index find_one_by_one(const Strip& strip, const Test& test) {
  const Matcher<T, Op, Single> match(test);
  const Index step = strip.step;
  Index i = 0;
  // A taken branch costs more than one that is not taken, so each iteration tests four elements.
  for (const Index stop = strip.count - 3; i < stop; i += 4) {
    const std::byte* at = strip.first + i * step;
    if (match(at) || match(at + step) || match(at + 2 * step) || match(at + 3 * step)) break;
  }
  for (; i < strip.count; i++) {
    if (match(strip.at(i))) return i;
  }
  return kNotFound;
}

template <class T, template <class> class Op>
FIND_1ST_OUT_OF_LINE Index find_by_sweep(const Strip& strip, const Test& test, bool uncached) {
  using V = Keys<T, Lanes>;
  if (V::kCount == 1 || !Sweep<T>::fits(strip)) return find_one_by_one<T, Op>(strip, test);

  const Matcher<T, Op, Lanes> match(test);
  const Sweep<T> sweep(strip);
  const auto last = sweep.last();
  const Index pitch = sweep.pitch();
  const Index bytes = sweep.bytes(pitch);

  uint64_t hits = V::bits(match(sweep.at(0))) & sweep.first().lanes;
  if (hits != 0) return sweep.index(0, hits);

  auto [distance, lanes] = sweep.second();
  if (uncached && distance < last.distance) {
    // Read the four quarters side by side. If any has a match, fall through and search them in
    // order.
    const Index quarter = (last.distance - distance) / pitch / 4;
    const std::byte* at = sweep.at(distance);
    Index done = 0;
    while (done < quarter &&
           (V::bits(match.any(at + done * bytes, quarter * bytes)) & lanes) == 0) {
      done++;
    }
    if (done == quarter) distance += 4 * quarter * pitch;
  }
  // Test several vectors for each branch. The next loop finds which of them matched. Eight are
  // faster than four with AVX2, and a quarter slower with AVX-512.
  constexpr Index kGroup = sizeof(typename V::Vec) < 64 ? 8 : 4;
  for (const Index stop = last.distance - (kGroup - 1) * pitch; distance <= stop;
       distance += kGroup * pitch) {
    const std::byte* at = sweep.at(distance);
    auto found = match.any(at, bytes);
    if constexpr (kGroup == 8) found = V::either(found, match.any(at + 4 * bytes, bytes));
    if ((V::bits(found) & lanes) != 0) break;
  }
  for (; distance < last.distance; distance += pitch) {
    hits = V::bits(match(sweep.at(distance))) & lanes;
    if (hits != 0) return sweep.index(distance, hits);
  }

  // The last vector overlaps the one before it, whose elements are known not to match.
  hits = V::bits(match(sweep.at(last.distance))) & last.lanes;
  return hits != 0 ? sweep.index(last.distance, hits) : kNotFound;
}

// The index of the first element of `strip` that passes `test`. `uncached` says that the strip is
// in main memory and unlikely to hold a match.
template <class T, template <class> class Op>
Index find_1st(const Strip& strip, const Test& test, bool uncached) {
  using V = Keys<T, Lanes>;
  const Index last = strip.count - V::kCount;
  if (V::kCount == 1 || strip.step != kSize<T> || last < 0) {
    return find_by_sweep<T, Op>(strip, test, uncached);
  }
  // Look for a near match before paying to set up a sweep.
  constexpr Index kNear = 16 * V::kCount;
  const Matcher<T, Op, Lanes> match(test);
  for (Index at = 0; at < kNear; at += V::kCount) {
    const Index from = at < last ? at : last;
    const uint64_t hits = V::bits(match(strip.first + from * kSize<T>));
    if (hits != 0) return from + lowest_bit(hits);
    if (from == last) return kNotFound;
  }
  const Index from = kNear < last ? kNear : last;
  const Index index = find_by_sweep<T, Op>(strip.slice(from, strip.count - from), test, uncached);
  return index == kNotFound ? kNotFound : from + index;
}
