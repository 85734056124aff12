// 512-bit vectors, with AVX-512 F, BW and DQ. The interface is described in single.h.

template <class E>
struct Lanes {
  using Vec = __m512i;
  static constexpr int kCount = 64 / sizeof(E);
  static constexpr bool kHasMinMax = true;
  static constexpr bool kHasUnsignedMinMax = sizeof(E) < 8;
  static constexpr bool kHasShuffle = true;
  static constexpr bool kPacksMasks = false;
  using Mask =
      std::conditional_t<kCount == 64, __mmask64,
                         std::conditional_t<kCount == 32, __mmask32,
                                            std::conditional_t<kCount == 16, __mmask16, __mmask8>>>;

  static Vec load(const void* address) { return _mm512_loadu_si512(address); }
  static void store(void* address, Vec x) { _mm512_storeu_si512(address, x); }

  template <class Narrow>
  static Vec load_widened(const void* address) {
    const __m256i x = _mm256_loadu_si256(static_cast<const __m256i*>(address));
    if constexpr (std::is_integral_v<Narrow>) return raw(_mm512_cvtepi32_pd(x));
    else return raw(_mm512_cvtps_pd(_mm256_castsi256_ps(x)));
  }

  static Vec splat(E value) {
    if constexpr (kF32) return raw(_mm512_set1_ps(value));
    else if constexpr (kF64) return raw(_mm512_set1_pd(value));
    else if constexpr (kCount == 64) return _mm512_set1_epi8(value);
    else if constexpr (kCount == 32) return _mm512_set1_epi16(value);
    else if constexpr (kCount == 16) return _mm512_set1_epi32(value);
    else return _mm512_set1_epi64(value);
  }

  static Vec add(Vec a, Vec b) { return raw(_mm512_add_pd(pd(a), pd(b))); }
  static Vec mul(Vec a, Vec b) { return raw(_mm512_mul_pd(pd(a), pd(b))); }

  static Vec sub(Vec a, Vec b) {
    if constexpr (kCount == 64) return _mm512_sub_epi8(a, b);
    else if constexpr (kCount == 32) return _mm512_sub_epi16(a, b);
    else if constexpr (kCount == 16) return _mm512_sub_epi32(a, b);
    else return _mm512_sub_epi64(a, b);
  }

  static Mask equal(Vec a, Vec b) { return compare<_CMP_EQ_OQ, _MM_CMPINT_EQ>(a, b); }
  static Mask greater(Vec a, Vec b) { return compare<_CMP_GT_OQ, _MM_CMPINT_NLE>(a, b); }
  static Mask at_most(Vec a, Vec b) { return compare<_CMP_LE_OQ, _MM_CMPINT_LE>(a, b); }

  static Mask are_numbers(Vec a, Vec b) { return compare<_CMP_ORD_Q, _MM_CMPINT_EQ>(a, b); }

  // A plain `&` lets the compiler fold one comparison into the other as its write mask.
  static Mask both(Mask a, Mask b) { return static_cast<Mask>(a & b); }

  static Mask either(Mask a, Mask b) {
    if constexpr (kCount == 64) return _kor_mask64(a, b);
    else if constexpr (kCount == 32) return _kor_mask32(a, b);
    else if constexpr (kCount == 16) return _kor_mask16(a, b);
    else return _kor_mask8(a, b);
  }

  static Mask invert(Mask mask) {
    if constexpr (kCount == 64) return _knot_mask64(mask);
    else if constexpr (kCount == 32) return _knot_mask32(mask);
    else if constexpr (kCount == 16) return _knot_mask16(mask);
    else return _knot_mask8(mask);
  }

  static uint64_t bits(Mask mask) { return mask; }

  static Vec select(Mask mask, Vec yes, Vec no) {
    if constexpr (kCount == 64) return _mm512_mask_blend_epi8(mask, no, yes);
    else if constexpr (kCount == 32) return _mm512_mask_blend_epi16(mask, no, yes);
    else if constexpr (kCount == 16) return _mm512_mask_blend_epi32(mask, no, yes);
    else return _mm512_mask_blend_epi64(mask, no, yes);
  }

  template <size_t kBytes>
  static Vec upper_half(Vec x) {
    if constexpr (kBytes >= 8) return _mm512_alignr_epi64(x, x, kBytes / 8);
    else return _mm512_srli_epi64(x, kBytes * 8);
  }

  static Vec min(Vec best, Vec x) {
    if constexpr (kF32) return raw(_mm512_min_ps(ps(x), ps(best)));
    else if constexpr (kF64) return raw(_mm512_min_pd(pd(x), pd(best)));
    else if constexpr (kCount == 64) return _mm512_min_epi8(x, best);
    else if constexpr (kCount == 32) return _mm512_min_epi16(x, best);
    else if constexpr (kCount == 16) return _mm512_min_epi32(x, best);
    else return _mm512_min_epi64(x, best);
  }

  static Vec max(Vec best, Vec x) {
    if constexpr (kF32) return raw(_mm512_max_ps(ps(x), ps(best)));
    else if constexpr (kF64) return raw(_mm512_max_pd(pd(x), pd(best)));
    else if constexpr (kCount == 64) return _mm512_max_epi8(x, best);
    else if constexpr (kCount == 32) return _mm512_max_epi16(x, best);
    else if constexpr (kCount == 16) return _mm512_max_epi32(x, best);
    else return _mm512_max_epi64(x, best);
  }

  static Vec min_unsigned(Vec a, Vec b) {
    if constexpr (kCount == 64) return _mm512_min_epu8(a, b);
    else if constexpr (kCount == 32) return _mm512_min_epu16(a, b);
    else return _mm512_min_epu32(a, b);
  }

  static Vec max_unsigned(Vec a, Vec b) {
    if constexpr (kCount == 64) return _mm512_max_epu8(a, b);
    else if constexpr (kCount == 32) return _mm512_max_epu16(a, b);
    else return _mm512_max_epu32(a, b);
  }

  static Vec load_table(const void* address) {
    return _mm512_broadcast_i32x4(_mm_loadu_si128(static_cast<const __m128i*>(address)));
  }
  static Vec look_up(Vec table, Vec x) { return _mm512_shuffle_epi8(table, x); }
  static Vec bit_and(Vec a, Vec b) { return _mm512_and_si512(a, b); }
  static Vec high_nibbles(Vec x) { return bit_and(_mm512_srli_epi16(x, 4), splat(15)); }

 private:
  static constexpr bool kF32 = std::is_same_v<E, float>;
  static constexpr bool kF64 = std::is_same_v<E, double>;
  static __m512 ps(Vec x) { return _mm512_castsi512_ps(x); }
  static __m512d pd(Vec x) { return _mm512_castsi512_pd(x); }
  static Vec raw(__m512 x) { return _mm512_castps_si512(x); }
  static Vec raw(__m512d x) { return _mm512_castpd_si512(x); }

  template <int kOnFloats, auto kOnIntegers>
  static Mask compare(Vec a, Vec b) {
    if constexpr (kF32) return _mm512_cmp_ps_mask(ps(a), ps(b), kOnFloats);
    else if constexpr (kF64) return _mm512_cmp_pd_mask(pd(a), pd(b), kOnFloats);
    else if constexpr (kCount == 64) return _mm512_cmp_epi8_mask(a, b, kOnIntegers);
    else if constexpr (kCount == 32) return _mm512_cmp_epi16_mask(a, b, kOnIntegers);
    else if constexpr (kCount == 16) return _mm512_cmp_epi32_mask(a, b, kOnIntegers);
    else return _mm512_cmp_epi64_mask(a, b, kOnIntegers);
  }
};
