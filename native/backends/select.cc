// Asks the CPU, and the operating system, which back ends can run.
#include "backends/backend.h"

#if defined(FIND_1ST_X64) && !defined(_MSC_VER)
#include <cpuid.h>
#endif

namespace find1st {

#ifdef FIND_1ST_X64
namespace {

struct Cpuid {
  uint32_t eax, ebx, ecx, edx;
};

Cpuid cpuid(int leaf) {
  Cpuid registers{};
#ifdef _MSC_VER
  int values[4];
  __cpuidex(values, leaf, 0);
  std::memcpy(&registers, values, sizeof registers);
#else
  __cpuid_count(leaf, 0, registers.eax, registers.ebx, registers.ecx, registers.edx);
#endif
  return registers;
}

// The register sets that the operating system saves on a context switch.
uint64_t saved_registers() {
#if defined(_MSC_VER) && !defined(__clang__)
  return _xgetbv(0);
#else
  uint32_t low = 0;
  uint32_t high = 0;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return (uint64_t{high} << 32) | low;
#endif
}

bool has(uint64_t flags, uint64_t wanted) { return (flags & wanted) == wanted; }

constexpr uint32_t kOsxsaveAndAvx = (1U << 27) | (1U << 28);
constexpr uint32_t kAvx2Flag = 1U << 5;
constexpr uint32_t kAvx512FDqBw = (1U << 16) | (1U << 17) | (1U << 30);
constexpr uint64_t kYmmState = 0x06;
constexpr uint64_t kZmmState = 0xe6;

}  // namespace
#endif

BackendList detect_backends() {
  BackendList usable;
#if defined(FIND_1ST_X64)
  if (cpuid(0).eax >= 7 && has(cpuid(1).ecx, kOsxsaveAndAvx)) {
    const uint64_t state = saved_registers();
    const uint32_t features = cpuid(7).ebx;
    // macOS reports the AVX-512 registers as saved only after a thread has first used them, so an
    // Intel Mac gets AVX2. Leave it so: before 12.2, macOS corrupts the mask registers on a signal.
    if (has(features, kAvx2Flag | kAvx512FDqBw) && has(state, kZmmState)) {
      usable.push_back(&kAvx512);
    }
    if (has(features, kAvx2Flag) && has(state, kYmmState)) usable.push_back(&kAvx2);
  }
  usable.push_back(&kSse2);
#elif defined(FIND_1ST_ARM64)
  usable.push_back(&kNeon);
#endif
  usable.push_back(&kScalar);
  return usable;
}

}  // namespace find1st
