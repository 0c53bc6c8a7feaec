#include "core/monitor.hpp"

#include <memory>
#include <mutex>
#include <set>

namespace burnish {

Monitor warning_once(Monitor monitor) {
    struct Given {
        std::mutex mutex;
        std::set<std::string> warnings;
    };
    if (!monitor.on_warning) return monitor;
    monitor.on_warning = [warn = monitor.on_warning, given = std::make_shared<Given>()](const std::string& message) {
        const std::lock_guard lock(given->mutex);
        if (given->warnings.insert(message).second) warn(message);
    };
    return monitor;
}

}  // namespace burnish
