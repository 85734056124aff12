#pragma once

#include <cstddef>
#include <memory>

#include "core/strip.h"

namespace find1st {

// An array whose length is known only at run time. Up to kUsual items need no allocation, which
// would cost as much as a short search.
template <class T, Index kUsual>
class SmallBuffer {
 public:
  SmallBuffer() = default;
  SmallBuffer(const SmallBuffer&) = delete;
  SmallBuffer& operator=(const SmallBuffer&) = delete;
  ~SmallBuffer() = default;

  // Call this at most once. The items are default-initialised.
  T* take(Index count) {
    if (count > kUsual) {
      more_.reset(new T[static_cast<size_t>(count)]);
      return more_.get();
    }
    T* items = reinterpret_cast<T*>(usual_);
    std::uninitialized_default_construct_n(items, count);
    return items;
  }

 private:
  alignas(T) std::byte usual_[kUsual * sizeof(T)];
  std::unique_ptr<T[]> more_;
};

}  // namespace find1st
