#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/error.hpp"

// Where files come from: the disk, a zip on it, or a zip within that. A zip is a folder here, so
// chair.zip/source/chair.obj names a file. Nothing is unpacked to disk, and any thread may call these.
namespace burnish {

// By extension.
bool is_archive_path(const Path& path);

// The zip on disk that the path leads into, or else the path itself.
Path file_on_disk(const Path& path);
bool is_in_archive(const Path& path);

// A zip that cannot be opened is an empty folder to these.
bool is_source_file(const Path& path);
bool is_source_folder(const Path& path);
bool source_exists(const Path& path);
std::uint64_t source_size(const Path& file);  // 0 for anything but a file

// What a folder holds, sorted, without hidden files.
std::vector<Path> list_source(const Path& folder);

// The folder above. Empty for a zip on disk, so that nothing in one leads out of it.
Path source_parent(const Path& folder);

// These fail with the cause: a missing member, or a zip that is damaged or past the limits.
void require_source_file(const Path& file);
std::string read_source(const Path& file, std::size_t max_bytes = SIZE_MAX);

// So does this. It gives the members of the folder's zip that are left out because their names lead outside.
std::vector<std::string> require_source_folder(const Path& folder);

}  // namespace burnish
