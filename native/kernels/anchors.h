// The prefilter of a sequence: marks the places where three of its elements, the anchors, are
// right.
//
// Looking for the first element alone, as memchr-based searches do, stops at every occurrence of a
// common byte. Here one vector is loaded at each anchor's offset, and the three comparisons are
// ANDed, so few places survive even in text. program/sequence.h then compares each survivor in
// full.

template <class T, template <class> class Layer>
class AnchorMatcher {
  using V = Keys<T, Layer>;

 public:
  explicit AnchorMatcher(const Anchors& anchors)
      : offsets_(anchors.offsets),
        a_(V::splat_key(anchors.values[0].as<T>())),
        b_(V::splat_key(anchors.values[1].as<T>())),
        c_(V::splat_key(anchors.values[2].as<T>())) {}

  typename V::Mask operator()(const std::byte* address, Index /*index*/) const {
    return V::both(V::both(same(address + offsets_[0], a_), same(address + offsets_[1], b_)),
                   same(address + offsets_[2], c_));
  }

 private:
  // Equality under which NaN finds NaN.
  static typename V::Mask same(const std::byte* address, typename V::Vec wanted) {
    const auto x = V::load_keys(address);
    if constexpr (kIsFloat<T>) {
      return V::either(V::equal(x, wanted),
                       V::invert(V::either(V::is_number(x), V::is_number(wanted))));
    } else {
      return V::equal(x, wanted);
    }
  }

  std::array<Index, 3> offsets_;
  typename V::Vec a_, b_, c_;
};

// `starts` has the address at which each candidate begins. The caller has checked that the elements
// at the anchors' offsets from each of them exist too.
template <class T>
FIND_1ST_FLATTEN bool mark_anchors(const Strip& starts, const Anchors& anchors, uint64_t* words) {
  return write_marks<T>(starts, AnchorMatcher<T, Lanes>(anchors), AnchorMatcher<T, Single>(anchors),
                        words);
}
