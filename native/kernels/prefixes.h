// The vector filter of a set of sequences: marks the rows whose first bytes some word may have.
//
// lib/program/sequences/filter.ts sorts the words into 8 buckets, one for each bit of a byte. For
// each half of each of a row's first bytes, a table of 16 gives the buckets that allow it. A
// shuffle looks up a whole vector of rows at once, and a row survives if some bucket is left in the
// AND of all its look-ups. Without a shuffle there is no such kernel, and every row goes to the
// next filter.

struct HasPrefix {
  const std::byte* tables;

  bool operator()(const std::byte* address, Index /*index*/) const {
    std::byte buckets{0xff};
    for (Index i = 0; i < kPrefixBytes; i++) {
      const auto x = std::to_integer<Index>(address[i]);
      buckets &= tables[32 * i + x % 16] & tables[32 * i + 16 + x / 16];
    }
    return buckets != std::byte{0};
  }
};

template <class V>
class HavePrefixes {
 public:
  explicit HavePrefixes(const std::byte* tables) {
    for (Index i = 0; i < 2 * kPrefixBytes; i++) tables_[i] = V::load_table(tables + 16 * i);
  }

  typename V::Mask operator()(const std::byte* address, Index /*index*/) const {
    static_assert(kPrefixBytes == 4);
    const auto buckets = V::bit_and(V::bit_and(allowing(address, 0), allowing(address, 1)),
                                    V::bit_and(allowing(address, 2), allowing(address, 3)));
    return V::invert(V::equal(buckets, V::splat(0)));
  }

 private:
  [[nodiscard]] typename V::Vec allowing(const std::byte* address, Index i) const {
    const auto x = V::load(address + i);
    return V::bit_and(V::look_up(tables_[2 * i], V::bit_and(x, V::splat(15))),
                      V::look_up(tables_[2 * i + 1], V::high_nibbles(x)));
  }

  typename V::Vec tables_[2 * kPrefixBytes];
};

// `starts` has the address of each row. The caller has checked that kPrefixBytes follow from each.
template <class T>
FIND_1ST_FLATTEN bool mark_prefixes(const Strip& starts, const std::byte* tables, uint64_t* words) {
  return write_marks<T>(starts, HavePrefixes<Lanes<T>>(tables), HasPrefix{tables}, words);
}
