#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"

namespace burnish {

// Fails unless the path names a regular local file; gives its size.
std::size_t require_regular_file(const Path& file);

std::string read_file(const Path& file, std::size_t max_bytes = SIZE_MAX);

// Fails if write_file() would, for a reason that can be known now. It changes nothing.
void require_writable(const Path& file);

enum class Survives { process, power_cut };

// Writes the file whole or not at all, making its folder if need be. A link is written through.
void write_file(const Path& file, std::string_view bytes, Survives survives = Survives::process);

// Tells one state of a file from another, without reading it. All zero where there is no file.
struct FileStamp {
    std::uint64_t inode = 0;
    std::int64_t size = 0;
    std::int64_t modified_ns = 0;

    bool operator==(const FileStamp&) const = default;
};
FileStamp stamp_of(const Path& file);

// Attaches a short text to a file as it now is, in an extended attribute. On a file system that has none, and once the
// file changes, has_tag() is false.
void tag_file(const Path& file, std::string_view tag);
bool has_tag(const Path& file, std::string_view tag);

// Where write_file() would write: absolute, with links followed. The file and its folders need not exist.
Path real_path(const Path& file);

// A name in the folder for temporary files, with links followed, for mkstemp() or mkdtemp() to complete.
std::string temporary_name_pattern();

// Whether both name one existing file, through whatever links or mounts.
bool is_same_file(const Path& a, const Path& b);

// Whether anything is there; a path that cannot be examined is not.
bool path_exists(const Path& path);
bool is_folder(const Path& path);

// What a folder holds, sorted, without hidden files. Empty for anything but a readable folder.
std::vector<Path> list_folder(const Path& folder);

// With links followed in both.
bool lies_within(const Path& file, const Path& folder);

// Lower case, with the dot.
std::string extension_of(const Path& file);

}  // namespace burnish
