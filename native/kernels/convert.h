// The kernel that brings columns of different types to one.

// Writes the double nearest to each element.
template <class T>
void to_doubles(const Strip& strip, double* out) {
  using V = Lanes<double>;
  const Strip all = strip;
  Index i = 0;
  if constexpr (std::is_same_v<T, float> || std::is_same_v<T, int32_t>) {
    const Index last = all.step == kSize<T> ? all.count - V::kCount : -1;
    FIND_1ST_UNROLL
    for (; i <= last; i += V::kCount) {
      V::store(out + i, V::template load_widened<T>(all.first + i * kSize<T>));
    }
  }
  FIND_1ST_UNROLL
  for (; i < all.count; i++) {
    const T value = read_as<T>(all.at(i));
    if constexpr (std::is_same_v<T, Half>) out[i] = Limit::of(value).number;
    else out[i] = to_double(value);
  }
}
