#include "backends/backend.h"

#ifdef FIND_1ST_ARM64
#include <arm_neon.h>

namespace find1st::neon {
#include "simd/neon.h"

#include "kernels/table.h"
}  // namespace find1st::neon

const find1st::Backend find1st::kNeon{"neon", &neon::kTable};
#endif
