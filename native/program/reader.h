// Reads a request from its code, a flat list of numbers that lib/program/search/encode.ts writes
// and lib/addon/protocol.ts describes. Nothing in it is trusted. The code may be shared memory, so
// each number is read once, and the copy is checked.
#pragma once

#include <algorithm>
#include <utility>

#include "core/memory.h"
#include "core/small_buffer.h"
#include "program/request.h"

namespace find1st {

// The arrays that the code names by their place in this list.
struct Buffers {
  const Memory* first;
  Index count;
};

// The reader owns the nodes and operands of the request that it returns, so it must outlive that
// request.
class RequestReader {
 public:
  // kNone stands for no buffer, and kBitType is the type code of packed booleans.
  static constexpr Index kNone = -1;
  static constexpr Index kBitType = kTypeCount;
  // A condition may nest 32 levels, and a crossing or a set adds a few more.
  static constexpr int kMaxDepth = 40;

  RequestReader(const Memory& code, Buffers buffers, const Backend& backend)
      : next_(code.data), left_(code.bytes / kSize<double>), buffers_(buffers), backend_(backend) {}

  Request read() {
    Request request;
    Ranges& ranges = request.ranges;
    ranges.count = integer(1);
    ranges.first = integer(0, ranges.count);
    ranges.length = integer();
    ranges.direction = {flag()};
    ranges.start = edge(ranges.count);
    ranges.end = edge(ranges.count);
    request.stretches = {integer(), integer()};
    request.threading.threads = static_cast<int>(integer(1, kMaxThreads));
    request.planes = planes(ranges);

    Program& program = request.program;
    program = {nullptr, nullptr, ranges.direction, &backend_[Type::kFloat64], 0, 0, false, true};
    operand_count_ = integer(0, left_ / 8);
    operands_ = operand_room_.take(operand_count_);
    for (Index i = 0; i < operand_count_; i++) read_operand(operands_[i], ranges.count, program);
    program.row_bytes = std::max<Index>(program.row_bytes, 1);

    const Index nodes = integer(1, left_);
    program.nodes = node_room_.take(nodes);
    if (read_node(program, program.nodes, nodes, 0) != nodes)
      refuse_range("the program has spare nodes");
    if (program.has_running_limit) request.threading.threads = 1;
    return request;
  }

 private:
  double number() {
    if (--left_ < 0) refuse_range("the code ends too soon");
    next_ += kSize<double>;
    return read_as<double>(next_ - kSize<double>);
  }

  Index integer(Index least = 0, Index most = kMaxSafeInteger) {
    return to_index(number(), least, most);
  }
  Index signed_integer() { return integer(-kMaxSafeInteger); }
  bool flag() { return number() != 0; }

  const Memory* buffer(Index least = kNone) {
    const Index index = integer(least, buffers_.count - 1);
    return index == kNone ? nullptr : buffers_.first + index;
  }

  Edge edge(Index ranges) {
    const Memory* list = buffer();
    if (list != nullptr) return {list->strip(kSize<double>, 0, 1, ranges).first, 0, 0};
    return {nullptr, signed_integer(), integer(0, 1)};
  }

  // Reads the room for the answers. Without a buffer there must be one range, whose answer is only
  // returned.
  Planes planes(const Ranges& ranges) {
    const Memory* out = buffer();
    if (out == nullptr) {
      if (ranges.count > 1) refuse_range("the answers have no room");
      return {{reinterpret_cast<std::byte*>(&unwanted_), kSize<double>}, 1, kSize<double>};
    }
    const Index at = integer();
    const Index count = integer(1);
    const Index plane = integer(1);
    const Strip starts = out->strip(kSize<double>, at, plane, count);
    static_cast<void>(out->room(kSize<double>, at + (count - 1) * plane, ranges.count));
    const Output first{out->room(kSize<double>, at, ranges.count), kSize<double>, signed_integer(),
                       signed_integer()};
    static_cast<void>(reach_of(std::max<Index>(ranges.length, 1), first.direction));
    return {first, count, starts.step};
  }

  void read_operand(Operand& operand, Index ranges, Program& program) {
    const Index code = integer(0, kBitType);
    const Memory& data = *buffer(0);
    operand.type = code == kBitType ? Type::kUint8 : static_cast<Type>(code);
    operand.kernels = &backend_[operand.type];
    operand.data = data.data;
    operand.offset = integer();
    operand.stride = signed_integer();
    operand.gap = signed_integer();
    operand.low = integer();
    const Index count = integer();
    operand.high = operand.low + count;
    const Memory* valid = buffer();
    operand.valid_at = valid == nullptr ? 0 : integer();
    if (count <= 1) operand.stride = std::clamp<Index>(operand.stride, -1, 1);
    if (ranges == 1) operand.gap = 0;

    const Index size = operand.size = size_of(operand.type);
    if (count > 0) {
      const auto [lowest, highest] =
          Grid::of(operand.offset, count, operand.stride, ranges, operand.gap);
      if (code == kBitType) operand.bits = data.bitmap(lowest, highest);
      else data.check_positions(size, lowest, highest);
      if (valid != nullptr) {
        operand.valid = valid->bitmap(operand.valid_at + lowest, operand.valid_at + highest);
      }
    }
    const Memory* summary = buffer();
    if (summary != nullptr) {
      const Index length = integer(1);
      program.levels =
          std::max(program.levels, operand.use_summary(*summary, length, signed_integer()));
    }
    program.row_bytes += std::min<Index>(std::abs(operand.stride) * size, 64);
    // Strided rows are marked without vectors, so shorter spans waste less work past a match.
    if (std::abs(operand.stride) > 1) {
      program.first_span = 16;
      program.longest_span = 1024;
    }
    program.is_shared = program.is_shared && operand.gap == 0;
  }

  const Operand* any_operand() { return operands_ + integer(0, operand_count_ - 1); }

  const Operand* operand_of(bool is_bits) {
    const Operand* operand = any_operand();
    if (operand->low < operand->high && operand->bits.present() != is_bits) {
      refuse_range("an operand has a wrong type");
    }
    return operand;
  }

  Opcode opcode(Opcode last) {
    return static_cast<Opcode>(
        integer(static_cast<Index>(Opcode::kLess), static_cast<Index>(last)));
  }

  Limit limit() {
    const double nearest = number();
    return Limit::of_sum(nearest, number());
  }

  // Reads a subtree into at most `room` nodes, and returns how many it has.
  Index read_node(Program& program, Node* node, Index room, int depth) {
    if (room == 0 || depth > kMaxDepth) refuse_range("the program is too large");
    node->instruction =
        static_cast<Instruction>(integer(0, static_cast<Index>(Instruction::kEnd) - 1));
    if (node->instruction > Instruction::kAll) {
      read_leaf(program, *node);
      if (node->subject != nullptr) node->note_operands();
      return 1;
    }
    node->strictest.store(node + 1, std::memory_order_relaxed);
    for (Index parts = integer(1); parts > 0; parts--) {
      node->size += read_node(program, node + node->size, room - node->size, depth + 1);
    }
    return node->size;
  }

  void read_pair(Program& program, Node& leaf) {
    const Operand& subject = *(leaf.subject = operand_of(false));
    leaf.comparison.opcode = opcode(Opcode::kNotEqual);
    const Operand& limits = *(leaf.pair.limit = operand_of(false));
    leaf.pair.scaling = scaling_for(subject, limits);
    leaf.pair.base = static_cast<Base>(integer(0, static_cast<Index>(Base::kLeast)));
    if (leaf.pair.base != Base::kElement) {
      program.has_running_limit = true;
      leaf.running.earlier = {INT64_MIN, false, {}};
      const Limit record = limit();
      leaf.running.carried = {0, !record.is_nan(),
                              record.is_nan() ? Element{} : element_near(limits.type, record)};
    } else {
      leaf.is_constant = leaf.pair.scaling.arithmetic == Arithmetic::kNone && limits.stride == 0 &&
                         limits.low < limits.high && limits.low <= subject.low &&
                         limits.high >= subject.high;
      if (!leaf.is_constant) return;
      leaf.constant.test = {};
    }
    leaf.next_per_range = std::exchange(program.per_range, &leaf);
  }

  FIND_1ST_OUT_OF_LINE static Element element_near(Type type, const Limit& number) {
    return with_type(type, [&](auto element) {
      using T = decltype(element);
      return Element::of(from_rank<T>(place<T>(number).rank));
    });
  }

  Scaling scaling_for(const Operand& subject, const Operand& bases) {
    const auto arithmetic =
        static_cast<Arithmetic>(integer(0, static_cast<Index>(Arithmetic::kExact)));
    if (arithmetic == Arithmetic::kNone) return {arithmetic, 1, 0, 0};
    if (arithmetic == Arithmetic::kDoubles) return {arithmetic, number(), number(), 0};
    const Limit plus = limit();
    if (!is_64_bit(bases.type) || subject.type != bases.type || plus.is_nan())
      refuse_range("the sum cannot be exact");
    return {arithmetic, 1, plus.number, element_near(Type::kInt64, plus).as<int64_t>()};
  }

  void read_member(Program& program, Node& leaf) {
    const Operand& subject = *(leaf.subject = operand_of(false));
    const Memory& memory = *buffer(0);
    if (subject.size == 1) {
      leaf.lookup.bytes = ByteSet::of(memory.strip(1, 0, 1, ByteSet::kValues).first);
    } else {
      leaf.lookup.table = table_in(memory, subject.type);
      // Hashing is slow, so shorter spans waste less work past a match.
      program.longest_span = 256;
    }
    leaf.lookup.on_true = flag();
    leaf.lookup.on_false = !leaf.lookup.on_true;
  }

  void read_sequence(Node& leaf) {
    const Operand& subject = *(leaf.subject = operand_of(false));
    const Memory& memory = *buffer(0);
    const Index count = integer(1, kMaxSequence);
    SequencePart& sequence = leaf.sequence;
    sequence.elements = memory.strip(subject.size, 0, 1, count);
    // An operand with too few elements has no rows to search, and its stride has not been checked.
    const Index step = subject.high - subject.low < count ? 0 : subject.stride * subject.size;
    uint64_t covered = 0;
    for (size_t i = 0; i < sequence.anchors.offsets.size(); i++) {
      const Index index = integer(0, count - 1);
      covered |= uint64_t{1} << index;
      sequence.anchors.offsets[i] = index * step;
      sequence.anchors.values[i] = with_type(subject.type, [&](auto element) {
        return Element::of(read_as<decltype(element)>(sequence.elements.at(index)));
      });
    }
    sequence.is_all_anchors = covered == low_bits(count);
  }

  void read_sequence_set(Node& leaf) {
    leaf.subject = operand_of(false);
    if (leaf.subject->type != Type::kUint8) refuse_range("an operand has a wrong type");
    const Memory& nodes = *buffer(0);
    const Memory& slots = *buffer(0);
    const Memory& inner = *buffer(0);
    SetPart& set = leaf.set;
    set.automaton = {nodes, slots, inner, static_cast<uint32_t>(integer(0, UINT32_MAX))};
    set.folds_case = flag();
    const Memory& filter = *buffer(0);
    const Index hash_bytes = filter.bytes - 32 * kPrefixBytes;
    if (hash_bytes < 8) refuse_range("the filter is too small");
    set.tables = filter.data;
    set.hashes = filter.data + 32 * kPrefixBytes;
    set.hash_bits = highest_bit(static_cast<uint64_t>(hash_bytes)) + 3;
    set.long_width = integer(0, PrefixHashes::kReach);
    set.short_width = integer(0, PrefixHashes::kReach);
  }

  void read_leaf(Program& program, Node& leaf) {
    switch (leaf.instruction) {
      case Instruction::kCompare:
        leaf.subject = operand_of(false);
        leaf.comparison.opcode = opcode(Opcode::kNotInRange);
        leaf.comparison.limit = limit();
        if (leaf.comparison.opcode >= Opcode::kRange) leaf.comparison.upper = limit();
        leaf.constant.test = test_for(leaf.subject->type, leaf.comparison);
        leaf.is_constant = true;
        break;
      case Instruction::kPair: read_pair(program, leaf); break;
      case Instruction::kMember: read_member(program, leaf); break;
      case Instruction::kBits:
        leaf.subject = operand_of(true);
        leaf.lookup.on_true = flag();
        leaf.lookup.on_false = flag();
        break;
      case Instruction::kSequence: read_sequence(leaf); break;
      case Instruction::kSequenceSet: read_sequence_set(leaf); break;
      case Instruction::kNull: leaf.subject = any_operand(); break;
      default: break;
    }
  }

  const std::byte* next_;
  Index left_;
  Buffers buffers_;
  const Backend& backend_;
  Operand* operands_ = nullptr;
  Index operand_count_ = 0;
  double unwanted_ = 0;
  SmallBuffer<Operand, 6> operand_room_;
  SmallBuffer<Node, 12> node_room_;
};

}  // namespace find1st
