// What the answers should be, from one plain loop over long doubles, which hold every element
// exactly. It shares the types' names with the product, and none of its logic.
#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "core/element.h"
#include "core/strip.h"
#include "core/test.h"

namespace find1st::testing {

using Real = long double;
static_assert(std::numeric_limits<Real>::digits >= 64);

constexpr Real kInfinity = std::numeric_limits<Real>::infinity();
constexpr Real kNan = std::numeric_limits<Real>::quiet_NaN();

// Empty for a null.
using Values = std::vector<std::optional<Real>>;

inline Real value_at(Type type, const std::byte* address) {
  return with_type(type, [&](auto element) -> Real {
    if constexpr (std::is_same_v<decltype(element), Half>) {
      const int bits = read_as<uint16_t>(address);
      const int exponent = (bits >> 10) & 31;
      const int fraction = bits & 1023;
      const Real special = fraction == 0 ? kInfinity : kNan;
      const Real finite = std::ldexp(
          static_cast<Real>(exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
      return (bits >> 15 == 1 ? -1 : 1) * (exponent == 31 ? special : finite);
    } else {
      return static_cast<Real>(read_as<decltype(element)>(address));
    }
  });
}

inline bool passes(Real x, Opcode opcode, Real limit, Real upper) {
  switch (opcode) {
    case Opcode::kLess: return x < limit;
    case Opcode::kAtMost: return x <= limit;
    case Opcode::kEqual: return x == limit;
    case Opcode::kAtLeast: return x >= limit;
    case Opcode::kGreater: return x > limit;
    case Opcode::kNotEqual: return x != limit;
    case Opcode::kRange: return x >= limit && x <= upper;
    case Opcode::kRangeOpenLow: return x > limit && x <= upper;
    case Opcode::kRangeOpenHigh: return x >= limit && x < upper;
    case Opcode::kRangeOpen: return x > limit && x < upper;
    case Opcode::kOutside: return x < limit || x > upper;
    default: return !(std::abs(x) <= upper);
  }
}

template <class Predicate>
std::vector<Index> indices_where(const Values& values, Predicate predicate) {
  std::vector<Index> indices;
  Index index = 0;
  for (const auto& value : values) {
    if (value && predicate(*value)) indices.push_back(index);
    index++;
  }
  return indices;
}

inline Index first_of(const std::vector<Index>& indices) {
  return indices.empty() ? kNotFound : indices[0];
}

template <class Predicate>
Index first_where(const Values& values, Predicate predicate) {
  for (size_t i = 0; i < values.size(); i++) {
    const auto& value = values[i];
    if (value && predicate(*value)) return static_cast<Index>(i);
  }
  return kNotFound;
}

inline Index index_of(const Values& values, Real wanted) {
  return first_where(values,
                     [&](Real x) { return x == wanted || (std::isnan(x) && std::isnan(wanted)); });
}

inline Index extreme_of(const Values& values, bool greatest, bool nan_wins) {
  if (nan_wins && index_of(values, kNan) != kNotFound) return index_of(values, kNan);
  Real best = greatest ? -kInfinity : kInfinity;
  for (const auto& value : values) {
    if (value && (greatest ? *value > best : *value < best)) best = *value;
  }
  return index_of(values, best);
}

}  // namespace find1st::testing
