// Pictures, maps and a software rasteriser's buffers are large and are touched once, so faulting them in 4 kB at a time
// can take longer than drawing. Many systems give huge pages only to memory that asks, so the program's heap and its
// large blocks do. The library leaves that choice to the program that it is in.
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

void* allocate(std::size_t alignment, std::size_t size) {
    if (size < huge_page) return memalign(alignment, size);
    void* block = memalign(alignment < huge_page ? huge_page : alignment, size);
    if (block != nullptr) madvise(block, size, MADV_HUGEPAGE);  // only advice, so failure changes nothing
    return block;
}

// Grows the heap in advance, which takes only addresses, and has it keep what is freed for the next block.
[[gnu::constructor]] void prepare_heap() {
    constexpr int reserve = 512 << 20;
    constexpr int largest_heap_block = 32 << 20;  // the most that glibc allows
    constexpr int usual_padding = 128 << 10;
    mallopt(M_MMAP_THRESHOLD, largest_heap_block);
    mallopt(M_TRIM_THRESHOLD, 2 * reserve);
    mallopt(M_TOP_PAD, reserve);
    char* const start = static_cast<char*>(sbrk(0));
    void* volatile const block = std::malloc(huge_page);  // more than the heap has left
    madvise(start, std::size_t(static_cast<char*>(sbrk(0)) - start), MADV_HUGEPAGE);
    std::free(block);
    mallopt(M_TOP_PAD, usual_padding);
}

}  // namespace

// Mesa's and Embree's blocks come from here.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int posix_memalign(void** result, std::size_t alignment, std::size_t size) noexcept {
    if (alignment < sizeof(void*) || (alignment & (alignment - 1)) != 0) return EINVAL;
    void* block = allocate(alignment, size);
    if (block == nullptr) return ENOMEM;
    *result = block;
    return 0;
}

void* operator new(std::size_t size) {
    void* block = allocate(alignof(std::max_align_t), size);
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t) noexcept {
    std::free(block);
}

#endif
