// 256-bit vectors. The interface is described in single.h.

template <class E>
struct Lanes {
  using Vec = __m256i;
  using Mask = __m256i;
  static constexpr int kCount = 32 / sizeof(E);
  static constexpr bool kHasMinMax = !std::is_same_v<E, int64_t>;
  static constexpr bool kHasUnsignedMinMax = sizeof(E) < 8;
  static constexpr bool kHasShuffle = true;
  static constexpr bool kPacksMasks = sizeof(E) > 1;

  static Vec load(const void* address) {
    return _mm256_loadu_si256(static_cast<const Vec*>(address));
  }
  static void store(void* address, Vec x) { _mm256_storeu_si256(static_cast<Vec*>(address), x); }

  template <class Narrow>
  static Vec load_widened(const void* address) {
    const __m128i x = _mm_loadu_si128(static_cast<const __m128i*>(address));
    if constexpr (std::is_integral_v<Narrow>) return raw(_mm256_cvtepi32_pd(x));
    else return raw(_mm256_cvtps_pd(_mm_castsi128_ps(x)));
  }

  static Vec splat(E value) {
    if constexpr (kF32) return raw(_mm256_set1_ps(value));
    else if constexpr (kF64) return raw(_mm256_set1_pd(value));
    else if constexpr (sizeof(E) == 1) return _mm256_set1_epi8(value);
    else if constexpr (sizeof(E) == 2) return _mm256_set1_epi16(value);
    else if constexpr (sizeof(E) == 4) return _mm256_set1_epi32(value);
    else return _mm256_set1_epi64x(value);
  }

  static Vec add(Vec a, Vec b) { return raw(_mm256_add_pd(pd(a), pd(b))); }
  static Vec mul(Vec a, Vec b) { return raw(_mm256_mul_pd(pd(a), pd(b))); }

  static Vec sub(Vec a, Vec b) {
    if constexpr (sizeof(E) == 1) return _mm256_sub_epi8(a, b);
    else if constexpr (sizeof(E) == 2) return _mm256_sub_epi16(a, b);
    else if constexpr (sizeof(E) == 4) return _mm256_sub_epi32(a, b);
    else return _mm256_sub_epi64(a, b);
  }

  static Mask equal(Vec a, Vec b) {
    if constexpr (kF32 || kF64) return compare_floats<_CMP_EQ_OQ>(a, b);
    else if constexpr (sizeof(E) == 1) return _mm256_cmpeq_epi8(a, b);
    else if constexpr (sizeof(E) == 2) return _mm256_cmpeq_epi16(a, b);
    else if constexpr (sizeof(E) == 4) return _mm256_cmpeq_epi32(a, b);
    else return _mm256_cmpeq_epi64(a, b);
  }

  static Mask greater(Vec a, Vec b) {
    if constexpr (kF32 || kF64) return compare_floats<_CMP_GT_OQ>(a, b);
    else if constexpr (sizeof(E) == 1) return _mm256_cmpgt_epi8(a, b);
    else if constexpr (sizeof(E) == 2) return _mm256_cmpgt_epi16(a, b);
    else if constexpr (sizeof(E) == 4) return _mm256_cmpgt_epi32(a, b);
    else return _mm256_cmpgt_epi64(a, b);
  }

  static Mask at_most(Vec a, Vec b) { return compare_floats<_CMP_LE_OQ>(a, b); }
  static Mask are_numbers(Vec a, Vec b) { return compare_floats<_CMP_ORD_Q>(a, b); }

  static Mask both(Mask a, Mask b) { return _mm256_and_si256(a, b); }
  static Mask either(Mask a, Mask b) { return _mm256_or_si256(a, b); }
  static Mask invert(Mask mask) { return _mm256_xor_si256(mask, _mm256_set1_epi32(-1)); }

  static uint64_t bits(Mask mask) {
    if constexpr (sizeof(E) == 1) return word(_mm256_movemask_epi8(mask));
    else if constexpr (sizeof(E) == 4) return word(_mm256_movemask_ps(ps(mask)));
    else if constexpr (sizeof(E) == 8) return word(_mm256_movemask_pd(pd(mask)));
    else
      return word(_mm_movemask_epi8(
          _mm_packs_epi16(_mm256_castsi256_si128(mask), _mm256_extracti128_si256(mask, 1))));
  }

  // A pack instruction works within each half of a vector, so its bytes must be reordered
  // afterwards.
  template <class MaskAt>
  static uint64_t packed_bits(const MaskAt& mask_at) {
    const auto two = [&](int i) { return _mm256_packs_epi32(mask_at(i), mask_at(i + kCount)); };
    Vec bytes;
    if constexpr (sizeof(E) == 2) {
      bytes = _mm256_permute4x64_epi64(_mm256_packs_epi16(mask_at(0), mask_at(16)), 0xd8);
    } else if constexpr (sizeof(E) == 4) {
      bytes = _mm256_permutevar8x32_epi32(_mm256_packs_epi16(two(0), two(16)),
                                          _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
    } else {
      const Vec pairs = _mm256_packs_epi16(_mm256_packs_epi32(two(0), two(8)),
                                           _mm256_packs_epi32(two(16), two(24)));
      const __m128i order = _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
      bytes = _mm256_shuffle_epi8(_mm256_permute4x64_epi64(pairs, 0xd8),
                                  _mm256_broadcastsi128_si256(order));
    }
    return word(_mm256_movemask_epi8(bytes));
  }

  static Vec select(Mask mask, Vec yes, Vec no) { return _mm256_blendv_epi8(no, yes, mask); }

  template <size_t kBytes>
  static Vec upper_half(Vec x) {
    if constexpr (kBytes == 16) return _mm256_permute2x128_si256(x, x, 1);
    else return _mm256_srli_si256(x, kBytes);
  }

  static Vec min(Vec best, Vec x) {
    if constexpr (kF32) return raw(_mm256_min_ps(ps(x), ps(best)));
    else if constexpr (kF64) return raw(_mm256_min_pd(pd(x), pd(best)));
    else if constexpr (sizeof(E) == 1) return _mm256_min_epi8(x, best);
    else if constexpr (sizeof(E) == 2) return _mm256_min_epi16(x, best);
    else if constexpr (sizeof(E) == 4) return _mm256_min_epi32(x, best);
    else return select(greater(best, x), x, best);
  }

  static Vec max(Vec best, Vec x) {
    if constexpr (kF32) return raw(_mm256_max_ps(ps(x), ps(best)));
    else if constexpr (kF64) return raw(_mm256_max_pd(pd(x), pd(best)));
    else if constexpr (sizeof(E) == 1) return _mm256_max_epi8(x, best);
    else if constexpr (sizeof(E) == 2) return _mm256_max_epi16(x, best);
    else if constexpr (sizeof(E) == 4) return _mm256_max_epi32(x, best);
    else return select(greater(x, best), x, best);
  }

  static Vec min_unsigned(Vec a, Vec b) {
    if constexpr (sizeof(E) == 1) return _mm256_min_epu8(a, b);
    else if constexpr (sizeof(E) == 2) return _mm256_min_epu16(a, b);
    else return _mm256_min_epu32(a, b);
  }

  static Vec max_unsigned(Vec a, Vec b) {
    if constexpr (sizeof(E) == 1) return _mm256_max_epu8(a, b);
    else if constexpr (sizeof(E) == 2) return _mm256_max_epu16(a, b);
    else return _mm256_max_epu32(a, b);
  }

  static Vec load_table(const void* address) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(static_cast<const __m128i*>(address)));
  }
  static Vec look_up(Vec table, Vec x) { return _mm256_shuffle_epi8(table, x); }
  static Vec bit_and(Vec a, Vec b) { return _mm256_and_si256(a, b); }
  static Vec high_nibbles(Vec x) { return bit_and(_mm256_srli_epi16(x, 4), splat(15)); }

 private:
  static constexpr bool kF32 = std::is_same_v<E, float>;
  static constexpr bool kF64 = std::is_same_v<E, double>;
  static __m256 ps(Vec x) { return _mm256_castsi256_ps(x); }
  static __m256d pd(Vec x) { return _mm256_castsi256_pd(x); }
  static Vec raw(__m256 x) { return _mm256_castps_si256(x); }
  static Vec raw(__m256d x) { return _mm256_castpd_si256(x); }
  static uint64_t word(int mask) { return static_cast<uint32_t>(mask); }

  template <int kPredicate>
  static Mask compare_floats(Vec a, Vec b) {
    if constexpr (kF32) return raw(_mm256_cmp_ps(ps(a), ps(b), kPredicate));
    else return raw(_mm256_cmp_pd(pd(a), pd(b), kPredicate));
  }
};
