#include "image/video/spool.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>

#include "core/files.hpp"

namespace burnish {
namespace {

int open_unnamed() {
    std::string name = temporary_name_pattern();
    const int descriptor = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor < 0)
        fail("cannot make a temporary file in {}: {}", Path(name).parent_path().string(), std::strerror(errno));
    unlink(name.c_str());
    return descriptor;
}

}  // namespace

Spool::Spool() : descriptor_(open_unnamed()) {}

Spool::~Spool() {
    close(descriptor_);
}

std::size_t Spool::size() const {
    struct stat status {};
    return fstat(descriptor_, &status) == 0 ? std::size_t(status.st_size) : 0;
}

std::string Spool::read(std::size_t max_bytes) const {
    std::string bytes(max_bytes, '\0');
    bytes.resize(std::size_t(std::max<ssize_t>(0, pread(descriptor_, bytes.data(), max_bytes, 0))));
    return bytes;
}

void Spool::write_at(std::size_t offset, std::string_view bytes) const {
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t count = pwrite(descriptor_, &bytes[done], bytes.size() - done, off_t(offset + done));
        if (count < 0 && errno != EINTR)
            fail("cannot write a temporary file, in TMPDIR or /tmp: {}", std::strerror(errno));
        if (count > 0) done += std::size_t(count);
    }
}

void Spool::require_room() const {
    constexpr std::size_t block = 1 << 16;
    const std::size_t length = size();
    write_at(length, std::string(block, '\0'));
    if (ftruncate(descriptor_, off_t(length)) != 0) fail("cannot trim a temporary file: {}", std::strerror(errno));
}

void Spool::save_as(const Path& file) const {
    const std::size_t length = size();
    void* const start = mmap(nullptr, length, PROT_READ, MAP_SHARED, descriptor_, 0);
    if (start == MAP_FAILED) fail_in(file, "cannot read its temporary file: {}", std::strerror(errno));
    const auto unmap = [length](void* mapping) { munmap(mapping, length); };
    const std::unique_ptr<void, decltype(unmap)> owner(start, unmap);
    write_file(file, {static_cast<const char*>(start), length});
}

}  // namespace burnish
