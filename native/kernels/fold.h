// Kernels that reduce a strip to a value or two: its extreme, or its closest values to a pivot.
// Each lane of a vector keeps its own best value, and the lanes are combined at the end. The
// results are ranks (see core/rank.h), and NaN is ignored.

// The least or the greatest key so far, lane by lane.
template <class T, bool kGreatest, template <class> class Layer>
class Record {
  using V = Keys<T, Layer>;
  using Vec = typename V::Vec;

 public:
  static Vec worst() {
    return V::splat_key(from_rank<T>(kGreatest ? kLowestRank<T> : kHighestRank<T>));
  }

  Record() : best_(worst()) {}
  [[nodiscard]] Vec best() const { return best_; }
  void offer(Vec x) { best_ = kGreatest ? V::max(best_, x) : V::min(best_, x); }

  // The rank of the best key in the first kLanes lanes.
  template <int kLanes = V::kCount>
  [[nodiscard]] int64_t rank() const {
    Record total = *this;
    total.template halve<kLanes / 2>();
    Key<T> lanes[V::kCount];
    V::store(lanes, total.best_);
    return rank_of(lanes[0]);
  }

 private:
  // Combines the first `2 * kHalf` lanes, and leaves the best of them in lane 0.
  template <int kHalf>
  void halve() {
    if constexpr (kHalf > 0) {
      offer(V::template upper_half<kHalf * sizeof(T)>(best_));
      halve<kHalf / 2>();
    }
  }

  Vec best_;
};

template <class T, bool kGreatest, template <class> class Layer>
class ExtremeFold {
  using V = Keys<T, Layer>;

 public:
  ExtremeFold() : numbers_(V::equal(record_.best(), record_.best())) {}

  void add(typename V::Vec x) {
    if constexpr (kIsFloat<T>) {
      const auto number = V::is_number(x);
      numbers_ = V::both(numbers_, number);
      if constexpr (!V::kFloatLanes) x = V::select(number, x, record_.worst());
    }
    record_.offer(x);
  }

  // One comparison checks both vectors for NaN.
  void add(typename V::Vec x, typename V::Vec y) {
    if constexpr (V::kFloatLanes) {
      numbers_ = V::both(numbers_, V::are_numbers(x, y));
      record_.offer(x);
      record_.offer(y);
    } else {
      add(x);
      add(y);
    }
  }

  void merge(const ExtremeFold& other) {
    record_.offer(other.record_.best());
    numbers_ = V::both(numbers_, other.numbers_);
  }

  [[nodiscard]] Extreme result() const {
    return {record_.rank(), V::bits(V::invert(numbers_)) != 0};
  }

 private:
  Record<T, kGreatest, Layer> record_;
  typename V::Mask numbers_;
};

template <class T, template <class> class Layer>
class NeighboursFold {
  using V = Keys<T, Layer>;

 public:
  explicit NeighboursFold(int64_t pivot) : pivot_(V::splat_key(from_rank<T>(pivot))) {}

  // A half float's NaN ranks beyond the infinities, so it can never be a closest value.
  void add(typename V::Vec x) {
    const auto is_above = V::greater(x, pivot_);
    below_.offer(V::select(is_above, below_.worst(), x));
    above_.offer(V::select(is_above, x, above_.worst()));
  }

  void add(typename V::Vec x, typename V::Vec y) {
    add(x);
    add(y);
  }

  void merge(const NeighboursFold& other) {
    below_.offer(other.below_.best());
    above_.offer(other.above_.best());
  }

  [[nodiscard]] Neighbours result() const { return {below_.rank(), above_.rank()}; }

 private:
  typename V::Vec pivot_;
  Record<T, true, Layer> below_;
  Record<T, false, Layer> above_;
};

template <class T>
struct PlainLoad {
  const std::byte* first;

  typename Keys<T, Lanes>::Vec operator()(Index index) const {
    return Keys<T, Lanes>::load_keys(first + index * kSize<T>);
  }
};

// Loads a vector with the filler in place of each null. It needs a layer whose masks are words of
// bits, and an `index` that is a multiple of the number of lanes.
template <class T>
struct LoadWithFiller {
  using V = Keys<T, Lanes>;
  typename V::Vec filler;
  PlainLoad<T> load;
  const uint64_t* valid;

  typename V::Vec operator()(Index index) const {
    return V::select(
        read_as<typename V::Mask>(reinterpret_cast<const std::byte*>(valid) + (index >> 3)),
        load(index), filler);
  }
};

// Folds the vector at 0, every vector from `second` on, and the vector at `last`. They may overlap,
// because folding an element twice changes nothing.
template <class T, class Fold, class Load, class... Arguments>
auto fold_vectors(const Load load, Index second, Index last, Arguments... arguments) {
  constexpr Index kLanes = Keys<T, Lanes>::kCount;
  // Four accumulators, so that no instruction waits for the result of the one before.
  Fold a{arguments...};
  Fold b = a;
  Fold c = a;
  Fold d = a;
  Index at = second;
  for (; at + 7 * kLanes <= last; at += 8 * kLanes) {
    a.add(load(at), load(at + kLanes));
    b.add(load(at + 2 * kLanes), load(at + 3 * kLanes));
    c.add(load(at + 4 * kLanes), load(at + 5 * kLanes));
    d.add(load(at + 6 * kLanes), load(at + 7 * kLanes));
  }
  for (; at < last; at += kLanes) a.add(load(at));
  b.add(load(0));
  c.add(load(last));
  a.merge(b);
  c.merge(d);
  a.merge(c);
  return a.result();
}

template <class Bits>
void copy_with_filler(const Strip& strip, const Nulls& nulls, std::byte* copy) {
  std::memcpy(copy, strip.first, static_cast<size_t>(strip.count) * sizeof(Bits));
  for (Index base = 0; base < strip.count; base += 64) {
    uint64_t word = ~nulls.valid[static_cast<size_t>(base / 64)] &
                    low_bits(strip.count - base < 64 ? strip.count - base : 64);
    for (; word != 0; word &= word - 1) {
      std::memcpy(copy + (base + lowest_bit(word)) * kSize<Bits>, &nulls.filler, sizeof(Bits));
    }
  }
}

// Folds a strip with a positive step, by vectors if it has no gaps.
template <class T, class Vectors, class OneByOne, class... Arguments>
auto fold(Strip strip, const Nulls* nulls, Arguments... arguments) {
  using V = Keys<T, Lanes>;
  const Index last = strip.count - V::kCount;
  std::byte copy[kNullableBytes];
  if (nulls != nullptr) {
    if constexpr (V::kCount > 1 && sizeof(typename V::Mask) <= sizeof(uint64_t)) {
      if (strip.count % V::kCount == 0) {
        const LoadWithFiller<T> load{
            V::splat_key(nulls->filler.as<T>()), {strip.first}, nulls->valid.data()};
        return fold_vectors<T, Vectors>(load, V::kCount, last, arguments...);
      }
    }
    copy_with_filler<SignedOf<T>>(strip, *nulls, copy);
    strip.first = copy;
  }
  if (V::kCount > 1 && strip.step == kSize<T> && last >= 0) {
    return fold_vectors<T, Vectors>(PlainLoad<T>{strip.first}, Sweep<T>(strip).second().distance,
                                    last, arguments...);
  }
  // Two accumulators, so that each instruction waits less for the one before.
  OneByOne total{arguments...};
  OneByOne other = total;
  const auto load = [&](Index i) { return Keys<T, Single>::load_keys(strip.at(i)); };
  Index i = strip.count % 2;
  if (i == 1) total.add(load(0));
  for (; i < strip.count; i += 2) {
    total.add(load(i));
    other.add(load(i + 1));
  }
  total.merge(other);
  return total.result();
}

template <class T, bool kGreatest>
Extreme extreme(const Strip& strip, const Nulls* nulls) {
  return fold<T, ExtremeFold<T, kGreatest, Lanes>, ExtremeFold<T, kGreatest, Single>>(strip, nulls);
}

template <class T>
Neighbours neighbours(const Strip& strip, const Nulls* nulls, int64_t pivot) {
  return fold<T, NeighboursFold<T, Lanes>, NeighboursFold<T, Single>>(strip, nulls, pivot);
}
