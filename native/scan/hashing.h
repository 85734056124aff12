// Values of any type as 64-bit keys, and keys as hashes.
#pragma once

#include <chrono>
#include <cmath>
#include <limits>
#include <type_traits>

#include "core/limit.h"

namespace find1st {

// Gives the key of a value. Needles and haystack are both converted to one Domain: whichever of
// double, int64_t and uint64_t holds all the haystack's values. Returns false if the Domain cannot
// hold the value, which then equals nothing in the haystack.
template <class Domain, class T>
bool to_key(T value, uint64_t& key) {
  if constexpr (std::is_same_v<T, Half>) {
    return to_key<Domain>(
        is_nan(value) ? std::numeric_limits<double>::quiet_NaN() : to_double(value), key);
  } else if constexpr (kIsFloat<T> && kIsFloat<Domain>) {
    key = std::isnan(value) ? kHighestRank<double> + 1
                            : static_cast<uint64_t>(rank_of<double>(value));
    return true;
  } else if constexpr (kIsFloat<T>) {
    if (std::isnan(value)) return false;
    const Place nearby = place<Domain>(Limit{value});
    key = static_cast<uint64_t>(from_rank<Domain>(nearby.rank));
    return nearby.side == 0;
  } else if constexpr (kIsFloat<Domain>) {
    const auto number = static_cast<double>(value);
    key = static_cast<uint64_t>(rank_of(number));
    if constexpr (sizeof(T) < 8) return true;
    const Place nearby = place<T>(Limit{number});
    return nearby.side == 0 && nearby.rank == rank_of(value);
  } else {
    key = static_cast<uint64_t>(value);
    return std::is_signed_v<T> == std::is_signed_v<Domain> || key >> 63 == 0;
  }
}

// A one-to-one scramble of keys, so that equal hashes mean equal keys. The seed differs from call
// to call, so that no input can be prepared to collide.
class Hasher {
 public:
  Hasher() = default;
  explicit Hasher(uint64_t seed) : seed_(seed) {}

  [[nodiscard]] uint64_t seed() const { return seed_; }
  uint64_t operator()(uint64_t key) const {
    uint64_t hash = (key ^ (key >> 32) ^ seed_) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 29;
    return hash * 0xd1342543de82ef95;
  }

 private:
  uint64_t seed_ =
      static_cast<uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count());
};

}  // namespace find1st
