#include "viewer/watcher.hpp"

namespace burnish {

Watcher::Stamp Watcher::stamp_of(const Path& file) {
    std::error_code missing;  // gives a stamp of its own
    return {last_write_time(file, missing), file_size(file, missing)};
}

void Watcher::watch(const Path& file) {
    const Stamp now = stamp_of(file);
    const std::lock_guard lock(mutex_);
    files_[file] = {now, now, now};
}

bool Watcher::poll() {
    const std::lock_guard lock(mutex_);
    bool changed = false;
    for (auto& [file, stamps] : files_) {
        const Stamp now = stamp_of(file);
        if (now == stamps.polled && now != stamps.reported) {
            stamps.reported = now;
            changed = true;
        }
        stamps.polled = now;
    }
    return changed;
}

bool Watcher::has_changed(const Path& file) const {
    const std::lock_guard lock(mutex_);
    const auto found = files_.find(file);
    return found != files_.end() && found->second.read != stamp_of(file);
}

}  // namespace burnish
