#include "workspace/caches/environment_cache.hpp"

#include <algorithm>
#include <span>

#include "content/environment.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_environment_bytes = 512 << 20;  // so that a few large panoramas do not fill the memory

bool is_preset(const std::string& name) {
    return name.empty() || std::ranges::count(environment_names(), name) > 0;
}

}  // namespace

const LoadedEnvironment* EnvironmentCache::find(const EnvironmentSettings& settings, const Path& confine) {
    const auto found = std::ranges::find_if(entries_, [&](const LoadedEnvironment& entry) {
        return entry.settings == settings && (entry.confine == confine || is_preset(settings.name));
    });
    if (found == entries_.end()) return nullptr;
    entries_.splice(entries_.begin(), entries_, found);
    return &*found;
}

void EnvironmentCache::add(LoadedEnvironment loaded) {
    entries_.remove_if([&](const LoadedEnvironment& old) { return old.settings == loaded.settings; });
    entries_.push_front(std::move(loaded));
    std::size_t count = 0;
    std::size_t bytes = 0;
    entries_.remove_if([&](const LoadedEnvironment& entry) {
        bytes += std::span(entry.environment->radiance.texels).size_bytes() +
                 std::span(entry.environment->backdrop.texels).size_bytes();
        return ++count > 1 && (count > capacity_ || bytes > most_environment_bytes);
    });
}

}  // namespace burnish
