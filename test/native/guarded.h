#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdlib>

#include "core/strip.h"

namespace find1st::testing {

// Memory between two unreadable pages, so that one byte too many is a crash.
class Guarded {
 public:
  explicit Guarded(Index bytes) : page_(sysconf(_SC_PAGESIZE)), size_((bytes / page_ + 1) * page_) {
    void* all = mmap(nullptr, mapped(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (all == MAP_FAILED) std::abort();
    begin_ = static_cast<std::byte*>(all) + page_;
    if (mprotect(begin_, static_cast<size_t>(size_), PROT_READ | PROT_WRITE) != 0) std::abort();
  }
  Guarded(const Guarded&) = delete;
  Guarded& operator=(const Guarded&) = delete;
  ~Guarded() { munmap(begin_ - page_, mapped()); }

  // The start of so many bytes that lie against the page before them, or against the one after.
  [[nodiscard]] std::byte* place(Index bytes, bool at_end) const {
    return at_end ? begin_ + size_ - bytes : begin_;
  }

 private:
  [[nodiscard]] size_t mapped() const { return static_cast<size_t>(size_ + 2 * page_); }

  Index page_;
  Index size_;
  std::byte* begin_;
};

}  // namespace find1st::testing
