// Running limits: a Pair whose base is the extreme of the rows that the search has passed. That
// extreme is called the record.
//
// The record changes from row to row, so a vector cannot simply compare rows with it. But over a
// span it lies between its values at the span's two ends, and vectors can find those, and the
// span's least or greatest element. If even the most favourable element and record do not match, no
// row of the span does. Otherwise the span is split, down to 64 rows whose records are written out
// one by one. The entries of a summary are ruled out in the same way.
//
// A series that wanders moves too far in a long span for that span to be ruled out. So where the
// data has no gaps, one pass finds both bounds of every 128 rows, and those blocks are tried first.
//
// The record is brought up to date only when the leaf is evaluated. So the other parts of a
// program, and its summaries, may skip any rows.
#pragma once

#include <algorithm>
#include <array>

#include "program/program.h"
#include "scan/extremes.h"

namespace find1st {

// The rank of the least or the greatest element of a span. A span with no number gives the opposite
// end of the type. With `skips_nulls`, an operand that has nulls must have stride 1.
FIND_1ST_OUT_OF_LINE inline int64_t bound_in(const Operand& operand, const Span& span,
                                             bool greatest, bool skips_nulls) {
  Column column = operand.column(span);
  const auto fold = greatest ? column.kernels->greatest : column.kernels->least;
  if (!skips_nulls || !operand.valid.present()) return fold(column.strip.ascending(), nullptr).rank;
  column.valid = operand.valid;
  column.valid_at = operand.valid_at + operand.position(span);
  Nulls nulls;
  static_assert(kMaxSpan * kSize<double> <= kNullableBytes);
  return (read_nulls(column, nulls) ? fold(column.strip, &nulls)
                                    : fold(column.strip.slice(0, 0), nullptr))
      .rank;
}

FIND_1ST_OUT_OF_LINE inline double number_at(Type type, int64_t rank) {
  return with_type(type,
                   [rank](auto element) { return to_double(from_rank<decltype(element)>(rank)); });
}

// Keeps a leaf's record, which is of type T, and compares the rows with it.
template <class T>
class RunningLeaf {
 public:
  RunningLeaf(const Program& program, const Node& leaf, Index range)
      : program_(program),
        leaf_(leaf),
        limits_(*leaf.pair.limit),
        direction_(program.direction),
        range_(range),
        greatest_(leaf.pair.base == Base::kGreatest),
        record_(leaf.running.record) {}

  // Marks a span for which both operands have every row. Spans must come in the order of the
  // search.
  bool mark(const Span& span, uint64_t* words) const {
    catch_up(direction_.lower(span.row, span.row + span.count));
    const Operand& subject = *leaf_.subject;
    const bool has_blocks = span.count >= kLongBlock && subject.type == limits_.type &&
                            subject.stride == 1 && limits_.stride == 1 && !limits_.valid.present();
    return has_blocks ? mark_by_blocks(span, words) : mark_part(span, words);
  }

  // Which of kFanOut entries of a level may hold a match, starting with the entry that holds step
  // `from`. Once one entry may, all the later ones are marked without a check.
  [[nodiscard]] uint32_t probe(int level, Index from) const {
    const Operand& subject = *leaf_.subject;
    const int bits = kFanOutBits * level;
    Index passed = 0;
    if (levels_of(subject) >= level && levels_of(limits_) >= level &&
        subject.type == limits_.type) {
      catch_up(from);
      const Entries own = entries_of(subject, level);
      const Entries theirs = entries_of(limits_, level);
      const Index count = std::min(own.count, theirs.count);
      const double now = record_.exists ? to_double(value()) : greatest_ ? -kEndless : kEndless;
      Extent bases{now, now};
      for (const Index first = from >> bits; passed < kFanOut; passed++) {
        const Index entry = direction_.row_of(first + passed);
        if (entry < 0 || entry >= count) break;
        if (greatest_) bases.high = std::max(bases.high, number_of(theirs.high(entry)));
        else bases.low = std::min(bases.low, number_of(theirs.low(entry)));
        if (may_match({number_of(own.low(entry)), number_of(own.high(entry))}, bases)) break;
      }
    }
    const uint64_t rest = low_bits(kFanOut);
    return static_cast<uint32_t>(direction_.reverse ? rest >> passed : rest << passed);
  }

 private:
  static constexpr double kEndless = std::numeric_limits<double>::infinity();
  // Whether converting a T to a double may round it.
  static constexpr bool kIsRounded = std::is_integral_v<T> && sizeof(T) == 8;
  // Up to this many rows, a scalar loop is faster than a call of a kernel.
  static constexpr Index kFewRows = 48;

  struct Entries {
    const std::byte* lows;
    const std::byte* highs;
    Index count;

    [[nodiscard]] T low(Index entry) const { return read_as<T>(lows + entry * kSize<T>); }
    [[nodiscard]] T high(Index entry) const { return read_as<T>(highs + entry * kSize<T>); }
  };

  static double number_of(T x) { return is_nan(x) && std::is_same_v<T, Half> ? 0 : to_double(x); }

  static int levels_of(const Operand& operand) {
    return operand.summary && operand.summary_shift == 0 ? operand.summary->levels : 0;
  }

  static Entries entries_of(const Operand& operand, int level) {
    if (!operand.summary) return {};
    const Summary& summary = *operand.summary;
    const Index bytes = summary.starts[static_cast<size_t>(level)] * kSize<T>;
    return {summary.lows + bytes, summary.highs + bytes, summary.count_at(level)};
  }

  [[nodiscard]] T value() const { return record_.value.as<T>(); }

  // The new record after element `x`. A NaN never becomes the record.
  template <bool kGreatest>
  static T better(T record, T x) {
    if constexpr (std::is_same_v<T, Half>) {
      const bool beats = kGreatest ? rank_of(x) > rank_of(record) : rank_of(x) < rank_of(record);
      return beats && !is_nan(x) ? x : record;
    } else if constexpr (kGreatest) {
      return x > record ? x : record;
    } else {
      return x < record ? x : record;
    }
  }

  [[nodiscard]] T better(T record, T x) const {
    return greatest_ ? better<true>(record, x) : better<false>(record, x);
  }

  // Writes the record before each of `count` rows from `i` on, and returns the record after them.
  // kGreatest is a template argument so that each step is one minimum or maximum instruction. If it
  // were read at run time, Clang would branch on each element.
  template <bool kGreatest>
  static T write_records(T record, const Strip strip, Index i, Index way, Index count, T* out) {
    for (; count > 0; count--, i += way) {
      out[i] = record;
      record = better<kGreatest>(record, read_as<T>(strip.at(i)));
    }
    return record;
  }

  void offer(T x) const {
    if (is_nan(x)) return;
    record_.value = Element::of(record_.exists ? better(value(), x) : x);
    record_.exists = true;
  }

  [[nodiscard]] bool may_match(Extent elements, Extent bases) const {
    const bool is_rounded = is_64_bit(leaf_.subject->type) || is_64_bit(limits_.type);
    return may_relate(elements, leaf_.comparison.opcode, bases, leaf_.pair.scaling, is_rounded);
  }

  // Brings the record up to this step. It uses the largest entries of a summary that fit, and reads
  // the data for the rest.
  void catch_up(Index step) const {
    const Index to = std::min(step, direction_.upper(limits_.low, limits_.high));
    const int levels = levels_of(limits_);
    for (Index at = std::max(record_.step, direction_.lower(limits_.low, limits_.high)); at < to;) {
      int level = 0;
      for (Index size = kFanOut; level < levels && (at & (size - 1)) == 0 && at + size <= to;
           size *= kFanOut)
        level++;
      const int bits = kFanOutBits * level;
      const Entries entries = level > 0 ? entries_of(limits_, level) : Entries{};
      if (level > 0 && direction_.row_of(at >> bits) < entries.count) {
        const T low = entries.low(direction_.row_of(at >> bits));
        const T high = entries.high(direction_.row_of(at >> bits));
        // A block with no number has a low that is greater than its high.
        if (rank_of(low) <= rank_of(high)) offer(greatest_ ? high : low);
        at += Index{1} << bits;
        continue;
      }
      const Index end = std::min(levels > 0 ? (at | (kFanOut - 1)) + 1 : at + kMaxSpan, to);
      follow({range_, direction_.lower(at, end), end - at});
      at = end;
    }
    record_.step = std::max(record_.step, step);
  }

  void follow(const Span& span) const {
    const bool suits_kernel = limits_.valid.present() ? limits_.stride == 1 : limits_.stride != 0;
    // If the span has no number, the kernel gives the worst value of the type, which cannot beat an
    // existing record.
    if (span.count > kFewRows && record_.exists && suits_kernel) {
      return offer(from_rank<T>(bound_in(limits_, span, greatest_, true)));
    }
    const Strip strip = limits_.column(span).strip;
    for (Index i = 0; i < span.count; i++) {
      if (!limits_.is_null(span.slice(i, 1))) offer(read_as<T>(strip.at(i)));
    }
  }

  // The least and the greatest element of each whole block of a span.
  struct BlockBounds {
    std::array<T, kMaxSpan / kLongBlock> lows;
    std::array<T, kMaxSpan / kLongBlock> highs;

    void read(const Column& column) {
      column.kernels->bound_long_blocks(column.strip,
                                        {reinterpret_cast<std::byte*>(lows.data()),
                                         reinterpret_cast<std::byte*>(highs.data()), nullptr});
    }
  };

  // Passes over each block of kLongBlock rows that its bounds rule out, and marks the other blocks
  // in pieces. Both operands have type T and no gaps, and the followed series has no nulls.
  bool mark_by_blocks(const Span& span, uint64_t* words) const {
    const Column elements = leaf_.subject->column(span);
    const Column series = limits_.column(span);
    const bool follows_itself = series.strip.first == elements.strip.first;
    BlockBounds own;
    BlockBounds other;
    own.read(elements);
    if (!follows_itself) other.read(series);
    const BlockBounds& theirs = follows_itself ? own : other;

    // The loop keeps all that it reads in locals, since a store to `words` could alias a member.
    const Opcode opcode = leaf_.comparison.opcode;
    const Scaling scaling = leaf_.pair.scaling;
    const T* bests = greatest_ ? theirs.highs.data() : theirs.lows.data();
    const Index whole = span.count / kLongBlock;
    const Index last = (span.count - 1) / kLongBlock;
    const Index way = direction_.reverse ? -1 : 1;
    fill_marks(words, span.count, false);
    bool is_any = false;
    for (Index block = direction_.reverse ? last : 0; block >= 0 && block <= last; block += way) {
      if (record_.exists) {
        const Index first = block;
        T record = value();
        for (; block >= 0 && block < whole; block += way) {
          const T after = better(record, bests[block]);
          const Extent extent{to_double(own.lows.data()[block]),
                              to_double(own.highs.data()[block])};
          if (may_relate(extent, opcode, extent_of(record, after), scaling, kIsRounded)) break;
          record = after;
        }
        record_.value = Element::of(record);
        record_.step += kLongBlock * std::abs(block - first);
        if (block < 0 || block > last) break;
      }
      const Index from = kLongBlock * block;
      is_any |=
          mark_pieces(span.slice(from, std::min(kLongBlock, span.count - from)), words + from / 64);
    }
    return is_any;
  }

  static Extent extent_of(T one, T other) {
    return {std::min(to_double(one), to_double(other)), std::max(to_double(one), to_double(other))};
  }

  // Marks a span. If its bounds do not rule it out as a whole, it is split into smaller spans.
  bool mark_part(const Span& span, uint64_t* words) const {
    if (span.count > kFewRows && record_.exists && passes_over(span)) {
      fill_marks(words, span.count, false);
      return false;
    }
    return mark_pieces(span, words);
  }

  // Marks a span that could not be ruled out as a whole.
  bool mark_pieces(const Span& span, uint64_t* words) const {
    if (span.count <= 64) return mark_one_by_one(span, words);
    const Index length = span.count > 512 ? 512 : 64;
    const Index last = (span.count - 1) / length;
    bool is_any = false;
    for (Index i = 0; i <= last; i++) {
      const Index from = length * (direction_.reverse ? last - i : i);
      is_any |= mark_part(span.slice(from, std::min(length, span.count - from)), words + from / 64);
    }
    return is_any;
  }

  [[nodiscard]] bool passes_over(const Span& span) const {
    const Opcode opcode = leaf_.comparison.opcode;
    const Operand& subject = *leaf_.subject;
    if (opcode == Opcode::kNotEqual || subject.stride == 0) return false;
    const Running before = record_;
    follow(span);
    // These bounds include the values stored for nulls, which can only make them wider.
    const auto bound = [&](bool greatest) {
      return number_at(subject.type, bound_in(subject, span, greatest, false));
    };
    const Extent elements{opcode > Opcode::kEqual ? -kEndless : bound(false),
                          opcode < Opcode::kEqual ? kEndless : bound(true)};
    const bool is_clear = !may_match(elements, extent_of(before.value.as<T>(), value()));
    if (is_clear) record_.step += span.count;
    else record_ = before;
    return is_clear;
  }

  // Marks at most 64 rows, by writing out the record that each of them is compared with.
  bool mark_one_by_one(const Span& span, uint64_t* word) const {
    std::array<T, 64> bases;
    const Strip strip = limits_.column(span).strip;
    const Index way = direction_.reverse ? -1 : 1;
    uint64_t with_base = low_bits(span.count);
    Index i = direction_.reverse ? span.count - 1 : 0;
    Index left = span.count;
    for (; left > 0 && (!record_.exists || limits_.valid.present()); left--, i += way) {
      bases[static_cast<size_t>(i)] = value();
      if (!record_.exists) with_base ^= uint64_t{1} << i;
      if (!limits_.is_null(span.slice(i, 1))) offer(read_as<T>(strip.at(i)));
    }
    record_.value =
        Element::of(greatest_ ? write_records<true>(value(), strip, i, way, left, bases.data())
                              : write_records<false>(value(), strip, i, way, left, bases.data()));
    record_.step += span.count;
    const Column column{limits_.type,
                        limits_.kernels,
                        {reinterpret_cast<const std::byte*>(bases.data()), kSize<T>, span.count}};
    relate_scaled(leaf_.subject->column(span), leaf_.comparison.opcode, column, leaf_.pair.scaling,
                  *program_.doubles, word);
    return (*word &= with_base) != 0;
  }

  const Program& program_;
  const Node& leaf_;
  const Operand& limits_;
  Direction direction_;
  Index range_;
  bool greatest_;
  Running& record_;
};

FIND_1ST_OUT_OF_LINE inline bool mark_running(const Program& program, const Node& leaf,
                                              const Span& span, uint64_t* words) {
  return with_type(leaf.pair.limit->type, [&](auto element) {
    return RunningLeaf<decltype(element)>(program, leaf, span.range).mark(span, words);
  });
}

FIND_1ST_OUT_OF_LINE inline uint32_t probe_running(const Program& program, const Node& leaf,
                                                   Index range, int level, Index from) {
  return with_type(leaf.pair.limit->type, [&](auto element) {
    return RunningLeaf<decltype(element)>(program, leaf, range).probe(level, from);
  });
}

// Whether every running leaf now has the same record as it would have at this step in the previous
// range. That range must have begun no later than this one, which began at `from`. It also saves
// the records for the next range's check.
inline bool records_agree(const Program& program, Index from) {
  bool agree = true;
  for (const Node* leaf = program.per_range; leaf != nullptr; leaf = leaf->next_per_range) {
    if (leaf->is_constant) continue;
    const Running& own = leaf->running.record;
    const Running& earlier = leaf->running.earlier;
    const auto is_beaten = [&](auto element) {
      using T = decltype(element);
      const auto mine = rank_of(own.value.as<T>());
      const auto theirs = rank_of(earlier.value.as<T>());
      return leaf->pair.base == Base::kGreatest ? theirs > mine : theirs < mine;
    };
    agree = agree && from <= earlier.step && earlier.step <= own.step && own.exists &&
            !(earlier.exists && with_type(leaf->pair.limit->type, is_beaten));
    leaf->running.earlier = own;
  }
  return agree;
}

}  // namespace find1st
