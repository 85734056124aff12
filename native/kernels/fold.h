// Kernels that sum a run up in a value or two. They give ranks (core/rank.h), and pass over NaN.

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

  [[nodiscard]] int64_t rank() const {
    Key<T> lanes[V::kCount];
    V::store(lanes, best_);
    Key<T> best = lanes[0];
    for (const Key<T> lane : lanes) best = (kGreatest ? lane > best : lane < best) ? lane : best;
    return rank_of(best);
  }

 private:
  Vec best_;
};

template <class T, bool kGreatest, template <class> class Layer>
class ExtremeFold {
  using V = Keys<T, Layer>;

 public:
  ExtremeFold() : numbers_(V::equal(record_.best(), record_.best())) {}

  void add(const std::byte* address) {
    auto x = V::load_keys(address);
    if constexpr (kIsFloat<T>) {
      const auto number = V::is_number(x);
      numbers_ = V::both(numbers_, number);
      if constexpr (!V::kFloatLanes) x = V::select(number, x, record_.worst());
    }
    record_.offer(x);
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

  // A half's NaN ranks beyond the infinity on its side, so it beats nothing here.
  void add(const std::byte* address) {
    const auto x = V::load_keys(address);
    const auto is_above = V::greater(x, pivot_);
    below_.offer(V::select(is_above, below_.worst(), x));
    above_.offer(V::select(is_above, x, above_.worst()));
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

// `run` ascends. Adding an element twice changes nothing, so the vectors may overlap.
template <class T, class Vectors, class OneByOne, class... Arguments>
auto fold(const Run& run, Arguments... arguments) {
  constexpr Index kLanes = Keys<T, Lanes>::kCount;
  if (kLanes == 1 || run.step != kSize<T> || run.count < kLanes) {
    OneByOne total{arguments...};
    for (Index i = 0; i < run.count; i++) total.add(run.at(i));
    return total.result();
  }

  // Four of them, so that none waits for the one before.
  Vectors a{arguments...};
  Vectors b = a;
  Vectors c = a;
  Vectors d = a;
  constexpr Index kBytes = kLanes * kSize<T>;
  const Index last = run.count * kSize<T> - kBytes;
  Index at = Sweep<T>(run).second().distance * kSize<T>;
  for (; at + 3 * kBytes <= last; at += 4 * kBytes) {
    a.add(run.first + at);
    b.add(run.first + at + kBytes);
    c.add(run.first + at + 2 * kBytes);
    d.add(run.first + at + 3 * kBytes);
  }
  for (; at < last; at += kBytes) a.add(run.first + at);
  b.add(run.first);
  c.add(run.first + last);
  a.merge(b);
  c.merge(d);
  a.merge(c);
  return a.result();
}

template <class T, bool kGreatest>
Extreme extreme(const Run& run) {
  return fold<T, ExtremeFold<T, kGreatest, Lanes>, ExtremeFold<T, kGreatest, Single>>(run);
}

template <class T>
Neighbours neighbours(const Run& run, int64_t pivot) {
  return fold<T, NeighboursFold<T, Lanes>, NeighboursFold<T, Single>>(run, pivot);
}
