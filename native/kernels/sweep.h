// Covers a strip with vectors, for either direction and for any stride shorter than a vector.
//
// A strided strip is loaded as if it had no gaps, and the lanes that hold skipped elements are
// masked out of each result. The first vector starts on the strip's first element, and the last
// vector ends on its last element, overlapping the one before it. So no load reaches outside the
// strip's two ends, and no scalar loop is needed for the tail. The vectors between them are aligned
// where the stride allows.
//
// A distance counts element slots, skipped ones too, from the strip's first element in the
// direction of the search. The vector at distance d covers the slots from d to d + kLanes - 1.
template <class T>
class Sweep {
  static constexpr int kLanes = Lanes<Key<T>>::kCount;

 public:
  static bool fits(const Strip& strip) {
    const Index stride = strip.gap() / kSize<T>;
    return stride < kLanes && (strip.count - 1) * stride + 1 >= kLanes;
  }

  // A vector, and a bit for each of its lanes that holds an element of the strip.
  struct Stop {
    Index distance;
    uint64_t lanes;
  };

  explicit Sweep(const Strip& strip)
      : forward_(strip.step > 0),
        stride_(static_cast<int>(strip.gap() / kSize<T>)),
        spare_(stride_ == 1 ? 0 : (kLanes - 1) % stride_),
        origin_(forward_ ? strip.first : strip.first - (kLanes - 1) * kSize<T>),
        last_((strip.count - 1) * stride_ + 1 - kLanes) {
    if (stride_ == 1) return;
    comb_ = 1;
    for (int width = stride_; width < kLanes; width *= 2) comb_ |= comb_ << width;
  }

  // The first vector starts on an element, and the last ends on one.
  [[nodiscard]] Stop first() const { return {0, comb_ << (forward_ ? 0 : spare_)}; }
  [[nodiscard]] Stop last() const { return {last_, comb_ << (forward_ ? spare_ : 0)}; }

  // From the second vector on, each has the same lanes as the one `pitch` slots before it.
  [[nodiscard]] Index pitch() const { return kLanes - 1 - spare_ + stride_; }

  // The second vector is aligned if the stride is a power of two. With any other stride, aligned
  // vectors would each need a different mask of lanes.
  [[nodiscard]] Stop second() const {
    if (pitch() != kLanes) return {pitch(), first().lanes};
    const auto slot = static_cast<int>(reinterpret_cast<uintptr_t>(origin_) / sizeof(T) % kLanes);
    const int distance = forward_ || slot == 0 ? kLanes - slot : slot;
    return {distance, comb_ << ((forward_ ? -distance : distance - 1) & (stride_ - 1))};
  }

  [[nodiscard]] Index bytes(Index distance) const {
    return distance * (forward_ ? kSize<T> : -kSize<T>);
  }
  [[nodiscard]] const std::byte* at(Index distance) const { return origin_ + bytes(distance); }

  // The index in the strip of the earliest of `hits`, which is not 0.
  [[nodiscard]] Index index(Index distance, uint64_t hits) const {
    const Index slot = distance + (forward_ ? lowest_bit(hits) : kLanes - 1 - highest_bit(hits));
    return stride_ == 1 ? slot : slot / stride_;
  }

 private:
  bool forward_;
  int stride_;
  int spare_;  // lanes after the last element, in a vector that starts on one
  const std::byte* origin_;
  Index last_;
  uint64_t comb_ = ~uint64_t{0};  // a bit for every stride-th lane
};
