#include "backends/backend.h"

#ifdef FIND_1ST_X64
#include "backends/x64.h"

FIND_1ST_BEGIN_TARGET("avx2")
namespace find1st::avx2 {
#include "simd/avx2.h"

#include "kernels/table.h"
}  // namespace find1st::avx2
FIND_1ST_END_TARGET

const find1st::Backend find1st::kAvx2{"avx2", &avx2::kTable};
#endif
