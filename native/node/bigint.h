// Reads a limit that was passed as an argument, because a slot of the frame cannot hold every
// bigint.
#pragma once

#include <napi.h>

#include <algorithm>
#include <array>

#include "core/compiler.h"
#include "core/limit.h"
#include "core/refusal.h"

namespace find1st {

FIND_1ST_OUT_OF_LINE inline Limit limit_of(napi_env env, napi_value given) {
  int64_t whole = 0;
  bool lossless = false;
  if (napi_get_value_bigint_int64(env, given, &whole, &lossless) != napi_ok) {
    double number = 0;
    if (napi_get_value_double(env, given, &number) == napi_ok) return {number};
    refuse_type("expected a number or a bigint");
  }
  if (lossless) return Limit::of(whole);
  size_t count = 0;
  napi_get_value_bigint_words(env, given, nullptr, &count, nullptr);
  // Past 17 words it is beyond every double, and only its sign matters.
  std::array<uint64_t, 18> words{};
  const bool is_huge = count >= words.size();
  count = std::min(count, words.size());
  int sign = 0;
  if (napi_get_value_bigint_words(env, given, &sign, &count, words.data()) != napi_ok) {
    refuse_type("expected a bigint");
  }
  if (is_huge) {
    count = words.size();
    words.back() = 1;
  }
  while (count > 0 && words[count - 1] == 0) count--;
  return Limit::of_words(sign != 0, words.data(), count);
}

}  // namespace find1st
