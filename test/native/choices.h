#pragma once

#include <cstdint>

#include "core/rank.h"
#include "core/strip.h"

namespace find1st::testing {

// Reads choices from bytes, and zeros once they run out.
class Choices {
 public:
  Choices(const uint8_t* bytes, size_t size) : next_(bytes), end_(bytes + size) {}

  uint8_t byte() { return next_ == end_ ? 0 : *next_++; }
  bool flag() { return byte() % 2 == 1; }
  Index below(Index bound) {
    const Index high = byte();
    return (high * 256 + byte()) % bound;
  }

  // Often at an edge of the type, where ranks wrap or turn into NaN.
  Element element(Type type) {
    uint64_t bits = 0;
    const Index style = below(6);
    for (int i = 0; i < (style == 0 ? 8 : 1); i++) bits = bits << 8 | byte();
    return with_type(type, [&](auto sample) {
      using T = decltype(sample);
      const auto sign = static_cast<uint64_t>(kSignBit<T>);
      const auto top = static_cast<uint64_t>(kHighestRank<T>);
      const uint64_t edges[]{0, 0, sign, top, sign | top, top / 2};
      return Element::of(static_cast<SignedOf<T>>(style == 0 ? bits : edges[style] + bits % 5 - 2));
    });
  }

 private:
  const uint8_t* next_;
  const uint8_t* end_;
};

}  // namespace find1st::testing
