// Marks the bytes that are in a set.
//
// A shuffle instruction looks up every byte of a vector in a table of 16 bytes. So the set is kept
// as a grid of 16 by 16 bits. A byte's low four bits pick a row, and its high four bits a column.
// A row has 16 bits, so there are two tables: one for the bytes under 128, and one for the rest.
// A third shuffle gives the column's bit. Without a shuffle, each byte is looked up by itself.

struct HasByte {
  const std::byte* flags;

  bool operator()(const std::byte* address, Index /*index*/) const {
    return flags[std::to_integer<size_t>(*address)] != std::byte{0};
  }
};

template <class V>
class HasBytes {
 public:
  explicit HasBytes(const ByteSet& set)
      : under_128_(V::load_table(set.rows.data())),
        from_128_(V::load_table(set.rows.data() + 16)),
        columns_(V::load_table(kColumnBits.data())) {}

  typename V::Mask operator()(const std::byte* address, Index /*index*/) const {
    const auto x = V::load(address);
    const auto low = V::bit_and(x, V::splat(15));
    const auto row = V::select(V::greater(V::splat(0), x), V::look_up(from_128_, low),
                               V::look_up(under_128_, low));
    const auto bit = V::look_up(columns_, V::high_nibbles(x));
    return V::equal(V::bit_and(row, bit), bit);
  }

 private:
  static constexpr std::array<uint8_t, 16> kColumnBits{1, 2, 4, 8, 16, 32, 64, 128,
                                                       1, 2, 4, 8, 16, 32, 64, 128};
  typename V::Vec under_128_, from_128_, columns_;
};

// The marks of kCount consecutive bytes. The CPU can work out the two halves at the same time,
// whereas each step of a loop would wait for the step before.
template <int kCount>
uint64_t flags_of(const std::byte* first, const std::byte* flags) {
  if constexpr (kCount == 1)
    return std::to_integer<uint64_t>(flags[std::to_integer<size_t>(*first)]);
  else
    return flags_of<kCount / 2>(first, flags) +
           (flags_of<kCount / 2>(first + kCount / 2, flags) << kCount / 2);
}

inline bool mark_bytes_by_flags(const Strip strip, const std::byte* flags, uint64_t* words) {
  const Index whole = strip.step == 1 ? strip.count / 64 : 0;
  uint64_t any = 0;
  for (Index i = 0; i < whole; i++) any |= words[i] = flags_of<64>(strip.first + 64 * i, flags);
  if (64 * whole == strip.count) return any != 0;
  const Strip rest = strip.slice(64 * whole, strip.count - 64 * whole);
  return mark_one_by_one(rest, HasByte{flags}, words + whole) || any != 0;
}

template <class T>
FIND_1ST_FLATTEN bool mark_bytes(const Strip& strip, const ByteSet& set, uint64_t* words) {
  if constexpr (Lanes<T>::kHasShuffle)
    return write_marks<T>(strip, HasBytes<Lanes<T>>(set), HasByte{set.flags}, words);
  else return mark_bytes_by_flags(strip, set.flags, words);
}
