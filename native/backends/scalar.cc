#include "backends/backend.h"

namespace find1st::scalar {
template <class E>
struct Single;
template <class E>
using Lanes = Single<E>;

#include "kernels/table.h"
}  // namespace find1st::scalar

const find1st::Backend find1st::kScalar{"scalar", &scalar::kTable};
