#pragma once

// Compiles a function, with all that it calls, once for each width of vector. The processor's own is picked when the
// program starts, so it still runs on any x86-64.
#if defined(__x86_64__) && !defined(__clang__) && defined(__OPTIMIZE__)
#define FOR_EACH_VECTOR_WIDTH [[gnu::target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default"), gnu::flatten]]
#else
#define FOR_EACH_VECTOR_WIDTH
#endif
