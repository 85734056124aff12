// One trial: a column and a comparison, made from a string of bytes. The fuzzer supplies the bytes
// in fuzz.cc, and a seeded generator does in kernels.cc. checks.h puts it to every scan.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "choices.h"
#include "guarded.h"
#include "oracle.h"
#include "scan/parallel.h"

namespace find1st::testing {

inline Limit to_limit(Real value) {
  if (std::isnan(value) || static_cast<double>(value) == value) {
    return {static_cast<double>(value)};
  }
  const auto magnitude = static_cast<uint64_t>(std::abs(value));
  return Limit::of_words(value < 0, &magnitude, 1);
}

inline Output output_to(std::vector<double>& places) {
  return {reinterpret_cast<std::byte*>(places.data()), sizeof(double)};
}

inline Index index_in(const std::vector<double>& places, Index at) {
  return static_cast<Index>(places[static_cast<size_t>(at)]);
}

// A few values of any one type, as a second column.
class FewValues {
 public:
  FewValues(Choices& choices, Type usual, Index most)
      : type_(choices.flag() ? usual : static_cast<Type>(choices.below(kTypeCount))),
        elements_(static_cast<size_t>(1 + choices.below(most))) {
    for (Element& element : elements_) element = choices.element(type_);
  }

  [[nodiscard]] Index count() const { return static_cast<Index>(elements_.size()); }
  [[nodiscard]] Column column() const {
    return {type_,
            nullptr,
            {reinterpret_cast<const std::byte*>(elements_.data()), sizeof(Element), count()}};
  }
  Real operator[](Index index) const { return value_at(type_, column().strip.at(index)); }

 private:
  Type type_;
  std::vector<Element> elements_;
};

struct Shape {
  Type type;
  Index stride;
  Index count;
  bool at_end;  // which of the unreadable pages it lies against
};

class Trial {
 public:
  static constexpr Index kMaxBytes = 1 << 17;

  static Shape shape_from(Choices& choices, Index most) {
    const auto type = static_cast<Type>(choices.below(kTypeCount));
    const Index gap = choices.flag() ? 1 : 1 + choices.below(choices.flag() ? 4 : 70);
    const Index room = kMaxBytes / size_of(type) / gap;
    const Index count = 1 + choices.below(std::min(room, most));
    const Index stride = choices.flag() ? -gap : gap;
    return {type, stride, count, choices.flag()};
  }

  // With `threads` over 1, parts are tiny, so that even a short column is shared out.
  Trial(const Shape& of_shape, Choices& source, Index oddities, int threads)
      : shape(of_shape), choices(source) {
    if (threads > 1 || choices.flag()) {
      threading = {threads, {}, 64 * (1 + choices.below(8)), 64 * (1 + choices.below(16))};
    }
    fill(oddities);
    opcode = static_cast<Opcode>(choices.below(12) - 2);
    upper = some_limit();
    limit = opcode == Opcode::kNotInRange ? -upper : some_limit();
    test = test_for(shape.type, {opcode, to_limit(limit), to_limit(upper)});
    goal = {choices.flag(), choices.flag()};
  }

  [[nodiscard]] bool is_match(Real x) const { return passes(x, opcode, limit, upper); }

  void expect(const char* what, bool holds) const {
    if (holds) return;
    std::fprintf(stderr,
                 "wrong: %s on %s: type %d, stride %ld, count %ld, opcode %d, limits %La and %La\n",
                 what, backend, static_cast<int>(shape.type), shape.stride, shape.count,
                 static_cast<int>(opcode), limit, upper);
    std::abort();
  }

  Shape shape;
  Choices& choices;
  Threading threading;
  Column column{};
  Values values;
  Opcode opcode;
  Real limit;
  Real upper;
  Test test{};
  Goal goal{};
  const char* backend = "";

 private:
  // One value with a few others in it, so that the scans get far. A third lies between the strides.
  void fill(Index oddities) {
    static const Guarded kData(kMaxBytes);
    const Index size = size_of(shape.type);
    const Index span = ((shape.count - 1) * std::abs(shape.stride) + 1) * size;
    std::byte* begin = kData.place(span, shape.at_end);
    std::byte* first = shape.stride > 0 ? begin : begin + span - size;
    column = {shape.type, nullptr, {first, shape.stride * size, shape.count}};

    const auto put = [&](std::byte* at, const Element& element) {
      std::memcpy(at, &element, static_cast<size_t>(size));
    };
    const Element skipped = choices.element(shape.type);
    const Element usual = choices.element(shape.type);
    for (Index at = 0; at < span; at += size) {
      put(begin + at, at % column.strip.step == 0 ? usual : skipped);
    }
    for (Index i = 0; i < oddities; i++) {
      std::byte* at = first + choices.below(shape.count) * column.strip.step;
      put(at, choices.element(shape.type));
    }
    for (Index i = 0; i < shape.count; i++) {
      values.emplace_back(value_at(shape.type, column.strip.at(i)));
    }
    if (std::abs(shape.stride) == 1 && choices.flag()) add_nulls();
  }

  void add_nulls() {
    static const Guarded kBits(kMaxBytes);
    const Index lead = choices.flag() ? choices.below(8) : 0;
    const Index bytes = (lead + shape.count + 7) / 8;
    std::byte* bits = kBits.place(bytes, shape.at_end);
    const uint8_t usual = choices.flag() ? 0xff : choices.byte();
    std::memset(bits, usual, static_cast<size_t>(bytes));
    for (int i = 0; i < 4; i++) {
      const Index at = choices.below(bytes);
      bits[at] = std::byte{choices.byte()};
    }
    column.valid = {bits, bytes};
    column.valid_at = shape.stride > 0 ? lead : lead + shape.count - 1;
    for (Index i = 0; i < shape.count; i++) {
      const Index bit = column.valid_at + i * shape.stride;
      if ((static_cast<int>(bits[bit / 8]) & (1 << (bit % 8))) == 0) {
        values[static_cast<size_t>(i)].reset();
      }
    }
  }

  // An element of the column, or a value of any type.
  Real some_limit() {
    if (choices.flag()) return value_at(shape.type, column.strip.at(choices.below(shape.count)));
    const Type type = choices.flag() ? shape.type : static_cast<Type>(choices.below(kTypeCount));
    const Element element = choices.element(type);
    return value_at(type, reinterpret_cast<const std::byte*>(&element));
  }
};

}  // namespace find1st::testing
