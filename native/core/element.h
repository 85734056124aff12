// The element types, and the step from a type's code to its C++ type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "core/bits.h"

namespace find1st {

// The bits of an IEEE binary16.
enum class Half : uint16_t {};

// The codes of lib/base/element-types.ts.
enum class Type : uint8_t {
  kInt8,
  kUint8,
  kInt16,
  kUint16,
  kInt32,
  kUint32,
  kInt64,
  kUint64,
  kFloat16,
  kFloat32,
  kFloat64,
};
constexpr int kTypeCount = 11;

template <class T>
constexpr bool kIsFloat = !std::is_integral_v<T>;

template <class T>
constexpr int64_t kSize = sizeof(T);

// The signed integer as wide as T.
template <class T>
using SignedOf =
    std::conditional_t<sizeof(T) == 1, int8_t,
                       std::conditional_t<sizeof(T) == 2, int16_t,
                                          std::conditional_t<sizeof(T) == 4, int32_t, int64_t>>>;

// Calls `visit` with a value of the C++ type that `type` stands for.
template <class Visit>
auto with_type(Type type, Visit visit) {
  switch (type) {
    case Type::kInt8: return visit(int8_t{});
    case Type::kUint8: return visit(uint8_t{});
    case Type::kInt16: return visit(int16_t{});
    case Type::kUint16: return visit(uint16_t{});
    case Type::kInt32: return visit(int32_t{});
    case Type::kUint32: return visit(uint32_t{});
    case Type::kInt64: return visit(int64_t{});
    case Type::kUint64: return visit(uint64_t{});
    case Type::kFloat16: return visit(Half{});
    case Type::kFloat32: return visit(float{});
    default: return visit(double{});
  }
}

inline int64_t size_of(Type type) {
  static constexpr int8_t kSizes[kTypeCount]{1, 1, 2, 2, 4, 4, 8, 8, 2, 4, 8};
  return kSizes[static_cast<size_t>(type)];
}

// One element of any type, for passing through code that does not know the type.
class Element {
 public:
  template <class T>
  static Element of(T value) {
    Element element{};
    std::memcpy(&element.bytes_, &value, sizeof value);
    return element;
  }

  template <class T>
  [[nodiscard]] T as() const {
    return read_as<T>(&bytes_);
  }

 private:
  // There is no initialiser, so that an array of tests costs nothing to create. `Element{}` is
  // zero.
  uint64_t bytes_;
};

}  // namespace find1st
