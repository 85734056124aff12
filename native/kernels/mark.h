// Kernels that answer for every element of a run, with one bit each, 64 to a word.

// Vectors serve a run that ascends with no gaps. Both matchers take an element's address and its
// index in the run.
template <class T, class Vectors, class OneByOne>
void write_marks(const Run& run, const Vectors vectors, const OneByOne one, uint64_t* words) {
  using V = Keys<T, Lanes>;
  const Index count = run.count;
  const std::byte* first = run.first;
  if (V::kCount == 1 || run.step != kSize<T> || count < V::kCount) {
    for (Index base = 0; base < count; base += 64) {
      uint64_t word = 0;
      for (Index i = (count - base < 64 ? count : base + 64) - 1; i >= base; i--) {
        word = word << 1 | uint64_t{one(run.at(i), i)};
      }
      *words++ = word;
    }
    return;
  }
  Index base = 0;
  for (; base + 64 <= count; base += 64) {
    uint64_t word = 0;
    FIND_1ST_UNROLL
    for (int bit = 0; bit < 64; bit += V::kCount)
      word |= V::bits(vectors(first + (base + bit) * kSize<T>, base + bit)) << bit;
    *words++ = word;
  }
  const Index width = count - base;
  if (width == 0) return;
  uint64_t word = 0;
  Index bit = 0;
  for (; bit + V::kCount < width; bit += V::kCount)
    word |= V::bits(vectors(first + (base + bit) * kSize<T>, base + bit)) << bit;
  // The last vector ends where the run does, and so may overlap the one before.
  const Index last = count - V::kCount;
  *words = word | V::bits(vectors(first + last * kSize<T>, last)) >> (bit + V::kCount - width)
                                                                         << bit;
}

// Marks the elements that pass `test`.
template <class T, template <class> class Op>
void mark(const Run& run, const Test& test, uint64_t* words) {
  write_marks<T>(run, Matcher<T, Op, Lanes>(test), Matcher<T, Op, Single>(test), words);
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
      // A NaN on one side settles it for the challenger, and one on the other side against it.
      const auto may_win = V::is_number(goal.nan_wins ? record : x);
      const auto wins_anyway = V::invert(V::is_number(goal.nan_wins ? x : record));
      return V::both(may_win, V::either(wins_anyway, beyond));
    } else {
      return beyond;
    }
  }
};

// Marks the elements that beat the one at their index in `records`.
template <class T>
void mark_beaters(const Run& run, const std::byte* records, Goal goal, uint64_t* words) {
  write_marks<T>(run, Beats<T, Lanes>{records, goal}, Beats<T, Single>{records, goal}, words);
}

template <class T, template <class> class Layer>
struct Relates {
  using V = Keys<T, Layer>;
  Run others;
  Relation relation;

  typename V::Mask operator()(const std::byte* address, Index index) const {
    const auto x = V::load_keys(address);
    const auto y = V::load_keys(others.first + index * (V::kCount > 1 ? kSize<T> : others.step));
    // A half's NaN has a rank like any other value.
    if constexpr (std::is_same_v<T, Half>) {
      return V::both(holds(x, y), V::both(V::is_number(x), V::is_number(y)));
    } else {
      return holds(x, y);
    }
  }

  [[nodiscard]] typename V::Mask holds(typename V::Vec x, typename V::Vec y) const {
    if (relation == Relation::kGreater) return V::greater(x, y);
    if (relation == Relation::kEqual) return V::equal(x, y);
    return V::not_above(y, x);
  }
};

// Marks the elements that relate so to the one at their index in a run of the same type and step.
template <class T>
void mark_pairs(const Run& run, const std::byte* others, Relation relation, uint64_t* words) {
  const Run second{others, run.step, run.count};
  write_marks<T>(run, Relates<T, Lanes>{second, relation}, Relates<T, Single>{second, relation},
                 words);
}
