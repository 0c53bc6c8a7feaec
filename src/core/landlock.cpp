#include "core/landlock.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <cstdint>

#include "core/files.hpp"

namespace burnish {
namespace {

// The kernel's first interface, spelt out because older systems' headers lack it.
enum LandlockCall { create_ruleset = 444, add_rule, restrict_self };
constexpr int ask_version = 1;
constexpr int path_beneath = 1;
constexpr std::uint64_t reading_rights = 0b1101;  // to run and read files, and to list folders
constexpr std::uint64_t file_rights = 0b111;      // those that mean something for a single file
constexpr std::uint64_t all_rights = (1 << 13) - 1;

struct [[gnu::packed]] PathRule {
    std::uint64_t rights;
    std::int32_t descriptor;
};

void allow_paths(int rules, const std::vector<Path>& paths, std::uint64_t rights) {
    for (const Path& path : paths) {
        const PathRule rule{is_folder(path) ? rights : rights & file_rights, open(path.c_str(), O_PATH | O_CLOEXEC)};
        if (rule.descriptor < 0) continue;
        syscall(add_rule, rules, path_beneath, &rule, 0);
        close(rule.descriptor);
    }
}

}  // namespace

bool has_landlock() {
    return syscall(create_ruleset, nullptr, std::size_t{0}, ask_version) > 0;
}

bool keep_thread_within(const std::vector<Path>& readable, const std::vector<Path>& writable) {
    const int rules = int(syscall(create_ruleset, &all_rights, sizeof all_rights, 0));
    allow_paths(rules, readable, reading_rights);
    allow_paths(rules, writable, all_rights);
    const bool holds = prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 && syscall(restrict_self, rules, 0) == 0;
    close(rules);
    return holds;
}

}  // namespace burnish
