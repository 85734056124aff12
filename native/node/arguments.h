// Reads and checks the arguments of a native call. Nothing here trusts the JavaScript side, and
// nothing here runs JavaScript, so a pointer that has been read stays good until the call returns.
//
// It uses the C API: node-addon-api's wrappers cost more than the scan of a short array, and
// abort the process if a call fails while a Worker is being terminated.
#pragma once

#include <napi.h>

#include <cstddef>
#include <vector>

#include "backends/backend.h"
#include "core/compiler.h"
#include "node/memory.h"
#include "node/refusal.h"
#include "scan/across.h"
#include "scan/first_bit.h"
#include "scan/column.h"
#include "scan/parallel.h"

namespace find1st {

constexpr Index kMaxSafeInteger = (Index{1} << 53) - 1;

// Hands out the arguments of a call one after another. Integers come as the doubles of one
// ArrayBuffer, the first argument, because each value read through Node-API costs several calls.
class Arguments {
 public:
  static constexpr size_t kIntegerSlots = 16;

  // Absent values are `undefined`. The caller supplies as many as it goes on to read.
  Arguments(napi_env env, const Backend& backend, const napi_value* values)
      : env_(env), backend_(backend), next_(values) {
    void* slots = nullptr;
    size_t bytes = 0;
    if (napi_get_arraybuffer_info(env, value(), &slots, &bytes) != napi_ok ||
        bytes != kIntegerSlots * sizeof(double)) {
      refuse_type("expected the ArrayBuffer of integers");
    }
    slot_ = static_cast<const std::byte*>(slots);
  }

  napi_value value() { return *next_++; }

  Index integer(Index least = 0, Index most = kMaxSafeInteger) {
    const auto number = read_as<double>(slot_);
    slot_ += sizeof number;
    const bool in_range =
        number >= static_cast<double>(least) && number <= static_cast<double>(most);
    if (!in_range) refuse_range("an integer is out of range");
    return static_cast<Index>(number);
  }

  bool flag() { return integer(0, 1) != 0; }
  Index stride() { return integer(-kMaxSafeInteger); }

  // Any TypedArray: every bit pattern is a value of every type, so only its size matters. This
  // call is faster than napi_get_typedarray_info, which also has no name for a Float16Array on
  // some versions of Node. It aborts on what is no view, hence the check before it.
  Memory memory() {
    napi_value array = value();
    bool is_typed = false;
    void* data = nullptr;
    size_t bytes = 0;
    napi_is_typedarray(env_, array, &is_typed);
    if (!is_typed || napi_get_buffer_info(env_, array, &data, &bytes) != napi_ok) {
      refuse_type("expected a TypedArray");
    }
    return {static_cast<std::byte*>(data), data == nullptr ? 0 : static_cast<Index>(bytes)};
  }

  // data, validity; type, offset, stride, count, and the validity's bit for offset 0, or -1 for
  // none
  Column column() {
    const Memory data = memory();
    Column result = column_in(data);
    const Index origin = integer(-1);
    if (origin < 0 || result.count() == 0) {
      value();
      return result;
    }
    const Index size = size_of(result.type);
    if (result.run.gap() != size) refuse_range("a run with nulls must have stride 1 or -1");
    result.valid_at = origin + (result.run.first - data.data) / size;
    result.valid = memory().bitmap(result.valid_at, result.bit_of(result.count() - 1));
    return result;
  }

  // values, validity; first, stride, count, whether there is a validity
  BitRun bit_run() {
    const Index first = integer();
    const bool upwards = integer(-1, 1) > 0;
    const Index count = integer(1);
    const Index last = upwards ? first + count - 1 : first - count + 1;
    const Bitmap values = memory().bitmap(first, last);
    return {values, flag() ? memory().bitmap(first, last) : Bitmap{}, first, count, upwards};
  }

  // threads
  Sharing sharing() { return {static_cast<int>(integer(1, kMaxThreads))}; }

  // data, out; the first lane's type, offset, stride and count; gap, width, at, planes, plane
  Grid grid() {
    const Memory data = memory();
    const Memory out = memory();
    Column lane = column_in(data);
    const Index size = size_of(lane.type);
    const Index gap = stride();
    const Index width = integer(2);
    if (lane.count() == 0) refuse_range("the lanes are empty");
    // With the first and the last row inside the buffer, all rows are.
    Run row{};
    for (const Index index : {lane.count() - 1, Index{0}}) {
      row = data.run(size, (lane.run.at(index) - data.data) / size, gap, width);
    }
    const Index at = integer();
    const Index planes = integer(1);
    const Index plane = integer(1);
    const Run plane_starts = out.run(kSize<double>, at, plane, planes);
    Output places{};
    for (const Index index : {planes - 1, Index{0}}) places = out.output(at + index * plane, width);

    if (gap < 0) {
      lane.run.first = row.at(width - 1);
      places = {places.first + (width - 1) * places.step, -places.step};
    }
    return {lane, row.gap(), width, places, planes, plane_starts.step};
  }

  // greatest, nan_wins
  Goal goal() { return {flag(), flag()}; }

  Limit limit() {
    napi_value given = value();
    double number = 0;
    return napi_get_value_double(env_, given, &number) == napi_ok ? Limit{number}
                                                                  : bigint(env_, given);
  }

  // limit, upper; opcode
  Test test(Type type) {
    const auto opcode = static_cast<Opcode>(
        integer(static_cast<Index>(Opcode::kLess), static_cast<Index>(Opcode::kNotInRange)));
    Comparison comparison{opcode, limit(), {}};
    if (opcode >= Opcode::kRange) comparison.upper = limit();
    else value();
    return test_for(type, comparison);
  }

 private:
  Column column_in(const Memory& data) {
    const auto type = static_cast<Type>(integer(0, kTypeCount - 1));
    const Index offset = integer();
    const Index step = stride();
    return {type, &backend_[type], data.run(size_of(type), offset, step, integer())};
  }

  FIND_1ST_OUT_OF_LINE static Limit bigint(napi_env env, napi_value given) {
    int64_t whole = 0;
    bool lossless = false;
    if (napi_get_value_bigint_int64(env, given, &whole, &lossless) != napi_ok) {
      refuse_type("expected a number or a bigint");
    }
    if (lossless) {
      const uint64_t magnitude =
          whole < 0 ? 0 - static_cast<uint64_t>(whole) : static_cast<uint64_t>(whole);
      return Limit::of_words(whole < 0, &magnitude, whole == 0 ? 0 : 1);
    }
    size_t count = 0;
    napi_get_value_bigint_words(env, given, nullptr, &count, nullptr);
    std::vector<uint64_t> words(count);
    int sign = 0;
    if (napi_get_value_bigint_words(env, given, &sign, &count, words.data()) != napi_ok) {
      refuse_type("expected a bigint");
    }
    while (count > 0 && words[count - 1] == 0) count--;
    return Limit::of_words(sign != 0, words.data(), count);
  }

  napi_env env_;
  const Backend& backend_;
  const napi_value* next_;
  const std::byte* slot_;
};

}  // namespace find1st
