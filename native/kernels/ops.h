// The comparisons. core/test.h reduces every condition to one of these, on the elements or their
// bits.
//
// `match` tests one vector. `match_any` tests four at once, lane by lane: it takes their minimum or
// maximum first, because a CPU has more units for those than for comparisons.

template <class V>
struct Four {
  using Vec = typename V::Vec;
  Vec a, b, c, d;

  // For floats. `start` is no NaN, and `min` and `max` keep it against one, so NaNs are ignored.
  [[nodiscard]] Vec least(Vec start) const { return Four{V::min(start, a), b, c, d}.least(); }
  [[nodiscard]] Vec greatest(Vec start) const { return Four{V::max(start, a), b, c, d}.greatest(); }
  [[nodiscard]] Vec least() const { return V::min(V::min(V::min(a, b), c), d); }
  [[nodiscard]] Vec greatest() const { return V::max(V::max(V::max(a, b), c), d); }

  [[nodiscard]] Four minus(Vec x) const {
    return {V::sub(a, x), V::sub(b, x), V::sub(c, x), V::sub(d, x)};
  }
};

// Subtracting this from each lane moves `low` to the least integer, since lanes wrap around. One
// signed comparison then checks both bounds of an interval.
template <class V>
typename V::Vec origin(typename V::Vec low) {
  return V::sub(low, V::sign_bit());
}

// Integers only.
template <class V>
struct Equal {
  using Vec = typename V::Vec;
  Vec low, high;

  [[nodiscard]] typename V::Mask match(Vec x) const { return V::equal(x, low); }
  [[nodiscard]] typename V::Mask match_any(const Four<V>& x) const {
    return V::equal(x.minus(origin<V>(low)).least(), V::sign_bit());
  }
};

// Integers only.
template <class V>
struct NotInside {
  using Vec = typename V::Vec;
  Vec low, high;

  [[nodiscard]] typename V::Mask match(Vec x) const { return is_past(V::sub(x, origin<V>(low))); }
  [[nodiscard]] typename V::Mask match_any(const Four<V>& x) const {
    return is_past(x.minus(origin<V>(low)).greatest());
  }
  [[nodiscard]] typename V::Mask is_past(Vec rotated) const {
    return V::greater(rotated, V::sub(high, origin<V>(low)));
  }
};

// NotInside for the magnitude of floats. Doubling a float's bits shifts its sign out.
template <class V>
struct MagnitudeNotInside {
  using Vec = typename V::Vec;
  Vec low, high;

  [[nodiscard]] typename V::Mask match(Vec x) const {
    return NotInside<V>{low, high}.is_past(rotate(x));
  }
  [[nodiscard]] typename V::Mask match_any(const Four<V>& x) const {
    return NotInside<V>{low, high}.is_past(
        Four<V>{rotate(x.a), rotate(x.b), rotate(x.c), rotate(x.d)}.greatest());
  }
  [[nodiscard]] Vec rotate(Vec x) const { return V::sub(x, V::sub(origin<V>(low), x)); }
};

// A range of floats that contains zero, tested on their bits as signed integers. The bits of
// negative floats rise with their magnitude from the least integer, and those of positive floats do
// too once the sign bit is flipped. `low` and `high` are one past the two bounds in those terms.
template <class V>
struct AroundZero {
  using Vec = typename V::Vec;
  Vec low, high;

  [[nodiscard]] typename V::Mask match(Vec x) const { return within(x, V::sub(x, V::sign_bit())); }
  [[nodiscard]] typename V::Mask match_any(const Four<V>& x) const {
    return within(x.least(), x.minus(V::sign_bit()).least());
  }
  [[nodiscard]] typename V::Mask within(Vec x, Vec negated) const {
    return V::either(V::greater(low, x), V::greater(high, negated));
  }
};

// For floats, `high` is finite and NaN never matches. For integers, `high` is below the type's
// greatest value.
template <class V>
struct AtMost {
  using Vec = typename V::Vec;
  Vec low, high;

  [[nodiscard]] typename V::Mask match(Vec x) const {
    if constexpr (V::kFloatLanes) return V::at_most(x, high);
    else return V::greater(V::sub(high, V::splat(-1)), x);
  }
  [[nodiscard]] typename V::Mask match_any(const Four<V>& x) const {
    if constexpr (V::kFloatLanes) return match(x.least(V::infinity(1)));
    else return match(x.least());
  }
};

// The mirror image of AtMost.
template <class V>
struct AtLeast {
  using Vec = typename V::Vec;
  Vec low, high;

  [[nodiscard]] typename V::Mask match(Vec x) const {
    if constexpr (V::kFloatLanes) return V::at_most(low, x);
    else return V::greater(x, V::sub(low, V::splat(1)));
  }
  [[nodiscard]] typename V::Mask match_any(const Four<V>& x) const {
    if constexpr (V::kFloatLanes) return match(x.greatest(V::infinity(-1)));
    else return match(x.greatest());
  }
};

// Floats only. NaN never matches.
template <class V>
struct Outside {
  using Vec = typename V::Vec;
  Vec low, high;

  [[nodiscard]] typename V::Mask match(Vec x) const {
    if constexpr (V::kFloatLanes) return V::either(V::greater(low, x), V::greater(x, high));
    else return V::both(NotInside<V>{low, high}.match(x), V::is_number(x));
  }

  [[nodiscard]] typename V::Mask match_any(const Four<V>& x) const {
    if constexpr (V::kFloatLanes)
      return V::either(V::greater(low, x.least(low)), V::greater(x.greatest(high), high));
    else return V::either(V::either(match(x.a), match(x.b)), V::either(match(x.c), match(x.d)));
  }
};

// An Op, applied to memory.
template <class T, template <class> class Op, template <class> class Layer>
class Matcher {
  using V = Keys<T, Layer>;

 public:
  explicit Matcher(const Test& test)
      : op_{V::splat_key(test.low.as<T>()), V::splat_key(test.high.as<T>())} {}

  typename V::Mask operator()(const std::byte* address, Index /*index*/ = 0) const {
    return op_.match(V::load_keys(address));
  }

  // The lanes that match in any of four vectors, `step` bytes apart.
  [[nodiscard]] typename V::Mask any(const std::byte* at, Index step) const {
    if constexpr (std::is_unsigned_v<T> && V::kHasUnsignedMinMax) {
      // Only AtMost and AtLeast have kernels for unsigned types. Folding the elements first leaves
      // one vector to turn into keys, and not four.
      return op_.match(V::to_keys(best(best(V::load(at), V::load(at + step)),
                                       best(V::load(at + 2 * step), V::load(at + 3 * step)))));
    } else {
      const Four<V> x{V::load_keys(at), V::load_keys(at + step), V::load_keys(at + 2 * step),
                      V::load_keys(at + 3 * step)};
      if constexpr (V::kHasMinMax) return op_.match_any(x);
      else
        return V::either(V::either(op_.match(x.a), op_.match(x.b)),
                         V::either(op_.match(x.c), op_.match(x.d)));
    }
  }

 private:
  static typename V::Vec best(typename V::Vec a, typename V::Vec b) {
    if constexpr (std::is_same_v<Op<V>, AtMost<V>>) return V::min_unsigned(a, b);
    else return V::max_unsigned(a, b);
  }

  Op<V> op_;
};
