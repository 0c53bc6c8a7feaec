#pragma once

#include <list>
#include <memory>

#include "scene/lights/environment.hpp"
#include "scene/settings/settings.hpp"
#include "workspace/caches/input_files.hpp"

namespace burnish {

struct LoadedEnvironment {
    EnvironmentSettings settings;
    Path confine;  // the folder that reading was confined to
    std::shared_ptr<InputFiles> files;
    std::shared_ptr<const Environment> environment;
};

// The most recently used environments. The renderers keep their bakes of one for as long as it is here.
class EnvironmentCache {
public:
    explicit EnvironmentCache(std::size_t capacity) : capacity_(capacity) {}

    // Null if there is none. The pointer lasts until the next add().
    const LoadedEnvironment* find(const EnvironmentSettings& settings, const Path& confine);
    void add(LoadedEnvironment loaded);

private:
    std::size_t capacity_;
    std::list<LoadedEnvironment> entries_;  // the most recently used first
};

}  // namespace burnish
