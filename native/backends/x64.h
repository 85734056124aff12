// The x64 intrinsics, and a way to compile part of a file for a newer instruction set.
//
// With pragmas in place of compiler flags, every build system can treat all sources alike, and the
// library headers above the pragma stay baseline code. MSVC allows any intrinsic anywhere.
#pragma once

// GCC 12 warns about a variable that its own intrinsics header leaves uninitialised on purpose.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

#include <immintrin.h>

// Before version 19, clang-cl declares only the intrinsics that its command line enables.
#if defined(__clang__) && defined(_MSC_VER)
// clang-format off
#include <smmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <avx512fintrin.h>
#include <avx512bwintrin.h>
#include <avx512dqintrin.h>
// clang-format on
#endif

#define FIND_1ST_PRAGMA(text) _Pragma(#text)

#if defined(__clang__)
#define FIND_1ST_BEGIN_TARGET(features) \
  FIND_1ST_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define FIND_1ST_END_TARGET FIND_1ST_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define FIND_1ST_BEGIN_TARGET(features) \
  FIND_1ST_PRAGMA(GCC push_options) FIND_1ST_PRAGMA(GCC target(features))
#define FIND_1ST_END_TARGET FIND_1ST_PRAGMA(GCC pop_options)
#else
#define FIND_1ST_BEGIN_TARGET(features)
#define FIND_1ST_END_TARGET
#endif
