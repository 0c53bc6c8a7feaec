#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"

struct zip;

namespace burnish {

// The files of a zip archive. One that is past the limits, or claims more than it can hold, is refused as it opens.
// Errors give the cause, and the caller adds the archive's name.
class Zip {
public:
    struct Member {
        std::string name;  // UTF-8, with '/' between its parts, none of which is empty, "." or ".."
        std::uint64_t size;
        std::uint64_t index;
    };

    // The bytes must outlive it.
    static Zip from_bytes(std::string_view bytes);
    static Zip from_file(const Path& file);

    // Sorted by name, without folders and the resource forks that macOS adds.
    const std::vector<Member>& members() const { return members_; }

    // The names that would lead out of the archive. They are not among members().
    const std::vector<std::string>& escaping_names() const { return escaping_names_; }

    std::uint64_t unpacked_bytes() const { return unpacked_bytes_; }

    // Null if there is none of exactly this name.
    const Member* find(std::string_view name) const;

    // Takes memory for what the member turns out to hold, not for what it claims. Any thread may call it.
    std::string read(const Member& member) const;

private:
    Zip(zip* opened, std::uint64_t packed_bytes);

    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::unique_ptr<std::mutex> mutex_ = std::make_unique<std::mutex>();  // libzip serves one thread at a time
    std::vector<Member> members_;
    std::vector<std::string> escaping_names_;
    std::uint64_t unpacked_bytes_ = 0;
};

void check_archive_limits(std::uint64_t members, std::uint64_t unpacked_bytes);

}  // namespace burnish
