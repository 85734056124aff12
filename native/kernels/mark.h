// Kernels that test every element of a strip, and write a mask with one bit for each (see
// core/mask.h). Each returns whether it set a bit. A program combines such masks for `any` and
// `all`.

template <class OneByOne>
FIND_1ST_OUT_OF_LINE bool mark_one_by_one(const Strip strip, const OneByOne one, uint64_t* words) {
  uint64_t any = 0;
  for (Index base = 0; base < strip.count; base += 64) {
    // The elements are read in order, which the CPU can prefetch, so each new bit enters at the
    // top.
    uint64_t word = 0;
    const Index end = strip.count - base < 64 ? strip.count : base + 64;
    for (Index i = base; i < end; i++) word = word >> 1 | uint64_t{one(strip.at(i), i)} << 63;
    any |= * words++ = word >> (base + 64 - end);
  }
  return any != 0;
}

// The bits of kWidth elements from `index` on. The recursion makes every shift a constant.
template <class T, int kWidth, class Vectors>
uint64_t bits_from(const std::byte* first, Index index, const Vectors& vectors) {
  using V = Keys<T, Lanes>;
  if constexpr (kWidth <= V::kCount) {
    return V::bits(vectors(first + index * kSize<T>, index));
  } else if constexpr (kWidth == 32 && V::kPacksMasks) {
    return V::packed_bits(
        [&](int i) { return vectors(first + (index + i) * kSize<T>, index + i); });
  } else {
    return bits_from<T, kWidth / 2>(first, index, vectors) |
           bits_from<T, kWidth / 2>(first, index + kWidth / 2, vectors) << kWidth / 2;
  }
}

// Writes the mask of a strip: by `vectors` if it runs forwards with no gaps, and by `one`
// otherwise. Both matchers take an element's address and its index in the strip.
template <class T, class Vectors, class OneByOne>
bool write_marks(const Strip& strip, const Vectors& vectors, const OneByOne& one, uint64_t* words) {
  constexpr int kLanes = Keys<T, Lanes>::kCount;
  // The number of elements in one iteration of the loop.
  constexpr int kGroup = 8 * kLanes < 64 ? 8 * kLanes : 64;
  const Index count = strip.count;
  const std::byte* first = strip.first;
  if (kLanes == 1 || strip.step != kSize<T> || count < kLanes)
    return mark_one_by_one(strip, one, words);
  uint64_t any = 0;
  uint64_t word = 0;
  Index done = 0;
  while (done + kGroup <= count) {
    word |= bits_from<T, kGroup>(first, done, vectors) << (done & 63);
    done += kGroup;
    if (done % 64 != 0) continue;
    any |= * words++ = word;
    word = 0;
  }
  for (; done < count; done += kLanes) {
    // The last vector ends where the strip does, and so may overlap the one before.
    const Index from = done + kLanes <= count ? done : count - kLanes;
    word |= bits_from<T, kLanes>(first, from, vectors) >> (done - from) << (done & 63);
  }
  if (count % 64 != 0) *words = word;
  return (any | word) != 0;
}

// Marks the elements that pass `test`.
template <class T, template <class> class Op>
FIND_1ST_FLATTEN bool mark(const Strip& strip, const Test& test, uint64_t* words) {
  return write_marks<T>(strip, Matcher<T, Op, Lanes>(test), Matcher<T, Op, Single>(test), words);
}

// The marks of kFanOut consecutive items: elements of the data, or entries of a summary.
template <class T, template <class> class Op>
FIND_1ST_FLATTEN uint32_t probe(const std::byte* first, const Test& test) {
  constexpr int kLanes = Keys<T, Lanes>::kCount;
  uint64_t word = 0;
  if constexpr (kLanes == 1) {
    mark_one_by_one({first, kSize<T>, kFanOut}, Matcher<T, Op, Single>(test), &word);
  } else if constexpr (kLanes > kFanOut) {
    std::byte padded[kLanes * sizeof(T)]{};
    std::memcpy(padded, first, kFanOut * sizeof(T));
    word = bits_from<T, kLanes>(padded, 0, Matcher<T, Op, Lanes>(test));
  } else {
    word = bits_from<T, kFanOut>(first, 0, Matcher<T, Op, Lanes>(test));
  }
  return static_cast<uint32_t>(word);
}

// Probes for each walker, XORs the result with `flip`, and ORs it into `marks`. It stops at a
// walker whose test has another form, or whose items run past the end. Returns how many walkers it
// has done.
template <uint32_t (*kProbe)(const std::byte*, const Test&), Index kItemSize>
FIND_1ST_FLATTEN Index probe_each(const Probes& given, Form form, const Walker* walkers,
                                  Index count, uint32_t* marks) {
  const Probes probes = given;
  for (Index i = 0; i < count; i++) {
    const Index item = probes.item_of(walkers[i]);
    const Test& test = probes.test_of(walkers[i]);
    if (!probes.has(item) || test.form != form) return i;
    const std::byte* first = probes.data + (walkers[i].lane * probes.gap + item * kItemSize);
    marks[i] |= kProbe(first, test) ^ probes.flip;
  }
  return count;
}

template <class T, template <class> class Layer>
struct Beats {
  using V = Keys<T, Layer>;
  const std::byte* records;
  Goal goal;

  typename V::Mask operator()(const std::byte* address, Index index) const {
    const auto x = V::load_keys(address);
    const auto record = V::load_keys(records + index * kSize<T>);
    const auto beyond = goal.greatest ? V::greater(x, record) : V::greater(record, x);
    if constexpr (kIsFloat<T>) {
      // If NaN wins, a NaN record is never beaten and a NaN element beats any other. If NaN loses,
      // it is the other way round.
      const auto may_win = V::is_number(goal.nan_wins ? record : x);
      const auto wins_anyway = V::invert(V::is_number(goal.nan_wins ? x : record));
      return V::both(may_win, V::either(wins_anyway, beyond));
    } else {
      return beyond;
    }
  }
};

// Marks each element that is a better extreme than the one with the same index in `records`.
template <class T>
FIND_1ST_FLATTEN bool mark_beaters(const Strip& strip, const std::byte* records, Goal goal,
                                   uint64_t* words) {
  return write_marks<T>(strip, Beats<T, Lanes>{records, goal}, Beats<T, Single>{records, goal},
                        words);
}

template <class T, Relation kRelation, template <class> class Layer>
struct Relates {
  using V = Keys<T, Layer>;
  const std::byte* others;
  Index step;

  typename V::Mask operator()(const std::byte* address, Index index) const {
    const auto x = V::load_keys(address);
    const auto y = V::load_keys(others + index * (V::kCount > 1 ? kSize<T> : step));
    // Half floats are compared by rank, and NaN has a rank too, so it must be excluded separately.
    if constexpr (std::is_same_v<T, Half>) {
      return V::both(holds(x, y), V::both(V::is_number(x), V::is_number(y)));
    } else {
      return holds(x, y);
    }
  }

  static typename V::Mask holds(typename V::Vec x, typename V::Vec y) {
    if constexpr (kRelation == Relation::kGreater) return V::greater(x, y);
    else if constexpr (kRelation == Relation::kEqual) return V::equal(x, y);
    else return V::not_above(y, x);
  }
};

// Marks each element that stands in kRelation to the one with the same index in `others`, which has
// the same type and step.
template <class T, Relation kRelation>
FIND_1ST_FLATTEN bool mark_pairs(const Strip& strip, const std::byte* others, uint64_t* words) {
  return write_marks<T>(strip, Relates<T, kRelation, Lanes>{others, strip.step},
                        Relates<T, kRelation, Single>{others, strip.step}, words);
}
