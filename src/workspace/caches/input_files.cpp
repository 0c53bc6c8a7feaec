#include "workspace/caches/input_files.hpp"

#include <algorithm>

#include "io/sources/sources.hpp"

namespace burnish {
namespace {

bool is_rewritten(const Path& file, const FileStamp& read) {
    const FileStamp now = stamp_of(file);
    return now != read && now != FileStamp{};
}

}  // namespace

void InputFiles::add(const Path& file) {
    if (file.empty()) return;
    const Path on_disk = absolute(file_on_disk(file));
    const FileStamp now = stamp_of(on_disk);
    const std::lock_guard lock(mutex_);
    files_[on_disk] = {now, now, now};
}

void InputFiles::add(const InputFiles& others) {
    const std::scoped_lock lock(mutex_, others.mutex_);
    files_.insert(others.files_.begin(), others.files_.end());
}

void InputFiles::clear() {
    const std::lock_guard lock(mutex_);
    files_.clear();
}

void InputFiles::protect_from(const Path& output) const {
    if (!path_exists(real_path(output))) return;
    const std::lock_guard lock(mutex_);
    for (const auto& [file, stamps] : files_) {
        if (is_same_file(file, output)) fail_in(output, "the output would overwrite an input, {}", file.string());
    }
}

bool InputFiles::has_changed(const Path& file) const {
    const std::lock_guard lock(mutex_);
    const auto found = file.empty() ? files_.end() : files_.find(absolute(file_on_disk(file)));
    return found != files_.end() && is_rewritten(found->first, found->second.read);
}

bool InputFiles::any_changed() const {
    const std::lock_guard lock(mutex_);
    return std::ranges::any_of(files_, [](const auto& entry) { return is_rewritten(entry.first, entry.second.read); });
}

bool InputFiles::poll() {
    const std::lock_guard lock(mutex_);
    bool changed = false;
    for (auto& [file, stamps] : files_) {
        const FileStamp now = stamp_of(file);
        if (now == stamps.polled && now != stamps.reported) {
            stamps.reported = now;
            changed = true;
        }
        stamps.polled = now;
    }
    return changed;
}

}  // namespace burnish
