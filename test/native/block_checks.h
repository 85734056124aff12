// The kernels that read whole blocks of elements with no gaps. A random program reaches them too
// seldom, so these checks call them directly, at both ends of the column.
#pragma once

#include <array>

#include "trial.h"

namespace find1st::testing {

inline void check_probes(const Trial& trial, const Strip& strip) {
  const FormKernels& kernels = (*trial.column.kernels)[trial.test.form];
  const Index last = strip.count - kFanOut;
  // The last walker's items would run past the end, so the kernel must stop before it.
  const std::array<Walker, 4> walkers{
      {{0, 0, 0}, {last / 2, 1, 0}, {last, 2, 0}, {last + 1, 3, 0}}};
  std::array<uint32_t, 4> expected{};
  for (size_t k = 0; k < 3; k++) {
    for (Index i = 0; i < kFanOut; i++) {
      const Real x = value_at(trial.shape.type, strip.at(walkers[k].step + i));
      expected[k] |= uint32_t{trial.is_match(x)} << i;
    }
    trial.expect("a probe", kernels.probe(strip.at(walkers[k].step), trial.test) == expected[k]);
  }
  if (kernels.probe_each == nullptr) return;
  const Probes probes{strip.first, 0, last, 0, 0, 0, &trial.test, 0, 0};
  std::array<uint32_t, 4> marks{};
  const Index done = kernels.probe_each(probes, trial.test.form, walkers.data(), 4, marks.data());
  trial.expect("probes in step", done == 3 && marks == expected);
}

inline void check_long_blocks(const Trial& trial, const Strip& strip) {
  const Type type = trial.shape.type;
  for (const Index from : {Index{0}, strip.count - kLongBlock}) {
    Real least = kInfinity;
    Real greatest = -kInfinity;
    for (Index i = from; i < from + kLongBlock; i++) {
      least = std::fmin(least, value_at(type, strip.at(i)));
      greatest = std::fmax(greatest, value_at(type, strip.at(i)));
    }
    std::array<std::byte, 8> low{};
    std::array<std::byte, 8> high{};
    const Index blocks = trial.column.kernels->bound_long_blocks(
        strip.slice(from, kLongBlock), {low.data(), high.data(), nullptr});
    trial.expect("a long block's bounds", blocks == 1 && value_at(type, low.data()) == least &&
                                              value_at(type, high.data()) == greatest);
  }
}

inline void check_prefixes(const Trial& trial, const Strip& strip) {
  std::array<std::byte, 32 * kPrefixBytes> tables{};
  for (std::byte& buckets : tables)
    buckets = std::byte{trial.choices.byte()} | std::byte{trial.choices.byte()};
  const Index count = std::min<Index>(strip.count - kPrefixBytes + 1, 512);
  for (const Index from : {Index{0}, strip.count - kPrefixBytes + 1 - count}) {
    std::array<uint64_t, 8> words{};
    trial.column.kernels->mark_prefixes(strip.slice(from, count), tables.data(), words.data());
    for (Index row = 0; row < count; row++) {
      std::byte left{0xff};
      for (size_t i = 0; i < size_t{kPrefixBytes}; i++) {
        const auto x = std::to_integer<size_t>(strip.at(from + row)[i]);
        left &= tables[32 * i + (x & 15)] & tables[32 * i + 16 + (x >> 4)];
      }
      trial.expect("a prefix", (words[static_cast<size_t>(row / 64)] >> row % 64 & 1) ==
                                   uint64_t{left != std::byte{0}});
    }
  }
}

inline void check_blocks(const Trial& trial) {
  if (std::abs(trial.shape.stride) != 1) return;
  const Strip strip = trial.column.strip.ascending();
  if (strip.count >= kFanOut) check_probes(trial, strip);
  if (strip.count >= kLongBlock) check_long_blocks(trial, strip);
  if (strip.count >= kPrefixBytes && trial.column.kernels->mark_prefixes != nullptr)
    check_prefixes(trial, strip);
}

}  // namespace find1st::testing
