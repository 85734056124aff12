#pragma once

#include <napi.h>

namespace find1st {

// Thrown on a bad argument. The entry point turns it into a JavaScript error.
struct Refusal {
  napi_status (*raise)(napi_env, const char*, const char*);
  const char* code;
  const char* message;
};

[[noreturn]] inline void refuse_type(const char* message) {
  throw Refusal{napi_throw_type_error, "ERR_INVALID_ARG_TYPE", message};
}

[[noreturn]] inline void refuse_range(const char* message) {
  throw Refusal{napi_throw_range_error, "ERR_OUT_OF_RANGE", message};
}

}  // namespace find1st
