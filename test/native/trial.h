// One trial: a column and a condition, made from a string of bytes, put to every scan on every
// back end. The fuzzer supplies the bytes in fuzz.cc, and a seeded generator does in kernels.cc.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "guarded.h"
#include "oracle.h"
#include "scan/across.h"
#include "scan/first_bit.h"
#include "scan/extremes.h"
#include "scan/join.h"
#include "scan/matches.h"

namespace find1st::testing {

// Reads choices from bytes, and zeros once they run out.
class Choices {
 public:
  Choices(const uint8_t* bytes, size_t size) : next_(bytes), end_(bytes + size) {}

  uint8_t byte() { return next_ == end_ ? 0 : *next_++; }
  bool flag() { return byte() % 2 == 1; }
  Index below(Index bound) {
    const Index high = byte();
    return (high * 256 + byte()) % bound;
  }

  // Often at an edge of the type, where ranks wrap or turn into NaN.
  Element element(Type type) {
    uint64_t bits = 0;
    const Index style = below(6);
    for (int i = 0; i < (style == 0 ? 8 : 1); i++) bits = bits << 8 | byte();
    return with_type(type, [&](auto sample) {
      using T = decltype(sample);
      const auto sign = static_cast<uint64_t>(kSignBit<T>);
      const auto top = static_cast<uint64_t>(kHighestRank<T>);
      const uint64_t edges[]{0, 0, sign, top, sign | top, top / 2};
      return Element::of(static_cast<SignedOf<T>>(style == 0 ? bits : edges[style] + bits % 5 - 2));
    });
  }

 private:
  const uint8_t* next_;
  const uint8_t* end_;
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
  Trial(const Shape& shape, Choices& choices, Index oddities, int threads)
      : shape_(shape), choices_(choices) {
    if (threads > 1 || choices.flag()) {
      sharing_ = {threads, {}, 64 * (1 + choices.below(8)), 64 * (1 + choices.below(16))};
    }
    fill(oddities);
    opcode_ = static_cast<Opcode>(choices.below(12) - 2);
    upper_ = some_limit();
    limit_ = opcode_ == Opcode::kNotInRange ? -upper_ : some_limit();
    test_ = test_for(shape.type, {opcode_, to_limit(limit_), to_limit(upper_)});
    goal_ = {choices.flag(), choices.flag()};
  }

  void run() {
    static const std::vector<const Backend*> kBackends = usable_backends();
    const std::vector<Index> matches =
        indices_where(values_, [&](Real x) { return passes(x, opcode_, limit_, upper_); });
    const Index extreme = extreme_of(values_, goal_.greatest, goal_.nan_wins);
    for (const Backend* backend : kBackends) {
      backend_ = backend->name;
      column_.kernels = &(*backend)[shape_.type];
      expect("first match", first_match(column_, test_, sharing_) == first_of(matches));
      expect("first match in four streams", first_match(column_, test_, true) == first_of(matches));
      expect("all matches", collected() == matches);
      expect("extreme", first_extreme(column_, goal_, sharing_) == extreme);
      if (!std::isnan(limit_)) check_neighbours();
      if (!column_.valid.present() && shape_.count >= 4) check_lanes();
    }
    check_join();
    if (column_.valid.present()) {
      const auto null = std::find(values_.begin(), values_.end(), std::nullopt);
      const Index found =
          first_bit({column_.valid, {}, column_.valid_at, shape_.count, shape_.stride > 0}, false);
      expect("first null", found == (null == values_.end() ? kNotFound : null - values_.begin()));
    }
  }

 private:
  // One value with a few others in it, so that the scans get far. A third lies between the strides.
  void fill(Index oddities) {
    static const Guarded kData(kMaxBytes);
    const Index size = size_of(shape_.type);
    const Index span = ((shape_.count - 1) * std::abs(shape_.stride) + 1) * size;
    std::byte* begin = kData.place(span, shape_.at_end);
    std::byte* first = shape_.stride > 0 ? begin : begin + span - size;
    column_ = {shape_.type, nullptr, {first, shape_.stride * size, shape_.count}};

    const auto put = [&](std::byte* at, const Element& element) {
      std::memcpy(at, &element, static_cast<size_t>(size));
    };
    const Element skipped = choices_.element(shape_.type);
    const Element usual = choices_.element(shape_.type);
    for (Index at = 0; at < span; at += size) {
      put(begin + at, at % column_.run.step == 0 ? usual : skipped);
    }
    for (Index i = 0; i < oddities; i++) {
      std::byte* at = first + choices_.below(shape_.count) * column_.run.step;
      put(at, choices_.element(shape_.type));
    }
    for (Index i = 0; i < shape_.count; i++) {
      values_.emplace_back(value_at(shape_.type, column_.run.at(i)));
    }
    if (std::abs(shape_.stride) == 1 && choices_.flag()) add_nulls();
  }

  void add_nulls() {
    static const Guarded kBits(kMaxBytes);
    const Index lead = choices_.flag() ? choices_.below(8) : 0;
    const Index bytes = (lead + shape_.count + 7) / 8;
    std::byte* bits = kBits.place(bytes, shape_.at_end);
    const uint8_t usual = choices_.flag() ? 0xff : choices_.byte();
    std::memset(bits, usual, static_cast<size_t>(bytes));
    for (int i = 0; i < 4; i++) {
      const Index at = choices_.below(bytes);
      bits[at] = std::byte{choices_.byte()};
    }
    column_.valid = {bits, bytes};
    column_.valid_at = shape_.stride > 0 ? lead : lead + shape_.count - 1;
    for (Index i = 0; i < shape_.count; i++) {
      const Index bit = column_.valid_at + i * shape_.stride;
      if ((static_cast<int>(bits[bit / 8]) & (1 << (bit % 8))) == 0) {
        values_[static_cast<size_t>(i)].reset();
      }
    }
  }

  // An element of the column, or a value of any type.
  Real some_limit() {
    if (choices_.flag()) return value_at(shape_.type, column_.run.at(choices_.below(shape_.count)));
    const Type type = choices_.flag() ? shape_.type : static_cast<Type>(choices_.below(kTypeCount));
    const Element element = choices_.element(type);
    return value_at(type, reinterpret_cast<const std::byte*>(&element));
  }

  static Limit to_limit(Real value) {
    if (std::isnan(value) || static_cast<double>(value) == value) {
      return {static_cast<double>(value)};
    }
    const auto magnitude = static_cast<uint64_t>(std::abs(value));
    return Limit::of_words(value < 0, &magnitude, 1);
  }

  static Output output_to(std::vector<double>& places) {
    return {reinterpret_cast<std::byte*>(places.data()), sizeof(double)};
  }

  [[nodiscard]] std::vector<Index> collected() const {
    std::vector<double> places(values_.size());
    const Index found = collect_matches(column_, test_, output_to(places), shape_.count);
    return {places.begin(), places.begin() + found};
  }

  void check_neighbours() const {
    Real below = -kInfinity;
    Real above = kInfinity;
    for (const auto& value : values_) {
      if (value && *value <= limit_) below = std::max(below, *value);
      if (value && *value > limit_) above = std::min(above, *value);
    }
    std::byte pair[16];
    const Index count = write_neighbours(column_, to_limit(limit_), sharing_, pair);
    Values reported;
    for (Index i = 0; i < count; i++) {
      const Real value =
          value_at(size_of(shape_.type) == 8 ? shape_.type : Type::kFloat64, pair + 8 * i);
      expect("a neighbour is an element",
             std::isinf(value) || index_of(values_, value) != kNotFound);
      reported.emplace_back(value);
    }
    for (const Real value : {below, above}) {
      expect("neighbours", std::isinf(value) || index_of(reported, value) != kNotFound);
    }
  }

  // Folds the column into two or three rows, as near to its far end as they fit.
  void check_lanes() const {
    const Index rows = shape_.count % 2 == 0 ? 2 : 3;
    const Index width = shape_.count / rows;
    const Run all = column_.run.ascending().slice(shape_.at_end ? shape_.count - rows * width : 0,
                                                  rows * width);
    std::vector<double> firsts(static_cast<size_t>(width), -1);
    std::vector<double> extremes = firsts;
    Grid grid{{shape_.type, column_.kernels, {all.first, all.step * width, rows}},
              all.step,
              width,
              output_to(firsts),
              1,
              0};
    grid.each_tile([&](const Grid& tile) { matches_across(tile, test_); });
    grid.out = output_to(extremes);
    grid.each_tile([&](const Grid& tile) { extremes_across(tile, goal_); });
    for (Index lane = 0; lane < width; lane += 1 + width / 100) {
      Values values;
      for (Index row = 0; row < rows; row++) {
        values.emplace_back(value_at(shape_.type, all.at(row * width + lane)));
      }
      const Index first = first_of(
          indices_where(values, [&](Real x) { return passes(x, opcode_, limit_, upper_); }));
      const auto at = static_cast<size_t>(lane);
      expect("matches across", static_cast<Index>(firsts[at]) == first);
      expect("extremes across", static_cast<Index>(extremes[at]) ==
                                    extreme_of(values, goal_.greatest, goal_.nan_wins));
    }
  }

  void check_join() {
    const Type type = choices_.flag() ? shape_.type : static_cast<Type>(choices_.below(kTypeCount));
    std::vector<Element> needles(static_cast<size_t>(1 + choices_.below(9)));
    for (Element& needle : needles) needle = choices_.element(type);
    const Run run{reinterpret_cast<const std::byte*>(needles.data()), sizeof(Element),
                  static_cast<Index>(needles.size())};
    std::vector<double> places(needles.size(), -1);
    Join(column_, {type, nullptr, run}).run(output_to(places), 0, 1);
    for (Index i = 0; i < run.count; i++) {
      expect("join", static_cast<Index>(places[static_cast<size_t>(i)]) ==
                         index_of(values_, value_at(type, run.at(i))));
    }
  }

  void expect(const char* what, bool holds) const {
    if (holds) return;
    std::fprintf(stderr,
                 "wrong: %s on %s: type %d, stride %ld, count %ld, opcode %d, limits %La and %La\n",
                 what, backend_, static_cast<int>(shape_.type), shape_.stride, shape_.count,
                 static_cast<int>(opcode_), limit_, upper_);
    std::abort();
  }

  Shape shape_;
  Choices& choices_;
  Sharing sharing_;
  Column column_{};
  Values values_;
  Opcode opcode_;
  Real limit_;
  Real upper_;
  Test test_{};
  Goal goal_{};
  const char* backend_ = "";
};

}  // namespace find1st::testing
