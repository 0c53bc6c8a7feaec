#include "core/files.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "core/text.hpp"

namespace burnish {

std::size_t require_regular_file(const Path& file) {
    if (file.string().find("://") != std::string::npos) fail_in(file, "only local files are opened, not URIs");
    std::error_code error;
    const auto status = std::filesystem::status(file, error);
    if (error) fail_in(file, "{}", lower_case(error.message()));
    if (!is_regular_file(status)) fail_in(file, "not a regular file");
    return file_size(file);
}

std::string read_file(const Path& file, std::size_t max_bytes) {
    const std::size_t size = require_regular_file(file);
    if (size > max_bytes) fail_in(file, "{} bytes is over the limit of {}", size, max_bytes);
    std::ifstream in(file, std::ios::binary);
    std::string bytes(size, '\0');
    if (!in.read(bytes.data(), std::streamsize(size))) fail_in(file, "cannot read: {}", std::strerror(errno));
    return bytes;
}

void write_file(const Path& file, std::string_view bytes) {
    std::error_code error;
    if (file.has_parent_path()) create_directories(file.parent_path(), error);
    const Path partial = file.parent_path() / fmt::format(".{}.{}.part", file.filename().string(), getpid());
    std::ofstream out(partial, std::ios::binary);
    out.write(bytes.data(), std::streamsize(bytes.size()));
    out.close();
    error = out ? std::error_code() : std::error_code(errno, std::generic_category());
    if (!error) rename(partial, file, error);
    if (!error) return;
    const std::string cause = lower_case(error.message());
    remove(partial, error);
    fail_in(file, "cannot write: {}", cause);
}

std::string extension_of(const Path& file) {
    return lower_case(file.extension().string());
}

}  // namespace burnish
