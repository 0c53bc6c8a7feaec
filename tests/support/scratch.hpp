#pragma once

#include <gmock/gmock.h>

#include <cstdlib>
#include <mutex>

#include "core/files.hpp"
#include "core/monitor.hpp"

namespace burnish {

// A folder that lasts as long as one test.
class Scratch {
public:
    Scratch() {
        std::string pattern = (std::filesystem::temp_directory_path() / "burnish-test-XXXXXX").string();
        if (mkdtemp(pattern.data()) == nullptr) fail("cannot make a scratch folder");
        folder_ = pattern;
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    const Path& path() const { return folder_; }
    Path operator/(const Path& name) const { return folder_ / name; }

    Path write(const Path& name, std::string_view contents) const {
        write_file(folder_ / name, contents);
        return folder_ / name;
    }

private:
    Path folder_;
};

// Collects what a Monitor is warned of.
struct Warnings {
    std::vector<std::string> lines;
    std::mutex mutex;

    Monitor monitor() {
        return {.on_warning = [this](const std::string& line) {
            const std::lock_guard lock(mutex);
            lines.push_back(line);
        }};
    }
};

// EXPECT_THAT([&] { ... }, fails_with("cause"))
inline auto fails_with(const std::string& part) {
    return testing::ThrowsMessage<Error>(testing::HasSubstr(part));
}

}  // namespace burnish
