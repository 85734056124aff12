#include "backends/backend.h"

#ifdef FIND_1ST_X64
#include "backends/x64.h"

FIND_1ST_BEGIN_TARGET("avx2,avx512f,avx512bw,avx512dq")
namespace find1st::avx512 {
#include "simd/avx512.h"

#include "kernels/table.h"
}  // namespace find1st::avx512
FIND_1ST_END_TARGET

const find1st::Backend find1st::kAvx512{"avx512", &avx512::kTable};
#endif
