// The arrays that a trial's program reads. Each part of each lies against an unreadable page.
#pragma once

#include <vector>

#include "core/memory.h"
#include "scan/summarise.h"
#include "trial.h"

namespace find1st::testing {

struct Array {
  Column column;
  Values values;
  Memory summary{};

  [[nodiscard]] Index size() const { return size_of(column.type); }
  [[nodiscard]] Memory data() const {
    const Strip all = column.strip.ascending();
    return {const_cast<std::byte*>(all.first), (all.count - 1) * all.step + size()};
  }
  [[nodiscard]] Memory validity() const {
    return {const_cast<std::byte*>(column.valid.bytes), column.valid.size};
  }
  [[nodiscard]] Index position_of(Index index) const {
    return (column.strip.at(index) - data().data) / size();
  }

  void place_summary(const Guarded& pages, bool at_end) {
    const Index nans = column.type >= Type::kFloat16 ? 1 : 0;
    const Index bytes = Summary::over(column.count()).entries * (2 * size() + nans);
    summary = {pages.place(bytes, at_end), bytes};
  }

  // The first level is made in two parts, as for Arrow's chunks.
  void summarise_with(const Backend& backend, Index cut) const {
    const Summary layout = Summary::over(column.count());
    const Index bytes = layout.entries * size();
    std::byte* nans = column.type >= Type::kFloat16 ? summary.data + 2 * bytes : nullptr;
    const Bounds all{summary.data, summary.data + bytes, nans};
    Column whole = column;
    whole.kernels = &backend[column.type];
    for (int level = 1; level <= layout.levels; level++) {
      const Bounds out = bounds_from(all, layout.starts[static_cast<size_t>(level)], size());
      if (level == 1) {
        summarise(whole.slice(0, cut), 0, out);
        summarise(whole.slice(cut), cut % kFanOut, bounds_from(out, cut / kFanOut, size()));
        continue;
      }
      const Bounds below = bounds_from(all, layout.starts[static_cast<size_t>(level - 1)], size());
      const auto entries = [&](Type type, const std::byte* first) {
        return Column{type, &backend[type], {first, size_of(type), layout.count_at(level - 1)}};
      };
      summarise(entries(column.type, below.lows), 0, {out.lows, nullptr, nullptr});
      summarise(entries(column.type, below.highs), 0, {nullptr, out.highs, nullptr});
      if (nans != nullptr)
        summarise(entries(Type::kUint8, below.nans), 0, {nullptr, out.nans, nullptr});
    }
  }
};

// An array of any type, direction and nulls, with some of the trial's own elements in it.
inline Array another_array(const Trial& trial, Index count, const Guarded& pages,
                           const Guarded& bit_pages) {
  Choices& choices = trial.choices;
  const FewValues values(choices, trial.shape.type, 8);
  const Column few = values.column();
  const Index size = size_of(few.type);
  std::byte* data = pages.place(count * size, trial.shape.at_end);
  const Index period = choices.flag() ? 1 : 90;
  for (Index i = 0; i < count; i++) {
    const bool copies = few.type == trial.shape.type && i % 3 == 0 && period == 1;
    std::memcpy(data + i * size,
                copies ? trial.column.strip.at(i % trial.shape.count)
                       : few.strip.at(i / period % few.count()),
                static_cast<size_t>(size));
  }
  Array array{{few.type, nullptr, {data, size, count}}, {}};
  if (choices.flag()) {
    const Index bytes = (count + 7) / 8;
    std::byte* bits = bit_pages.place(bytes, trial.shape.at_end);
    std::memset(bits, choices.byte(), static_cast<size_t>(bytes));
    array.column.valid = {bits, bytes};
  }
  if (choices.flag()) {
    Column& column = array.column;
    const Index last = column.count() - 1;
    column.valid_at = column.bit_of(last);
    column.strip = {column.strip.at(last), -column.strip.step, column.count()};
  }
  for (Index i = 0; i < count; i++) {
    array.values.emplace_back(value_at(few.type, array.column.strip.at(i)));
    if (array.column.is_null(i)) array.values.back().reset();
  }
  return array;
}

}  // namespace find1st::testing
