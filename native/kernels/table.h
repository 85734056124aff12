// Instantiates the kernels for one instruction set.
//
// A file of backends/ includes this, after its vector layer, inside a namespace of its own: so the
// linker can never swap a baseline function for an AVX copy of the same name. That is also why the
// headers here and in simd/ include no library header; backends/backend.h brings what they use.

// clang-format off
#include "simd/single.h"
#include "kernels/keys.h"
#include "kernels/ops.h"
#include "kernels/sweep.h"
#include "kernels/find_1st.h"
// clang-format on

inline Index find_none(const Run& /*run*/, const Test& /*test*/) { return kNotFound; }
inline Index find_any(const Run& run, const Test& /*test*/) {
  return run.count > 0 ? 0 : kNotFound;
}

template <class T, class Op>
constexpr FormKernels kFormKernels{find_1st<T, Op>};

// Only the forms that core/test.h makes for T.
template <class T>
constexpr TypeKernels kernels_for() {
  // Equal and NotInside do not depend on where integers wrap, so unsigned ones need no own code.
  using Shared = std::conditional_t<kIsFloat<T>, T, SignedOf<T>>;
  TypeKernels kernels{};
  kernels[Form::kNever] = {find_none};
  kernels[Form::kAlways] = {find_any};
  kernels[Form::kEqual] = kFormKernels<Shared, Equal>;
  kernels[Form::kNotInside] = kFormKernels<Shared, NotInside>;
  if constexpr (kIsFloat<T>) kernels[Form::kOutside] = kFormKernels<T, Outside>;
  if constexpr (std::is_floating_point_v<T>) {
    kernels[Form::kInside] = kFormKernels<T, Inside>;
    kernels[Form::kAtMost] = kFormKernels<T, AtMost>;
    kernels[Form::kAtLeast] = kFormKernels<T, AtLeast>;
  }
  return kernels;
}

// In the order of `Type`. A constant, so that no code of this instruction set runs at load.
constexpr Kernels kTable{
    kernels_for<int8_t>(),   kernels_for<uint8_t>(),  kernels_for<int16_t>(),
    kernels_for<uint16_t>(), kernels_for<int32_t>(),  kernels_for<uint32_t>(),
    kernels_for<int64_t>(),  kernels_for<uint64_t>(), kernels_for<Half>(),
    kernels_for<float>(),    kernels_for<double>(),
};
