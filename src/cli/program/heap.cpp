// Pictures, maps and a software rasteriser's buffers are large, and faulting their pages in can take longer than
// drawing. So the program's heap keeps what is freed. The library leaves that choice to the program that it is in.
#include <cstdlib>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>

namespace {

[[gnu::constructor]] void keep_freed_memory() {
    mallopt(M_MMAP_THRESHOLD, 32 << 20);  // the most that glibc allows
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_TOP_PAD, 16 << 20);
}

}  // namespace

#endif
