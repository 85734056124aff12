// Kernels that compute the limits of a pair: they widen its elements, or apply `times` and `plus`.

// Writes the double nearest to each element.
template <class T>
void to_doubles(const Strip& strip, double* out) {
  using V = Lanes<double>;
  const Strip all = strip;
  Index i = 0;
  if constexpr (std::is_same_v<T, float> || std::is_same_v<T, int32_t>) {
    const Index last = all.step == kSize<T> ? all.count - V::kCount : -1;
    FIND_1ST_UNROLL
    for (; i <= last; i += V::kCount) {
      V::store(out + i, V::template load_widened<T>(all.first + i * kSize<T>));
    }
  }
  FIND_1ST_UNROLL
  for (; i < all.count; i++) {
    const T value = read_as<T>(all.at(i));
    if constexpr (std::is_same_v<T, Half>) out[i] = Limit::of(value).number;
    else out[i] = to_double(value);
  }
}

// Writes `x * times + plus`, rounded after each step, for doubles with no gaps. `out` may be the
// strip.
inline void scale(const Strip& strip, double times, double plus, double* out) {
  using V = Lanes<double>;
  const Strip all = strip;
  const V::Vec factor = V::splat(times);
  const V::Vec term = V::splat(plus);
  const Index last = all.count - V::kCount;
  Index i = 0;
  FIND_1ST_UNROLL
  for (; i <= last; i += V::kCount) {
    V::store(out + i, V::add(V::mul(V::load(all.first + i * kSize<double>), factor), term));
  }
  for (; i < all.count; i++) out[i] = read_as<double>(all.at(i)) * times + plus;
}

template <Opcode kOpcode, template <class> class Layer>
struct RelatesToScaled {
  using V = Layer<double>;
  const std::byte* bases;
  typename V::Vec times, plus;

  typename V::Mask operator()(const std::byte* address, Index index) const {
    const auto x = V::load(address);
    const auto limit = V::add(V::mul(V::load(bases + index * kSize<double>), times), plus);
    if constexpr (kOpcode == Opcode::kLess) return V::greater(limit, x);
    else if constexpr (kOpcode == Opcode::kAtMost) return V::at_most(x, limit);
    else if constexpr (kOpcode == Opcode::kEqual) return V::equal(x, limit);
    else if constexpr (kOpcode == Opcode::kAtLeast) return V::at_most(limit, x);
    else if constexpr (kOpcode == Opcode::kGreater) return V::greater(x, limit);
    else return V::invert(V::equal(x, limit));
  }
};

// Marks each element that passes kOpcode against `base * times + plus`, for doubles with no gaps.
// The limits stay in registers, which is about twice as fast as writing them to a tile.
template <Opcode kOpcode>
FIND_1ST_FLATTEN bool mark_scaled(const Strip& strip, const std::byte* bases, double times,
                                  double plus, uint64_t* words) {
  using V = Lanes<double>;
  return write_marks<double>(
      strip, RelatesToScaled<kOpcode, Lanes>{bases, V::splat(times), V::splat(plus)},
      RelatesToScaled<kOpcode, Single>{bases, times, plus}, words);
}

// Writes the sums for the elements from `from` on, while whole vectors remain. Returns the index
// where it stopped.
template <class T, template <class> class Layer>
Index add_from(const Strip strip, Index from, int64_t plus, double* out, bool& wraps) {
  using V = Keys<T, Layer>;
  const auto negated = V::sub(V::splat(0), V::splat(plus));
  const auto low = V::splat(plus < 0 ? INT64_MIN - plus : INT64_MIN);
  const auto high = V::splat(plus > 0 ? INT64_MAX - plus : INT64_MAX);
  auto beyond = V::greater(low, low);
  const Index last = strip.count - V::kCount;
  Index i = from;
  FIND_1ST_UNROLL
  for (; i <= last; i += V::kCount) {
    const std::byte* at = strip.first + i * (V::kCount > 1 ? kSize<T> : strip.step);
    beyond = V::either(
        beyond, plus < 0 ? V::greater(low, V::load_keys(at)) : V::greater(V::load_keys(at), high));
    V::store(out + i, V::sub(V::load(at), negated));
  }
  wraps = wraps || V::bits(beyond) != 0;
  return i;
}

// Writes `x + plus` for 64-bit integers, and returns whether a sum has wrapped around.
template <class T>
bool add(const Strip& strip, int64_t plus, double* out) {
  bool wraps = false;
  const Index done = strip.step == kSize<T> ? add_from<T, Lanes>(strip, 0, plus, out, wraps) : 0;
  add_from<T, Single>(strip, done, plus, out, wraps);
  return wraps;
}
