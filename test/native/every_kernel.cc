// `every_kernel <trials>` runs that many seeded trials on the AVX-512 back end alone. It fails
// unless the CPU has AVX-512, and every kernel of that back end ran.
//
// backends/avx512.cc must be compiled with -finstrument-functions-after-inlining, which makes each
// of its functions call the hook below.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <unordered_set>

#include "trials.h"

namespace {

std::unordered_set<void*>& entered() {
  static std::unordered_set<void*> functions;
  return functions;
}

// A back end's table holds nothing but pointers to functions, or null.
int count_unused_kernels() {
  using Pointers = std::array<void*, sizeof(find1st::TypeKernels) / sizeof(void*)>;
  int unused = 0;
  for (size_t type = 0; type < find1st::kTypeCount; type++) {
    const auto kernels = find1st::read_as<Pointers>(&(*find1st::kAvx512.kernels)[type]);
    for (size_t slot = 0; slot < kernels.size(); slot++) {
      if (kernels[slot] == nullptr || entered().count(kernels[slot]) > 0) continue;
      std::printf("kernel %zu of type %zu never ran\n", slot, type);
      unused++;
    }
  }
  return unused;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier): the compiler calls these names
extern "C" void __cyg_profile_func_enter(void* function, void* /*caller*/) {
  entered().insert(function);
}
extern "C" void __cyg_profile_func_exit(void* /*function*/, void* /*caller*/) {}
// NOLINTEND(bugprone-reserved-identifier)

// NOLINTNEXTLINE(bugprone-exception-escape): a refusal ends the run, and so fails it
int main(int argc, char** argv) {
  if (argc != 2) return 2;
  if (&find1st::usable_backends()[0] != &find1st::kAvx512) {
    std::puts("this CPU has no AVX-512");
    return 1;
  }
  find1st::BackendList only;
  only.push_back(&find1st::kAvx512);
  find1st::testing::Trials trials(only);
  trials.at_random(std::atoi(argv[1]), 1);
  if (count_unused_kernels() > 0) return 1;
  std::printf("%d trials ran every kernel of avx512\n", trials.count());
  return 0;
}
