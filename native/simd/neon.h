// 128-bit vectors of every arm64 CPU. The interface is described in single.h.
// MSVC gives all NEON vectors one C++ type, so nothing here overloads on them.

template <class E>
struct Lanes {
  using Vec = uint8x16_t;
  using Mask = uint8x16_t;
  static constexpr int kCount = 16 / sizeof(E);
  static constexpr bool kHasMinMax = false;
  static constexpr bool kHasUnsignedMinMax = false;
  static constexpr bool kHasShuffle = true;
  static constexpr bool kPacksMasks = false;

  static Vec load(const void* address) { return vld1q_u8(static_cast<const uint8_t*>(address)); }
  static void store(void* address, Vec x) { vst1q_u8(static_cast<uint8_t*>(address), x); }

  template <class Narrow>
  static Vec load_widened(const void* address) {
    const uint8x8_t x = vld1_u8(static_cast<const uint8_t*>(address));
    if constexpr (std::is_integral_v<Narrow>)
      return vreinterpretq_u8_f64(vcvtq_f64_s64(vmovl_s32(vreinterpret_s32_u8(x))));
    else return vreinterpretq_u8_f64(vcvt_f64_f32(vreinterpret_f32_u8(x)));
  }

  static Vec splat(E value) {
    if constexpr (kF32) return vreinterpretq_u8_f32(vdupq_n_f32(value));
    else if constexpr (kF64) return vreinterpretq_u8_f64(vdupq_n_f64(value));
    else if constexpr (sizeof(E) == 1) return vreinterpretq_u8_s8(vdupq_n_s8(value));
    else if constexpr (sizeof(E) == 2) return vreinterpretq_u8_s16(vdupq_n_s16(value));
    else if constexpr (sizeof(E) == 4) return vreinterpretq_u8_s32(vdupq_n_s32(value));
    else return vreinterpretq_u8_s64(vdupq_n_s64(value));
  }

  static Vec add(Vec a, Vec b) { return vreinterpretq_u8_f64(vaddq_f64(f64(a), f64(b))); }
  static Vec mul(Vec a, Vec b) { return vreinterpretq_u8_f64(vmulq_f64(f64(a), f64(b))); }

  // Unsigned, because GCC's signed forms may assume that nothing wraps.
  static Vec sub(Vec a, Vec b) {
    if constexpr (sizeof(E) == 1) return vsubq_u8(a, b);
    else if constexpr (sizeof(E) == 2) return from16(vsubq_u16(u16(a), u16(b)));
    else if constexpr (sizeof(E) == 4) return from32(vsubq_u32(u32(a), u32(b)));
    else return from64(vsubq_u64(u64(a), u64(b)));
  }

  static Mask equal(Vec a, Vec b) {
    if constexpr (kF32) return from32(vceqq_f32(f32(a), f32(b)));
    else if constexpr (kF64) return from64(vceqq_f64(f64(a), f64(b)));
    else if constexpr (sizeof(E) == 1) return vceqq_u8(a, b);
    else if constexpr (sizeof(E) == 2) return from16(vceqq_u16(u16(a), u16(b)));
    else if constexpr (sizeof(E) == 4) return from32(vceqq_u32(u32(a), u32(b)));
    else return from64(vceqq_u64(u64(a), u64(b)));
  }

  static Mask greater(Vec a, Vec b) {
    if constexpr (kF32) return from32(vcgtq_f32(f32(a), f32(b)));
    else if constexpr (kF64) return from64(vcgtq_f64(f64(a), f64(b)));
    else if constexpr (sizeof(E) == 1)
      return vcgtq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b));
    else if constexpr (sizeof(E) == 2)
      return from16(vcgtq_s16(vreinterpretq_s16_u8(a), vreinterpretq_s16_u8(b)));
    else if constexpr (sizeof(E) == 4)
      return from32(vcgtq_s32(vreinterpretq_s32_u8(a), vreinterpretq_s32_u8(b)));
    else return from64(vcgtq_s64(vreinterpretq_s64_u8(a), vreinterpretq_s64_u8(b)));
  }

  static Mask at_most(Vec a, Vec b) {
    if constexpr (kF32) return from32(vcleq_f32(f32(a), f32(b)));
    else return from64(vcleq_f64(f64(a), f64(b)));
  }

  static Mask are_numbers(Vec a, Vec b) { return both(equal(a, a), equal(b, b)); }

  static Mask both(Mask a, Mask b) { return vandq_u8(a, b); }
  static Mask either(Mask a, Mask b) { return vorrq_u8(a, b); }
  static Mask invert(Mask mask) { return vmvnq_u8(mask); }

  // NEON has no instruction for this: give each lane its bit's weight, and add the lanes up.
  static uint64_t bits(Mask mask) {
    if constexpr (sizeof(E) == 1) {
      const Vec weighted = weigh(mask, 0x8040201008040201, 0x8040201008040201);
      return vaddvq_u16(u16(vzip1q_u8(weighted, vextq_u8(weighted, weighted, 8))));
    } else if constexpr (sizeof(E) == 2) {
      return vaddvq_u16(u16(weigh(mask, 0x0008000400020001, 0x0080004000200010)));
    } else if constexpr (sizeof(E) == 4) {
      return vaddvq_u32(u32(weigh(mask, 0x0000000200000001, 0x0000000800000004)));
    } else {
      return vaddvq_u64(u64(weigh(mask, 1, 2)));
    }
  }

  static Vec select(Mask mask, Vec yes, Vec no) { return vbslq_u8(mask, yes, no); }

  template <size_t kBytes>
  static Vec upper_half(Vec x) {
    return vextq_u8(x, x, kBytes);
  }

  // NEON's own float minimum and maximum let a signalling NaN through.
  static Vec min(Vec best, Vec x) { return select(greater(best, x), x, best); }
  static Vec max(Vec best, Vec x) { return select(greater(x, best), x, best); }

  static Vec load_table(const void* address) { return load(address); }
  static Vec look_up(Vec table, Vec x) { return vqtbl1q_u8(table, x); }
  static Vec bit_and(Vec a, Vec b) { return vandq_u8(a, b); }
  static Vec high_nibbles(Vec x) { return vshrq_n_u8(x, 4); }

 private:
  static constexpr bool kF32 = std::is_same_v<E, float>;
  static constexpr bool kF64 = std::is_same_v<E, double>;
  static float32x4_t f32(Vec x) { return vreinterpretq_f32_u8(x); }
  static float64x2_t f64(Vec x) { return vreinterpretq_f64_u8(x); }
  static uint16x8_t u16(Vec x) { return vreinterpretq_u16_u8(x); }
  static uint32x4_t u32(Vec x) { return vreinterpretq_u32_u8(x); }
  static uint64x2_t u64(Vec x) { return vreinterpretq_u64_u8(x); }
  static Vec from16(uint16x8_t x) { return vreinterpretq_u8_u16(x); }
  static Vec from32(uint32x4_t x) { return vreinterpretq_u8_u32(x); }
  static Vec from64(uint64x2_t x) { return vreinterpretq_u8_u64(x); }

  static Vec weigh(Mask mask, uint64_t low, uint64_t high) {
    return both(mask, vcombine_u8(vcreate_u8(low), vcreate_u8(high)));
  }
};
