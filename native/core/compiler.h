// Hints to the compilers that take them.
#pragma once

// Call overhead is most of a short search. FLATTEN inlines everything that a function calls, so
// that its state stays in registers, and OUT_OF_LINE keeps the rare paths out of it.
#if defined(__GNUC__) || defined(__clang__)
#define FIND_1ST_FLATTEN __attribute__((flatten))
#define FIND_1ST_OUT_OF_LINE __attribute__((noinline))
#define FIND_1ST_USUALLY(condition) __builtin_expect(condition, true)
#else
#define FIND_1ST_FLATTEN
#define FIND_1ST_OUT_OF_LINE
#define FIND_1ST_USUALLY(condition) (condition)
#endif

#ifdef __GNUC__
#define FIND_1ST_UNROLL _Pragma("GCC unroll 4")
#else
#define FIND_1ST_UNROLL
#endif

// A limit is rounded after its multiplication and again after its addition, as in JavaScript. GCC
// has no pragma for this, so binding.gyp passes it a flag.
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#endif
