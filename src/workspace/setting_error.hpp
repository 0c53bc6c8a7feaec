#pragma once

#include "core/monitor.hpp"

namespace burnish {

// A setting names something that the scene lacks, or a file that cannot be used.
struct SettingError : Error {
    SettingError(const Error& cause, const char* name) : Error(cause), setting(name) {}

    const char* setting;
};

template <class Work>
auto blaming(const char* setting, const Work& work) {
    try {
        return work();
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        throw SettingError(error, setting);
    }
}

}  // namespace burnish
