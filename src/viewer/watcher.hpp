#pragma once

#include <map>
#include <mutex>

#include "core/error.hpp"

namespace burnish {

// Notices when files change, by polling their times and sizes.
class Watcher {
public:
    // Takes the file's present state as unchanged. May be called from any thread.
    void watch(const Path& file);

    // True once for each change, when the file has stayed the same for two polls: its writer has then finished.
    bool poll();

    // Whether a watched file differs from when watch() last saw it.
    bool has_changed(const Path& file) const;

private:
    using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
    struct Stamps {
        Stamp read, reported, polled;
    };
    static Stamp stamp_of(const Path& file);

    mutable std::mutex mutex_;
    std::map<Path, Stamps> files_;
};

}  // namespace burnish
