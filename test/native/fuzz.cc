// The libFuzzer target: `npm run fuzz`.
#include "checks.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  using find1st::testing::Trial;
  find1st::testing::Choices choices(bytes, size);
  const find1st::testing::Shape shape = Trial::shape_from(choices, 400);
  check_all(Trial(shape, choices, choices.below(16), 1));
  return 0;
}
