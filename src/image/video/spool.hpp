#pragma once

#include <string>
#include <string_view>

#include "core/error.hpp"

namespace burnish {

// A temporary file with no name, so that nothing is left of it however the process ends.
class Spool {
public:
    Spool();
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    ~Spool();

    int descriptor() const { return descriptor_; }
    std::size_t size() const;
    std::string read(std::size_t max_bytes) const;

    void write_at(std::size_t offset, std::string_view bytes) const;
    void append(std::string_view bytes) const { write_at(size(), bytes); }

    // Fails, with the cause, if the file could grow no more.
    void require_room() const;

    // As write_file() does: whole or not at all.
    void save_as(const Path& file) const;

private:
    int descriptor_;
};

}  // namespace burnish
