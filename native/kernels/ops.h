// The comparisons. core/test.h reduces every condition to one of these, with both bounds included.

struct Equal {
  template <class V, class Vec>
  static typename V::Mask match(Vec x, Vec low, Vec /*high*/) {
    return V::equal(x, low);
  }
};

struct AtMost {
  template <class V, class Vec>
  static typename V::Mask match(Vec x, Vec /*low*/, Vec high) {
    return V::at_most(x, high);
  }
};

struct AtLeast {
  template <class V, class Vec>
  static typename V::Mask match(Vec x, Vec low, Vec /*high*/) {
    return V::at_most(low, x);
  }
};

struct Inside {
  template <class V, class Vec>
  static typename V::Mask match(Vec x, Vec low, Vec high) {
    return V::both(V::at_most(low, x), V::at_most(x, high));
  }
};

// Matches NaN too.
struct NotInside {
  template <class V, class Vec>
  static typename V::Mask match(Vec x, Vec low, Vec high) {
    if constexpr (V::kFloatLanes) {
      return V::invert(Inside::match<V>(x, low, high));
    } else {
      // Rotate the integers so that `low` is the least: one comparison then checks both bounds.
      const Vec origin = V::sub(low, V::sign_bit());
      return V::greater(V::sub(x, origin), V::sub(high, origin));
    }
  }
};

// Does not match NaN.
struct Outside {
  template <class V, class Vec>
  static typename V::Mask match(Vec x, Vec low, Vec high) {
    if constexpr (V::kFloatLanes) return V::either(V::greater(low, x), V::greater(x, high));
    else return V::both(NotInside::match<V>(x, low, high), V::is_number(x));
  }
};

// An Op with its bounds in registers.
template <class T, class Op, template <class> class Layer>
class Matcher {
  using V = Keys<T, Layer>;

 public:
  explicit Matcher(const Test& test)
      : low_(V::splat_key(test.low.as<T>())), high_(V::splat_key(test.high.as<T>())) {}

  typename V::Mask operator()(const std::byte* address) const {
    return Op::template match<V>(V::load_keys(address), low_, high_);
  }

 private:
  typename V::Vec low_;
  typename V::Vec high_;
};
