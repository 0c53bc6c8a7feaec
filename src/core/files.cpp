#include "core/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <random>
#include <ratio>

#include "core/text.hpp"

namespace burnish {
namespace {

constexpr const char* tag_attribute = "user.burnish.tag";

// A copy of the file has another inode, and may keep the tag.
std::string stamped_tag(const Path& file, std::string_view tag) {
    const FileStamp stamp = stamp_of(file);
    return fmt::format("{} {} {}", tag, stamp.size, stamp.modified_ns);
}

// Random, as process ids repeat across the containers and machines that share a folder.
std::string temporary_name() {
    std::random_device random;
    return fmt::format(".burnish-{:08x}{:08x}{:08x}.part", random(), random(), random());
}

std::string last_error() {
    return lower_case(std::strerror(errno));
}

// A new file that is to take the place of `target`. On failure errno holds the cause.
class Replacement {
public:
    Replacement(const Path& path, int flags) : descriptor_(open(path.c_str(), flags | O_WRONLY | O_CLOEXEC, 0666)) {}
    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;
    ~Replacement() {
        if (descriptor_ >= 0) close(descriptor_);
    }

    bool fill(const Path& target, std::string_view bytes, Survives survives) const {
        if (descriptor_ < 0) return false;
        if (struct stat old{}; stat(target.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777);
        while (!bytes.empty()) {
            const ssize_t count = write(descriptor_, bytes.data(), bytes.size());
            if (count < 0 && errno != EINTR) return false;
            if (count > 0) bytes.remove_prefix(std::size_t(count));
        }
        return survives == Survives::process || fsync(descriptor_) == 0;
    }

    bool link_as(const Path& name) const {
        const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
        return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
    }

private:
    int descriptor_;
};

// The file has no name until it is complete, so a killed process leaves nothing behind.
bool write_unnamed(const Path& target, const Path& temporary, std::string_view bytes, Survives survives) {
    const Replacement file(target.parent_path(), O_TMPFILE);
    if (!file.fill(target, bytes, survives)) return false;
    return file.link_as(target) || (file.link_as(temporary) && std::rename(temporary.c_str(), target.c_str()) == 0);
}

// For file systems without O_TMPFILE, such as NFS, which may also report a failed write only when it is synced.
bool write_named(const Path& target, const Path& temporary, std::string_view bytes) {
    unlink(temporary.c_str());  // write_unnamed() may have got as far as linking it
    const Replacement file(temporary, O_CREAT | O_EXCL);
    return file.fill(target, bytes, Survives::power_cut) && std::rename(temporary.c_str(), target.c_str()) == 0;
}

}  // namespace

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

void require_writable(const Path& file) {
    std::error_code error;
    const Path target = real_path(file);
    if (exists(target, error) && !is_regular_file(target, error)) fail_in(file, "cannot write: not a regular file");
    Path folder = absolute(target).parent_path();
    while (!path_exists(folder) && folder.has_relative_path()) folder = folder.parent_path();
    if (!is_folder(folder)) fail_in(file, "cannot write: {} is not a folder", folder.string());
    if (access(folder.c_str(), W_OK | X_OK) != 0) fail_in(file, "cannot write: {}", last_error());
}

void write_file(const Path& file, std::string_view bytes, Survives survives) {
    require_writable(file);
    std::error_code error;
    const Path target = real_path(file);
    create_directories(target.parent_path(), error);
    if (error) fail_in(file, "cannot write: {}", lower_case(error.message()));

    const Path temporary = target.parent_path() / temporary_name();
    if (write_unnamed(target, temporary, bytes, survives) || write_named(target, temporary, bytes)) return;
    const std::string cause = last_error();
    remove(temporary, error);
    fail_in(file, "cannot write: {}", cause);
}

FileStamp stamp_of(const Path& file) {
    struct stat status {};
    if (stat(file.c_str(), &status) != 0) return {};
    return {status.st_ino, status.st_size, status.st_mtim.tv_sec * std::nano::den + status.st_mtim.tv_nsec};
}

void tag_file(const Path& file, std::string_view tag) {
    const std::string value = stamped_tag(file, tag);
    setxattr(file.c_str(), tag_attribute, value.data(), value.size(), 0);
}

bool has_tag(const Path& file, std::string_view tag) {
    const std::string expected = stamped_tag(file, tag);
    std::string value(expected.size(), '\0');
    return getxattr(file.c_str(), tag_attribute, value.data(), value.size()) >= 0 && value == expected;
}

Path real_path(const Path& file) {
    // One pass leaves the links that follow "missing/..", since it stops following at the first missing folder.
    std::error_code error;
    const Path real = weakly_canonical(weakly_canonical(absolute(file, error), error), error);
    return error ? file : real;
}

std::string temporary_name_pattern() {
    std::error_code error;
    const Path folder = std::filesystem::temp_directory_path(error);
    if (error) fail("there is no folder for temporary files: check TMPDIR");
    return real_path(folder) / "burnish-XXXXXX";
}

bool is_same_file(const Path& a, const Path& b) {
    std::error_code ignored;
    return equivalent(real_path(a), real_path(b), ignored);
}

bool path_exists(const Path& path) {
    std::error_code ignored;
    return exists(path, ignored);
}

bool is_folder(const Path& path) {
    std::error_code ignored;
    return is_directory(path, ignored);
}

std::vector<Path> list_folder(const Path& folder) {
    std::vector<Path> paths;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error); !error && entry != end(entry);
         entry.increment(error)) {
        if (!entry->path().filename().string().starts_with('.')) paths.push_back(entry->path());
    }
    std::ranges::sort(paths);
    return paths;
}

bool lies_within(const Path& file, const Path& folder) {
    std::error_code error;
    const Path root = canonical(folder, error);
    const Path real = error ? Path() : weakly_canonical(absolute(file), error);
    return !error && std::mismatch(root.begin(), root.end(), real.begin(), real.end()).first == root.end();
}

std::string extension_of(const Path& file) {
    return lower_case(file.extension().string());
}

}  // namespace burnish
