// A back end is the table of all kernels, compiled for one instruction set.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <vector>

#include "core/bits.h"
#include "core/element.h"
#include "core/rank.h"
#include "core/run.h"
#include "core/test.h"

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define FIND_1ST_X64
#elif defined(__AARCH64EL__) || defined(_M_ARM64)
#define FIND_1ST_ARM64
#endif

namespace find1st {

struct FormKernels {
  Index (*find)(const Run&, const Test&);
};

struct TypeKernels {
  std::array<FormKernels, kFormCount> forms;

  constexpr FormKernels& operator[](Form form) { return forms[static_cast<size_t>(form)]; }
  constexpr const FormKernels& operator[](Form form) const {
    return forms[static_cast<size_t>(form)];
  }
};

using Kernels = std::array<TypeKernels, kTypeCount>;

struct Backend {
  const char* name;
  const Kernels* kernels;

  const TypeKernels& operator[](Type type) const { return (*kernels)[static_cast<size_t>(type)]; }
};

extern const Backend kAvx512, kAvx2, kSse2, kNeon, kScalar;

// The back ends that this CPU and operating system can run, the fastest first.
std::vector<const Backend*> usable_backends();

}  // namespace find1st
