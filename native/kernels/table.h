// Instantiates the kernels for one instruction set.
//
// Each file of backends/ includes this after its vector layer, inside a namespace of its own. The
// linker can therefore never replace a baseline function with an AVX copy of the same name. For the
// same reason, the headers in kernels/ and simd/ include no library header: backends/backend.h
// includes what they use.

// clang-format off
#include "simd/single.h"
#include "kernels/keys.h"
#include "kernels/ops.h"
#include "kernels/sweep.h"
#include "kernels/find_1st.h"
#include "kernels/mark.h"
#include "kernels/anchors.h"
#include "kernels/byte_set.h"
#include "kernels/prefixes.h"
#include "kernels/fold.h"
#include "kernels/summary.h"
#include "kernels/tiles.h"
// clang-format on

template <bool kAnswer>
Index find_constant(const Strip& strip, const Test& /*test*/, bool /*uncached*/) {
  return kAnswer && strip.count > 0 ? 0 : kNotFound;
}

template <bool kAnswer>
bool mark_constant(const Strip& strip, const Test& /*test*/, uint64_t* words) {
  for (Index left = strip.count; left > 0; left -= 64) {
    *words++ = kAnswer ? low_bits(left < 64 ? left : 64) : 0;
  }
  return kAnswer && strip.count > 0;
}

template <bool kAnswer>
uint32_t probe_constant(const std::byte* /*first*/, const Test& /*test*/) {
  return kAnswer ? ~uint32_t{0} : 0;
}

template <class T, template <class> class Op>
constexpr FormKernels form_kernels() {
  FormKernels kernels{find_1st<T, Op>, mark<T, Op>, probe<T, Op>, nullptr};
  if constexpr (Keys<T, Lanes>::kCount > 1) kernels.probe_each = probe_each<probe<T, Op>, kSize<T>>;
  return kernels;
}

template <bool kAnswer>
constexpr FormKernels kConstantKernels{find_constant<kAnswer>, mark_constant<kAnswer>,
                                       probe_constant<kAnswer>,
                                       probe_each<probe_constant<kAnswer>, 0>};

// Only the forms that core/test.h makes for T.
template <class T>
constexpr TypeKernels kernels_for() {
  // Equal and NotInside compare bits, whatever the signedness, so all types of one size share their
  // kernels.
  using Bits = SignedOf<T>;
  TypeKernels kernels{};
  kernels[Form::kNever] = kConstantKernels<false>;
  kernels[Form::kAlways] = kConstantKernels<true>;
  kernels[Form::kEqual] = form_kernels<Bits, Equal>();
  kernels[Form::kNotInside] = form_kernels<Bits, NotInside>();
  if constexpr (kIsFloat<T>) {
    kernels[Form::kMagnitudeNotInside] = form_kernels<Bits, MagnitudeNotInside>();
    kernels[Form::kAroundZero] = form_kernels<Bits, AroundZero>();
    kernels[Form::kOutside] = form_kernels<T, Outside>();
  }
  if constexpr (kHasOneBoundForms<T>) {
    kernels[Form::kAtMost] = form_kernels<T, AtMost>();
    kernels[Form::kAtLeast] = form_kernels<T, AtLeast>();
  }
  kernels.least = extreme<T, false>;
  kernels.greatest = extreme<T, true>;
  kernels.neighbours = neighbours<T>;
  kernels.mark_beaters = mark_beaters<T>;
  kernels.mark_greater = mark_pairs<T, Relation::kGreater>;
  kernels.mark_equal = mark_pairs<std::conditional_t<kIsFloat<T>, T, Bits>, Relation::kEqual>;
  if constexpr (kIsFloat<T>) kernels.mark_at_least = mark_pairs<T, Relation::kAtLeast>;
  kernels.mark_anchors = mark_anchors<std::conditional_t<kIsFloat<T>, T, Bits>>;
  if constexpr (sizeof(T) == 1) kernels.mark_bytes = mark_bytes<Bits>;
  if constexpr (std::is_same_v<T, uint8_t> && Lanes<Bits>::kHasShuffle)
    kernels.mark_prefixes = mark_prefixes<Bits>;
  kernels.bound_blocks = bound_blocks<T, kFanOut>;
  kernels.bound_long_blocks = bound_blocks<T, kLongBlock>;
  kernels.to_doubles = to_doubles<T>;
  if constexpr (std::is_same_v<T, double>) {
    kernels.scale = scale;
    kernels.mark_scaled = {mark_scaled<Opcode::kLess>,    mark_scaled<Opcode::kAtMost>,
                           mark_scaled<Opcode::kEqual>,   mark_scaled<Opcode::kAtLeast>,
                           mark_scaled<Opcode::kGreater>, mark_scaled<Opcode::kNotEqual>};
  }
  if constexpr (std::is_integral_v<T> && sizeof(T) == 8) kernels.add = add<T>;

  return kernels;
}

// The kernels, in the order of `Type`. The table is a constant, so no code of this instruction set
// runs at load.
constexpr Kernels kTable{
    kernels_for<int8_t>(),   kernels_for<uint8_t>(),  kernels_for<int16_t>(),
    kernels_for<uint16_t>(), kernels_for<int32_t>(),  kernels_for<uint32_t>(),
    kernels_for<int64_t>(),  kernels_for<uint64_t>(), kernels_for<Half>(),
    kernels_for<float>(),    kernels_for<double>(),
};
