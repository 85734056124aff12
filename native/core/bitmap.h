#pragma once

#include <cstddef>
#include <cstdint>

#include "core/bits.h"
#include "core/strip.h"

namespace find1st {

// Bits as Arrow packs them: the lowest bit of each byte comes first. The caller must have checked
// that the bits it asks for lie within the `size` bytes.
struct Bitmap {
  const std::byte* bytes = nullptr;
  Index size = 0;

  [[nodiscard]] bool present() const { return bytes != nullptr; }
  [[nodiscard]] bool get(Index bit) const { return ((byte(bit / 8) >> (bit % 8)) & 1) != 0; }

  // Reads 1 to 64 bits, starting at bit `from`.
  [[nodiscard]] uint64_t word(Index from, Index count) const {
    const Index at = from >> 3;
    const int shift = static_cast<int>(from & 7);
    uint64_t bits = 0;
    if (at + 9 <= size) {
      bits = unaligned_word(at, shift);
    } else {
      for (Index i = 0; at + i < size; i++) bits |= byte(at + i) << (8 * i);
      bits >>= shift;
    }
    return bits & low_bits(count);
  }

  // Writes `count` bits, from `from` on, to `words`.
  void copy(Index from, Index count, uint64_t* words) const {
    const Index whole = (count - 1) / 64;
    const int shift = static_cast<int>(from & 7);
    // `unaligned_word` reads nine bytes, which is safe for every word but the last.
    for (Index i = 0; i < whole; i++) words[i] = unaligned_word((from >> 3) + 8 * i, shift);
    words[whole] = word(from + 64 * whole, count - 64 * whole);
  }

  // ANDs the `count` bits of `words` with this bitmap's bits from `from` on. Returns whether a bit
  // is left. If none is, `words` may hold anything.
  bool mask(Index from, Index count, uint64_t* words) const {
    const int shift = static_cast<int>(from & 7);
    uint64_t left = 0;
    Index done = 0;
    // Usually no bit is left, and aligned bytes show that without a shift or a store.
    if (shift == 0 && count % 256 == 0) {
      const std::byte* at = bytes + (from >> 3);
      for (const uint64_t* four = words; four != words + count / 64; four += 4, at += 32) {
        left |= (four[0] & little_endian(at)) | (four[1] & little_endian(at + 8)) |
                (four[2] & little_endian(at + 16)) | (four[3] & little_endian(at + 24));
      }
      if (left == 0) return false;
    }
    // `unaligned_word` reads nine bytes, which is safe for every word but the last.
    for (Index at = from >> 3; done + 64 < count; done += 64, at += 8) {
      left |= * words++ &= unaligned_word(at, shift);
    }
    return (left | (*words &= word(from + done, count - done))) != 0;
  }

 private:
  [[nodiscard]] uint64_t byte(Index at) const { return static_cast<uint64_t>(bytes[at]); }

  [[nodiscard]] uint64_t unaligned_word(Index at, int shift) const {
    return little_endian(bytes + at) >> shift | little_endian(bytes + at + 1) << (8 - shift);
  }

  static uint64_t little_endian(const std::byte* address) {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(read_as<uint64_t>(address));
#else
    return read_as<uint64_t>(address);
#endif
  }
};

}  // namespace find1st
