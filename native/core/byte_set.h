// A set of 8-bit elements, in the two forms that kernels/byte_set.h reads.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/strip.h"

namespace find1st {

struct ByteSet {
  static constexpr Index kValues = 256;

  // For each byte, 1 if it is in the set, and otherwise 0. lib/program/sets/value-set.ts writes
  // these.
  const std::byte* flags;
  // The same as bits. Byte `x` has bit `x / 16 % 8` of row `x % 16 + x / 128 * 16`.
  std::array<uint8_t, 32> rows;

  static ByteSet of(const std::byte* flags) {
    ByteSet set{flags, {}};
    for (size_t x = 0; x < size_t{kValues}; x++) {
      const auto bit = static_cast<unsigned>(flags[x] != std::byte{0}) << (x / 16 % 8);
      set.rows[x % 16 + x / 128 * 16] |= static_cast<uint8_t>(bit);
    }
    return set;
  }
};

}  // namespace find1st
