// 128-bit vectors of every x64 CPU. The interface is described in single.h.

template <class E>
struct Lanes {
  using Vec = __m128i;
  using Mask = __m128i;
  static constexpr int kCount = 16 / sizeof(E);
  static constexpr bool kHasMinMax = std::is_floating_point_v<E> || sizeof(E) == 2;
  static constexpr bool kHasUnsignedMinMax = sizeof(E) == 1;
  static constexpr bool kHasShuffle = false;
  static constexpr bool kPacksMasks = false;

  static Vec load(const void* address) { return _mm_loadu_si128(static_cast<const Vec*>(address)); }
  static void store(void* address, Vec x) { _mm_storeu_si128(static_cast<Vec*>(address), x); }

  template <class Narrow>
  static Vec load_widened(const void* address) {
    const Vec x = _mm_loadl_epi64(static_cast<const Vec*>(address));
    if constexpr (std::is_integral_v<Narrow>) return raw(_mm_cvtepi32_pd(x));
    else return raw(_mm_cvtps_pd(ps(x)));
  }

  static Vec splat(E value) {
    if constexpr (kF32) return raw(_mm_set1_ps(value));
    else if constexpr (kF64) return raw(_mm_set1_pd(value));
    else if constexpr (sizeof(E) == 1) return _mm_set1_epi8(value);
    else if constexpr (sizeof(E) == 2) return _mm_set1_epi16(value);
    else if constexpr (sizeof(E) == 4) return _mm_set1_epi32(value);
    else return _mm_set1_epi64x(value);
  }

  static Vec add(Vec a, Vec b) { return raw(_mm_add_pd(pd(a), pd(b))); }
  static Vec mul(Vec a, Vec b) { return raw(_mm_mul_pd(pd(a), pd(b))); }

  static Vec sub(Vec a, Vec b) {
    if constexpr (sizeof(E) == 1) return _mm_sub_epi8(a, b);
    else if constexpr (sizeof(E) == 2) return _mm_sub_epi16(a, b);
    else if constexpr (sizeof(E) == 4) return _mm_sub_epi32(a, b);
    else return _mm_sub_epi64(a, b);
  }

  static Mask equal(Vec a, Vec b) {
    if constexpr (kF32) return raw(_mm_cmpeq_ps(ps(a), ps(b)));
    else if constexpr (kF64) return raw(_mm_cmpeq_pd(pd(a), pd(b)));
    else if constexpr (sizeof(E) == 1) return _mm_cmpeq_epi8(a, b);
    else if constexpr (sizeof(E) == 2) return _mm_cmpeq_epi16(a, b);
    else if constexpr (sizeof(E) == 4) return _mm_cmpeq_epi32(a, b);
    else {
      const Mask halves = _mm_cmpeq_epi32(a, b);
      return both(halves, _mm_shuffle_epi32(halves, _MM_SHUFFLE(2, 3, 0, 1)));
    }
  }

  static Mask greater(Vec a, Vec b) {
    if constexpr (kF32) return raw(_mm_cmpgt_ps(ps(a), ps(b)));
    else if constexpr (kF64) return raw(_mm_cmpgt_pd(pd(a), pd(b)));
    else if constexpr (sizeof(E) == 1) return _mm_cmpgt_epi8(a, b);
    else if constexpr (sizeof(E) == 2) return _mm_cmpgt_epi16(a, b);
    else if constexpr (sizeof(E) == 4) return _mm_cmpgt_epi32(a, b);
    else {
      // The high halves decide; if they tie, the borrow from the low halves does.
      const Mask high =
          either(_mm_cmpgt_epi32(a, b), both(_mm_cmpeq_epi32(a, b), _mm_sub_epi64(b, a)));
      return _mm_shuffle_epi32(high, _MM_SHUFFLE(3, 3, 1, 1));
    }
  }

  static Mask at_most(Vec a, Vec b) {
    if constexpr (kF32) return raw(_mm_cmple_ps(ps(a), ps(b)));
    else return raw(_mm_cmple_pd(pd(a), pd(b)));
  }

  static Mask are_numbers(Vec a, Vec b) {
    if constexpr (kF32) return raw(_mm_cmpord_ps(ps(a), ps(b)));
    else return raw(_mm_cmpord_pd(pd(a), pd(b)));
  }

  static Mask both(Mask a, Mask b) { return _mm_and_si128(a, b); }
  static Mask either(Mask a, Mask b) { return _mm_or_si128(a, b); }
  static Mask invert(Mask mask) { return _mm_xor_si128(mask, _mm_set1_epi32(-1)); }

  static uint64_t bits(Mask mask) {
    if constexpr (sizeof(E) == 1) return word(_mm_movemask_epi8(mask));
    else if constexpr (sizeof(E) == 2)
      return word(_mm_movemask_epi8(_mm_packs_epi16(mask, _mm_setzero_si128())));
    else if constexpr (sizeof(E) == 4) return word(_mm_movemask_ps(ps(mask)));
    else return word(_mm_movemask_pd(pd(mask)));
  }

  static Vec select(Mask mask, Vec yes, Vec no) {
    return either(both(mask, yes), _mm_andnot_si128(mask, no));
  }

  template <size_t kBytes>
  static Vec upper_half(Vec x) {
    return _mm_srli_si128(x, kBytes);
  }

  static Vec min(Vec best, Vec x) {
    if constexpr (kF32) return raw(_mm_min_ps(ps(x), ps(best)));
    else if constexpr (kF64) return raw(_mm_min_pd(pd(x), pd(best)));
    else if constexpr (sizeof(E) == 2) return _mm_min_epi16(x, best);
    else return select(greater(best, x), x, best);
  }

  static Vec max(Vec best, Vec x) {
    if constexpr (kF32) return raw(_mm_max_ps(ps(x), ps(best)));
    else if constexpr (kF64) return raw(_mm_max_pd(pd(x), pd(best)));
    else if constexpr (sizeof(E) == 2) return _mm_max_epi16(x, best);
    else return select(greater(x, best), x, best);
  }

  static Vec min_unsigned(Vec a, Vec b) { return _mm_min_epu8(a, b); }
  static Vec max_unsigned(Vec a, Vec b) { return _mm_max_epu8(a, b); }

 private:
  static constexpr bool kF32 = std::is_same_v<E, float>;
  static constexpr bool kF64 = std::is_same_v<E, double>;
  static __m128 ps(Vec x) { return _mm_castsi128_ps(x); }
  static __m128d pd(Vec x) { return _mm_castsi128_pd(x); }
  static Vec raw(__m128 x) { return _mm_castps_si128(x); }
  static Vec raw(__m128d x) { return _mm_castpd_si128(x); }
  static uint64_t word(int mask) { return static_cast<uint32_t>(mask); }
};
