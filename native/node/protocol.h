// How a call is laid out. lib/addon/protocol.ts says what each name means, and refuses a binary
// whose names or numbers are not its own.
#pragma once

#include <cstdint>

#include "core/element.h"
#include "core/test.h"
#include "program/sequence.h"
#include "program/sequence_set.h"

namespace find1st {

// clang-format off
#define FIND_1ST_SLOTS(X)                                                     \
  X(Backend) X(Result) X(Threads)                                             \
  X(Type) X(Offset) X(Stride) X(Count) X(ValidAt)                             \
  X(OtherType) X(OtherOffset) X(OtherStride) X(OtherCount) X(OtherValidAt)    \
  X(Op) X(Limit) X(Upper) X(HasBigint)                                        \
  X(Greatest) X(NanWins) X(Rising)                                            \
  X(Gap) X(Width)                                                             \
  X(At) X(Index) X(Step) X(Lead) X(Lows) X(Highs) X(Nans)                     \
  X(From) X(To) X(Code) X(Mode) X(Budget) X(Streak) X(RowsRead) X(SharedBlocks)

#define FIND_1ST_ARGUMENTS(X) X(Data) X(Validity) X(Limit) X(Upper) X(Out) X(Other) X(OtherValidity)

#define FIND_1ST_MODES(X) X(First) X(Collect) X(Each) X(Skip) X(Mark)

#define FIND_1ST_OPCODES(X)                                                   \
  X(Less) X(AtMost) X(Equal) X(AtLeast) X(Greater) X(NotEqual) X(Range)       \
  X(RangeOpenLow) X(RangeOpenHigh) X(RangeOpen) X(Outside) X(NotInRange)

#define FIND_1ST_TYPES(X)                                                     \
  X(Int8) X(Uint8) X(Int16) X(Uint16) X(Int32) X(Uint32) X(Int64) X(Uint64)   \
  X(Float16) X(Float32) X(Float64)
// clang-format on

enum class Slot : uint8_t { FIND_1ST_SLOTS(FIND_1ST_ENUMERATOR) kEnd };
enum class Argument : uint8_t { FIND_1ST_ARGUMENTS(FIND_1ST_ENUMERATOR) };
enum class Mode : uint8_t { FIND_1ST_MODES(FIND_1ST_ENUMERATOR) kEnd };

// In doubles.
constexpr Index kCodeStart = 64;
constexpr Index kFrameLength = 1024;
static_assert(static_cast<Index>(Slot::kEnd) <= kCodeStart);

struct Code {
  const char* name;
  int value;
};

#define FIND_1ST_SLOT(name) {"Slot." #name, static_cast<int>(Slot::k##name)},
#define FIND_1ST_ARGUMENT(name) {"Argument." #name, static_cast<int>(Argument::k##name)},
#define FIND_1ST_OPCODE(name) {"Op." #name, static_cast<int>(Opcode::k##name)},
#define FIND_1ST_TYPE(name) {"TypeCode." #name, static_cast<int>(Type::k##name)},
#define FIND_1ST_MODE(name) {"Mode." #name, static_cast<int>(Mode::k##name)},
#define FIND_1ST_INSTRUCTION(name) {"Instruction." #name, static_cast<int>(Instruction::k##name)},
// clang-format off
constexpr Code kProtocol[]{
    FIND_1ST_SLOTS(FIND_1ST_SLOT)
    FIND_1ST_ARGUMENTS(FIND_1ST_ARGUMENT)
    FIND_1ST_OPCODES(FIND_1ST_OPCODE)
    FIND_1ST_TYPES(FIND_1ST_TYPE)
    FIND_1ST_MODES(FIND_1ST_MODE)
    FIND_1ST_INSTRUCTIONS(FIND_1ST_INSTRUCTION)
    {"Arithmetic.None", static_cast<int>(Arithmetic::kNone)},
    {"Arithmetic.Doubles", static_cast<int>(Arithmetic::kDoubles)},
    {"Arithmetic.Exact", static_cast<int>(Arithmetic::kExact)},
    {"Base.Element", static_cast<int>(Base::kElement)},
    {"Base.Greatest", static_cast<int>(Base::kGreatest)},
    {"Base.Least", static_cast<int>(Base::kLeast)},
    {"SequenceLimit.Window", kMaxSequence},
    {"SequenceLimit.Depth", kMaxWalk},
    {"Frame.CodeStart", kCodeStart},
    {"Frame.Length", kFrameLength}};
// clang-format on

}  // namespace find1st
