#pragma once

namespace find1st {

// Thrown on a bad argument. The entry point turns it into a JavaScript error.
struct Refusal {
  bool is_of_type;
  const char* message;
};

[[noreturn]] inline void refuse_type(const char* message) { throw Refusal{true, message}; }
[[noreturn]] inline void refuse_range(const char* message) { throw Refusal{false, message}; }

}  // namespace find1st
