// The ranges that are still open after the search across, and the tests for their limits.
#pragma once

#include "program/pairs.h"
#include "program/program.h"

namespace find1st {

// The ranges are handled in groups of this many, so that their lists and tests stay in the cache.
constexpr Index kMostPending = 256;

// The steps of a range that are still to be searched.
struct Pending {
  Index range;
  Index from;
  Index to;
};

// For a Pair with a limit for each range, writes each range's test: `opcode` with that range's
// limit.
FIND_1ST_OUT_OF_LINE inline void read_tests(const Node& leaf, Opcode opcode, const Pending* ranges,
                                            Index count, Test* tests) {
  const Operand& limits = *leaf.pair.limit;
  const Type type = leaf.subject->type;
  if (is_64_bit(limits.type) || !has_one_bound(opcode)) {
    for (Index i = 0; i < count; i++) {
      tests[i] = test_for(type, {opcode, limits.limit_of(ranges[i].range), {}});
    }
  } else {
    const Index first = ranges[0].range;
    const Span span{first, limits.low, ranges[count - 1].range - first + 1, 1, 0};
    Tile tile;
    const std::byte* doubles = widened(limits.column(span), tile).first;
    bound_tests_for(type, opcode, count, tests, [doubles, first, ranges](Index i) {
      return read_as<double>(doubles + (ranges[i].range - first) * kSize<double>);
    });
  }
  for (Index i = 0; limits.valid.present() && i < count; i++) {
    if (limits.is_null({ranges[i].range, limits.low, 1})) tests[i].form = Form::kNever;
  }
}

}  // namespace find1st
