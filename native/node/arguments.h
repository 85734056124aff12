// Reads and checks the arguments of a native call. Nothing here trusts the JavaScript side, and
// nothing here runs JavaScript, so a pointer that has been read stays good until the call returns.
//
// It uses the C API: node-addon-api's wrappers cost more than the scan of a short array, and
// abort the process if a call fails while a Worker is being terminated.
#pragma once

#include <napi.h>

#include <cstddef>

#include "backends/backend.h"
#include "core/memory.h"
#include "node/bigint.h"
#include "node/protocol.h"
#include "scan/batch.h"
#include "scan/column.h"
#include "scan/parallel.h"

namespace find1st {

// The memory of any TypedArray. Every bit pattern is a valid value of every type, so only the size
// matters. napi_get_buffer_info is faster than napi_get_typedarray_info, which also cannot name a
// Float16Array on some versions of Node. But it aborts on a value that is no view, so the type is
// checked first.
inline Memory memory_of(napi_env env, napi_value array) {
  bool is_typed = false;
  void* data = nullptr;
  size_t bytes = 0;
  napi_is_typedarray(env, array, &is_typed);
  if (!is_typed || napi_get_buffer_info(env, array, &data, &bytes) != napi_ok) {
    refuse_type("expected a TypedArray");
  }
  return {static_cast<std::byte*>(data), data == nullptr ? 0 : static_cast<Index>(bytes)};
}

// The slots and arguments that describe one column. A call has at most two.
struct ColumnNames {
  Argument data, validity;
  Slot type, offset, stride, count, valid_at;
};
constexpr ColumnNames kSearched{Argument::kData, Argument::kValidity, Slot::kType,   Slot::kOffset,
                                Slot::kStride,   Slot::kCount,        Slot::kValidAt};
constexpr ColumnNames kOther{Argument::kOther,   Argument::kOtherValidity, Slot::kOtherType,
                             Slot::kOtherOffset, Slot::kOtherStride,       Slot::kOtherCount,
                             Slot::kOtherValidAt};

// A call's numbers are in the frame, because each value read through Node-API costs several calls.
// The frame is shared memory, so each slot is read once, and the copy is checked.
class Arguments {
 public:
  // `values` must hold every Argument that the entry point reads.
  Arguments(napi_env env, double* frame, const napi_value* values)
      : env_(env), frame_(frame), values_(values) {}

  [[nodiscard]] Index integer(Slot slot, Index least = 0, Index most = kMaxSafeInteger) const {
    return to_index(number(slot), least, most);
  }

  [[nodiscard]] bool flag(Slot slot) const { return number(slot) != 0; }
  [[nodiscard]] Index stride(Slot slot) const { return integer(slot, -kMaxSafeInteger); }
  [[nodiscard]] Memory memory(Argument name) const { return memory_of(env_, value(name)); }

  [[nodiscard]] Column column(const ColumnNames& names = kSearched) const {
    const Memory data = memory(names.data);
    Column result = column_in(data, names);
    if (number(names.valid_at) < 0 || result.count() == 0) return result;
    const Index size = size_of(result.type);
    if (result.strip.gap() != size) refuse_range("a strip with nulls must have stride 1 or -1");
    result.valid_at = integer(names.valid_at) + (result.strip.first - data.data) / size;
    result.valid =
        memory(names.validity).bitmap(result.valid_at, result.bit_of(result.count() - 1));
    return result;
  }

  [[nodiscard]] Batch batch() const {
    const Memory data = memory(Argument::kData);
    const Column lane = column_in(data, kSearched);
    const Index size = size_of(lane.type);
    const Index gap = stride(Slot::kGap);
    const Index width = integer(Slot::kWidth, 1);
    if (lane.count() == 0) refuse_range("the lanes are empty");
    // With the first and the last row inside the buffer, all rows are.
    Strip row{};
    for (const Index index : {lane.count() - 1, Index{0}}) {
      row = data.strip(size, (lane.strip.at(index) - data.data) / size, gap, width);
    }
    return {lane, row.step, width};
  }

  // `batch` for lanes whose stride or gap may be 0. Only `gather` and `bisect_each` can read them.
  [[nodiscard]] Batch repeating_batch() const {
    const Memory data = memory(Argument::kData);
    const Type held = type();
    const Index size = size_of(held);
    const Index offset = integer(Slot::kOffset);
    const Index count = integer(Slot::kCount, 1);
    const Index width = integer(Slot::kWidth, 1);
    const Index along = stride(Slot::kStride);
    const Index gap = stride(Slot::kGap);
    const Grid grid = Grid::of(offset, count, along, width, gap);
    data.check_positions(size, grid.lowest, grid.highest);
    return {{held, nullptr, {data.data + offset * size, along * size, count}}, gap * size, width};
  }

  [[nodiscard]] Output output(Index count) const {
    return {memory(Argument::kOut).room(kSize<double>, integer(Slot::kAt), count), kSize<double>,
            integer(Slot::kIndex), integer(Slot::kStep, -1, 1)};
  }

  // The three lists of a summary. Each starts at the byte of `out` that its slot gives, or is not
  // wanted if that is -1.
  [[nodiscard]] Bounds bounds(Index entries, Index size) const {
    const Memory out = memory(Argument::kOut);
    const auto room = [&](Slot slot, Index bytes) {
      const Index at = integer(slot, -1);
      return at < 0 ? nullptr : out.room(1, at, bytes);
    };
    return {room(Slot::kLows, entries * size), room(Slot::kHighs, entries * size),
            room(Slot::kNans, entries)};
  }

  // The code of a request is in the frame, after the slots, unless it is too long for that.
  [[nodiscard]] Memory code_in_frame() const {
    auto* slots = reinterpret_cast<std::byte*>(const_cast<double*>(frame_));
    return {slots + kCodeStart * kSize<double>, (kFrameLength - kCodeStart) * kSize<double>};
  }

  void give(Slot slot, Index value) const {
    frame_[static_cast<size_t>(slot)] = static_cast<double>(value);
  }

  [[nodiscard]] Type type(Slot slot = Slot::kType) const {
    return static_cast<Type>(integer(slot, 0, kTypeCount - 1));
  }

  [[nodiscard]] const Backend& backend() const {
    const BackendList& backends = usable_backends();
    return backends[integer(Slot::kBackend, 0, backends.count - 1)];
  }

  [[nodiscard]] Threading threading() const {
    Threading threading{static_cast<int>(integer(Slot::kThreads, 1, kMaxThreads))};
    threading.shared_blocks = address_of(Slot::kSharedBlocks);
    return threading;
  }

  [[nodiscard]] volatile double* address_of(Slot slot) const {
    return frame_ + static_cast<size_t>(slot);
  }

  [[nodiscard]] Goal goal() const { return {flag(Slot::kGreatest), flag(Slot::kNanWins)}; }

  [[nodiscard]] Opcode opcode(Opcode last = Opcode::kNotInRange) const {
    return static_cast<Opcode>(
        integer(Slot::kOp, static_cast<Index>(Opcode::kLess), static_cast<Index>(last)));
  }

  [[nodiscard]] Limit limit(Slot slot = Slot::kLimit, Argument name = Argument::kLimit) const {
    return flag(Slot::kHasBigint) ? limit_of(env_, value(name)) : Limit{number(slot)};
  }

  [[nodiscard]] Comparison comparison() const {
    Comparison comparison{opcode(), limit(), {}};
    if (comparison.opcode >= Opcode::kRange)
      comparison.upper = limit(Slot::kUpper, Argument::kUpper);
    return comparison;
  }

 private:
  [[nodiscard]] napi_value value(Argument name) const { return values_[static_cast<size_t>(name)]; }
  [[nodiscard]] double number(Slot slot) const { return frame_[static_cast<size_t>(slot)]; }

  [[nodiscard]] Column column_in(const Memory& data, const ColumnNames& names) const {
    const Type held = type(names.type);
    return {held, &backend()[held],
            data.strip(size_of(held), integer(names.offset), stride(names.stride),
                       integer(names.count))};
  }

  napi_env env_;
  volatile double* frame_;
  const napi_value* values_;
};

}  // namespace find1st
