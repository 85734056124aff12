// A back end is the table of all kernels, compiled for one instruction set.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "core/bits.h"
#include "core/byte_set.h"
#include "core/compiler.h"
#include "core/element.h"
#include "core/probes.h"
#include "core/rank.h"
#include "core/strip.h"
#include "core/summary.h"
#include "core/test.h"

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define FIND_1ST_X64
#elif defined(__AARCH64EL__) || defined(_M_ARM64)
#define FIND_1ST_ARM64
#endif

namespace find1st {

// Which extreme is wanted.
struct Goal {
  bool greatest;
  bool nan_wins;
};

// Describes the nulls of a strip of at most kNullableBytes with no gaps. `valid` has a bit for each
// element that is not null. `filler` is one such element, which a kernel reads in place of each
// null, since that changes no extreme.
constexpr Index kNullableBytes = Index{32} << 10;
struct Nulls {
  std::array<uint64_t, kNullableBytes / 64> valid;
  Element filler;
};

// If a strip has no element to report, these hold the worst rank of the type.
struct Extreme {
  int64_t rank;
  bool has_nan;
};
struct Neighbours {
  int64_t at_most;
  int64_t above;
};

// How one element may compare with another. The other three comparisons swap the operands or
// complement the result.
enum class Relation : uint8_t { kGreater, kAtLeast, kEqual };

// Three elements of a sequence, and how many bytes from the start of a match each of them lies.
struct Anchors {
  std::array<Index, 3> offsets;
  std::array<Element, 3> values;
};

// How many of a row's bytes `mark_prefixes` reads. It has two tables of 16 bytes for each.
constexpr Index kPrefixBytes = 4;

// The number of elements in a block of `bound_long_blocks`.
constexpr Index kLongBlock = 128;

using MarkPairs = bool (*)(const Strip&, const std::byte* others, uint64_t* words);

using MarkScaled = bool (*)(const Strip&, const std::byte* bases, double times, double plus,
                            uint64_t* words);

struct FormKernels {
  Index (*find)(const Strip&, const Test&, bool uncached);
  bool (*mark)(const Strip&, const Test&, uint64_t* words);
  uint32_t (*probe)(const std::byte* first, const Test&);
  // Null on a back end without vectors, where calling `probe` for each walker costs little more.
  Index (*probe_each)(const Probes&, Form, const Walker*, Index count, uint32_t* marks);
};

struct TypeKernels {
  std::array<FormKernels, kFormCount> forms;
  Extreme (*least)(const Strip&, const Nulls*);
  Extreme (*greatest)(const Strip&, const Nulls*);
  Neighbours (*neighbours)(const Strip&, const Nulls*, int64_t pivot);
  bool (*mark_beaters)(const Strip&, const std::byte* records, Goal, uint64_t* words);
  MarkPairs mark_greater;
  MarkPairs mark_equal;
  MarkPairs mark_at_least;  // only for floats: for integers it is the complement of `mark_greater`
  bool (*mark_anchors)(const Strip& starts, const Anchors&, uint64_t* words);
  bool (*mark_bytes)(const Strip&, const ByteSet&, uint64_t* words);  // of 8-bit integers only
  // Of unsigned bytes only, and null on a back end with no shuffle.
  bool (*mark_prefixes)(const Strip& starts, const std::byte* tables, uint64_t* words);
  Index (*bound_blocks)(const Strip&, const Bounds&);
  Index (*bound_long_blocks)(const Strip&, const Bounds&);
  void (*to_doubles)(const Strip&, double* out);
  void (*scale)(const Strip&, double times, double plus, double* out);  // of doubles only
  std::array<MarkScaled, 6> mark_scaled;  // of doubles only: for each opcode from kLess on
  bool (*add)(const Strip&, int64_t plus, double* out);  // of 64-bit integers only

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

// The list has no destructor, so a Worker may still use it while the process exits.
struct BackendList {
  std::array<const Backend*, 4> items{};
  Index count = 0;

  void push_back(const Backend* backend) { items[static_cast<size_t>(count++)] = backend; }
  const Backend& operator[](Index index) const { return *items[static_cast<size_t>(index)]; }
  [[nodiscard]] const Backend* const* begin() const { return items.data(); }
  [[nodiscard]] const Backend* const* end() const { return items.data() + count; }
};

BackendList detect_backends();

// The back ends that this CPU and operating system can run, the fastest first.
inline const BackendList& usable_backends() {
  static const BackendList kUsable = detect_backends();
  return kUsable;
}

}  // namespace find1st
