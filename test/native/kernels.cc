// Seeded trials of the scans, for the sanitizers: `kernels pages`, `kernels random`,
// `kernels sample` or `kernels threads`.
#include <cstdio>
#include <string_view>

#include "trials.h"

// NOLINTNEXTLINE(bugprone-exception-escape): a refusal ends the run, and so fails it
int main(int argc, char** argv) {
  const std::string_view mode = argc == 2 ? argv[1] : "";
  find1st::testing::Trials trials;
  if (mode == "pages") trials.against_pages();
  else if (mode == "random") trials.at_random(20000, 1);
  else if (mode == "sample") trials.at_random(6000, 1);
  else if (mode == "threads") trials.at_random(500, 3);
  else return 2;
  std::printf("%d trials on", trials.count());
  for (const find1st::Backend* backend : find1st::usable_backends()) {
    std::printf(" %s", backend->name);
  }
  std::printf("\n");
  return 0;
}
