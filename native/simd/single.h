// The vector layer with one lane, in portable C++. It states the interface that the other files in
// this folder implement as `Lanes<E>`, for E a signed integer, float or double.

template <class E>
struct Single {
  using Vec = E;
  using Mask = bool;
  static constexpr int kCount = 1;
  // Whether `min` and `max` are one instruction each.
  static constexpr bool kHasMinMax = false;
  // Whether the layer has `min_unsigned` and `max_unsigned`, which take the lanes as unsigned.
  static constexpr bool kHasUnsignedMinMax = false;
  // Whether the layer has these, for bytes: `load_table(address)` loads a table of 16,
  // `look_up(table, x)` reads it at each lane of `x`, which is under 16, `high_nibbles(x)` gives
  // the top four bits of each lane, and `bit_and(a, b)` is the AND of two vectors.
  static constexpr bool kHasShuffle = false;
  // Whether the layer has `packed_bits(mask_at)`, which gives the bits of 32 lanes from several
  // vectors faster than `bits` does. `mask_at(i)` gives the mask of the lanes from `i` on.
  static constexpr bool kPacksMasks = false;

  static Vec load(const void* address) { return read_as<E>(address); }
  static void store(void* address, Vec x) { std::memcpy(address, &x, sizeof x); }
  static Vec splat(E value) { return value; }

  // Only for doubles. Loads one float or 32-bit integer for each lane, and converts them.
  template <class Narrow>
  static Vec load_widened(const void* address) {
    return read_as<Narrow>(address);
  }

  // Doubles only.
  static Vec add(Vec a, Vec b) { return a + b; }
  static Vec mul(Vec a, Vec b) { return a * b; }

  // Integers only. Wraps around.
  static Vec sub(Vec a, Vec b) {
    return static_cast<E>(static_cast<uint64_t>(a) - static_cast<uint64_t>(b));
  }

  // Each is false for a NaN. `at_most` is for floats only.
  static Mask equal(Vec a, Vec b) { return a == b; }
  static Mask greater(Vec a, Vec b) { return a > b; }
  static Mask at_most(Vec a, Vec b) { return a <= b; }

  // Floats only. Whether neither is NaN.
  static Mask are_numbers(Vec a, Vec b) { return equal(a, a) && equal(b, b); }

  static Mask both(Mask a, Mask b) { return a && b; }
  static Mask either(Mask a, Mask b) { return a || b; }
  static Mask invert(Mask mask) { return !mask; }

  // One bit a lane, the lane at the lowest address first.
  static uint64_t bits(Mask mask) { return mask ? 1 : 0; }

  static Vec select(Mask mask, Vec yes, Vec no) { return mask ? yes : no; }

  // Layers with more lanes also have `upper_half<kBytes>(x)`. It moves the second kBytes of a
  // vector to its start, and leaves the other bytes undefined.

  // Each keeps `best` if `x` is a NaN.
  static Vec min(Vec best, Vec x) { return x < best ? x : best; }
  static Vec max(Vec best, Vec x) { return x > best ? x : best; }
};
