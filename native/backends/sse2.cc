#include "backends/backend.h"

#ifdef FIND_1ST_X64
#include <emmintrin.h>

namespace find1st::sse2 {
#include "simd/sse2.h"

#include "kernels/table.h"
}  // namespace find1st::sse2

const find1st::Backend find1st::kSse2{"sse2", &sse2::kTable};
#endif
