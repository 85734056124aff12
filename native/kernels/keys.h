// The vector layer knows signed integers, float and double. The other element types are loaded as
// their ranks, which are signed integers in the same order.

template <class T>
using Key = std::conditional_t<std::is_floating_point_v<T>, T, SignedOf<T>>;

// The vector layer `Layer` for elements of type T.
template <class T, template <class> class Layer>
struct Keys : Layer<Key<T>> {
  using Base = Layer<Key<T>>;
  using Vec = typename Base::Vec;
  using Mask = typename Base::Mask;
  static constexpr bool kFloatLanes = std::is_floating_point_v<T>;

  static Vec sign_bit() { return Base::splat(static_cast<Key<T>>(kSignBit<T>)); }

  static Vec load_keys(const void* address) { return to_keys(Base::load(address)); }

  static Vec to_keys(Vec x) {
    if constexpr (std::is_same_v<T, Half>)
      return Base::select(Base::greater(Base::splat(0), x), Base::sub(sign_bit(), x), x);
    else if constexpr (std::is_unsigned_v<T>) return Base::sub(x, sign_bit());
    else return x;
  }

  static Vec splat_key(T value) {
    if constexpr (kFloatLanes) return Base::splat(value);
    else return Base::splat(static_cast<Key<T>>(rank_of(value)));
  }

  // `a <= b`, for integer keys as well as floats.
  static Mask not_above(Vec a, Vec b) {
    if constexpr (kFloatLanes) return Base::at_most(a, b);
    else return Base::invert(Base::greater(a, b));
  }

  static Vec infinity(int sign) { return splat_key(from_rank<T>(sign * kInfinityRank<T>)); }

  // True in the lanes that hold no NaN. Floats only.
  static Mask is_number(Vec x) {
    if constexpr (kFloatLanes) return Base::equal(x, x);
    else
      return Base::both(Base::greater(x, Base::splat(-0x7c01)),
                        Base::greater(Base::splat(0x7c01), x));
  }
};
