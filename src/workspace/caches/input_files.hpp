#pragma once

#include <map>
#include <mutex>

#include "core/files.hpp"

namespace burnish {

// Files that have been read: to keep outputs off them, and to notice when they change. Any thread may call it.
class InputFiles {
public:
    // Takes the file's present state as the one that was read. A zip stands for its members.
    void add(const Path& file);
    void add(const InputFiles& others);
    void clear();

    // Fails if writing `output` would replace one of them, however either is spelled.
    void protect_from(const Path& output) const;

    // Whether a file has been rewritten since it was read. A deleted one has not: there is nothing newer to read.
    bool has_changed(const Path& file) const;
    bool any_changed() const;

    // True once for each change, when the file has stayed the same for two polls: its writer has then finished.
    bool poll();

private:
    struct Stamps {
        FileStamp read, reported, polled;
    };

    mutable std::mutex mutex_;
    std::map<Path, Stamps> files_;  // absolute, as a program that links the library may change its working folder
};

}  // namespace burnish
