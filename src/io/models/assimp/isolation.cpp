#include "io/models/assimp/isolation.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>

#include "core/files.hpp"
#include "io/models/messages.hpp"

namespace burnish {
namespace {

constexpr int loader_failed = 127;  // the exit status of a program that lacks a shared library

// A count that a damaged file claims is then refused at once, and the importer can say where it was.
void limit_address_space(std::size_t more_bytes) {
    std::size_t mapped_pages = 0;
    rlimit limit{};
    if (!(std::ifstream("/proc/self/statm") >> mapped_pages) || getrlimit(RLIMIT_AS, &limit) != 0) return;
    limit.rlim_cur = std::min<rlim_t>(mapped_pages * std::size_t(sysconf(_SC_PAGESIZE)) + more_bytes, limit.rlim_cur);
    setrlimit(RLIMIT_AS, &limit);
}

}  // namespace

std::string run_isolated(const Path& program, const std::string& input, const FileSource& files, ResourceLimits limits,
                         const std::stop_token& stop) {
    if (!path_exists(program)) {
        fail("cannot start the importer {}; it is part of Burnish, so build or install Burnish again",
             program.string());
    }
    std::string cause = "crashed";
    try {
        ChildProcess helper({{program, input, std::to_string(limits.memory_bytes)}, limits, stop});
        Message message;
        while ((message = receive_message(helper.connection(), limits.memory_bytes)).kind == MessageKind::request) {
            const std::optional<std::string> file = files(message.bytes);
            send_message(helper.connection(), file ? MessageKind::file : MessageKind::refusal,
                         file ? *file : std::string_view());
        }
        if (message.kind == MessageKind::result) return std::move(message.bytes);
        if (message.kind == MessageKind::error) fail("{}", message.bytes);
        if (helper.wait() == loader_failed) {
            fail("cannot start the importer {}: it lacks a shared library; run it to see which", program.string());
        }
    } catch (const OverLimit& limit) {
        cause = limit.what();
    }
    fail("the importer {}; if other programs open the file, export it as glTF", cause);
}

int serve_isolated(int argc, char** argv, std::string (*work)(const std::string& input, const FileSource& files)) {
    if (argc != 3) {
        std::fputs("Burnish runs this program itself, to read models.\n", stderr);
        return 2;
    }
    const Connection parent;
    try {
        limit_address_space(std::stoull(argv[2]));
        const auto ask_parent = [&](const std::string& name) {
            send_message(parent, MessageKind::request, name);
            Message reply = receive_message(parent);
            return reply.kind == MessageKind::file ? std::optional(std::move(reply.bytes)) : std::nullopt;
        };
        send_message(parent, MessageKind::result, work(argv[1], ask_parent));
    } catch (const std::exception& error) {
        send_message(parent, MessageKind::error, error.what());
    }
    return 0;
}

}  // namespace burnish
