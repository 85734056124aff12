// Seeded series of trials. Every column lies against an unreadable page.
#pragma once

#include <array>
#include <random>

#include "checks.h"

namespace find1st::testing {

class Trials {
 public:
  explicit Trials(const BackendList& backends = usable_backends()) : backends_(backends) {}

  // No oddities, so that a scan with no match reads to the very end.
  void against_pages() {
    for (int type = 0; type < kTypeCount; type++) {
      const Index lanes = 64 / size_of(static_cast<Type>(type));
      for (Index gap = 1; gap <= lanes + 1; gap++) {
        for (Index count = 1; (count - 2) * gap <= 6 * lanes; count++) {
          for (const Index stride : {gap, -gap}) {
            for (const bool at_end : {false, true}) {
              Choices choices = fresh_choices();
              check_all(Trial({static_cast<Type>(type), stride, count, at_end}, choices, 0, 1),
                        backends_);
            }
          }
        }
      }
    }
  }

  void at_random(int rounds, int threads) {
    for (int round = 0; round < rounds; round++) {
      Choices choices = fresh_choices();
      const Shape shape = Trial::shape_from(choices, round % 32 == 0 ? Trial::kMaxBytes : 500);
      check_all(Trial(shape, choices, choices.below(8), threads), backends_);
    }
  }

  [[nodiscard]] int count() const { return count_; }

 private:
  Choices fresh_choices() {
    count_++;
    for (uint8_t& byte : bytes_) byte = static_cast<uint8_t>(random_());
    return {bytes_.data(), bytes_.size()};
  }

  BackendList backends_;
  std::mt19937 random_{1};
  std::array<uint8_t, 1200> bytes_{};
  int count_ = 0;
};

}  // namespace find1st::testing
