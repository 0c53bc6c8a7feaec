// Pictures, maps and a software rasteriser's buffers are large, and faulting their pages in can take longer than
// drawing. So the program's heap keeps what is freed, and maps a large block's pages at once. The library leaves those
// choices to the program that it is in.
#include <cstdlib>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <memory>
#include <new>

namespace {

constexpr std::size_t largest_kept = 32 << 20;  // the most that glibc allows

[[gnu::constructor]] void keep_freed_memory() {
    mallopt(M_MMAP_THRESHOLD, largest_kept);
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_TOP_PAD, 16 << 20);
}

// A yet larger block may only be reserved, and never be filled.
void* map_pages(void* block, std::size_t size) {
    constexpr std::size_t least = 256 << 10;
    constexpr int populate_write = 23;  // MADV_POPULATE_WRITE, which Linux before 5.14 refuses, to no harm
    void* first = block;
    if (block != nullptr && size >= least && size <= largest_kept && std::align(getpagesize(), 1, first, size))
        madvise(first, size, populate_write);
    return block;
}

}  // namespace

void* operator new(std::size_t size) {
    void* block = map_pages(std::malloc(std::max<std::size_t>(size, 1)), size);
    return block != nullptr ? block : throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}

// Where llvmpipe's textures come from.
extern "C" int posix_memalign(void** result, std::size_t alignment, std::size_t size) noexcept {
    if (!std::has_single_bit(alignment) || alignment < sizeof(void*)) return EINVAL;
    void* block = map_pages(memalign(alignment, size), size);
    if (block == nullptr) return ENOMEM;
    *result = block;
    return 0;
}

#endif
