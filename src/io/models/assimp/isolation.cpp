#include "io/models/assimp/isolation.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <utility>
#include <vector>

namespace burnish {
namespace {

// A busy machine may give the helper a small share of a core, but one that waits for ever uses none.
constexpr std::size_t wall_seconds_per_cpu_second = 20;
constexpr int poll_milliseconds = 100;  // how soon a request to stop is seen
constexpr int loader_failed = 127;      // the exit status of a program that lacks a shared library

// The helper sends any number of requests, each answered by a file or a refusal, and then a result or an error.
enum class MessageKind : std::size_t { closed, request, file, refusal, result, error };

struct Message {
    MessageKind kind = MessageKind::closed;
    std::string bytes;
};

// One end of a socket: unlike a pipe, that can be written without a SIGPIPE when the other end has gone.
struct Connection {
    int socket = STDIN_FILENO;
    std::function<void()> check = [] {};  // throws to give up waiting

    void send(MessageKind kind, std::string_view bytes) const {
        const std::size_t header[] = {std::size_t(kind), bytes.size()};
        if (transfer(::send, POLLOUT, reinterpret_cast<const char*>(header), sizeof header)) {
            transfer(::send, POLLOUT, bytes.data(), bytes.size());
        }
    }

    Message receive(std::size_t max_bytes = SIZE_MAX) const {
        std::size_t header[2] = {};
        if (!transfer(recv, POLLIN, reinterpret_cast<char*>(header), sizeof header) || header[1] > max_bytes) return {};
        Message message{MessageKind(header[0]), std::string(header[1], '\0')};
        return transfer(recv, POLLIN, message.bytes.data(), header[1]) ? std::move(message) : Message();
    }

    // False if the other end closes first.
    template <class Call, class Byte>
    bool transfer(Call call, short event, Byte* bytes, std::size_t size) const {
        for (std::size_t done = 0; done < size;) {
            check();
            pollfd waiting{socket, event, 0};
            if (poll(&waiting, 1, poll_milliseconds) <= 0) continue;
            const ssize_t count = call(socket, bytes + done, size - done, MSG_DONTWAIT | MSG_NOSIGNAL);
            if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) return false;
            if (count > 0) done += count;
        }
        return true;
    }
};

// posix_spawn() runs none of our code in the new process, where another thread's locks would stay held for ever.
// The helper inherits the socket, as its standard input, and no other open file. Gives an errno value.
int spawn_helper(pid_t& id, std::vector<std::string> words, int socket) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);

    // In a process group of its own, so that Ctrl+C cancels the load and does not look like a crash.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);

    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
    const int error = posix_spawn(&id, arguments[0], &files, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

// The helper's process, which does not outlive this.
class HelperProcess {
public:
    explicit HelperProcess(const std::vector<std::string>& words) {
        int ends[2] = {-1, -1};
        const bool paired = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
        const int error = paired ? spawn_helper(id_, words, ends[1]) : errno;
        socket_ = ends[0];
        close(ends[1]);
        if (error == 0) return;
        close(socket_);
        fail("cannot start the importer {}: {}{}", words[0], std::strerror(error),
             error == ENOENT ? "; it is part of Burnish, so build or install Burnish again" : "");
    }
    HelperProcess(const HelperProcess&) = delete;
    HelperProcess& operator=(const HelperProcess&) = delete;
    ~HelperProcess() {
        end();
        close(socket_);
    }

    int socket() const { return socket_; }

    // Gives its wait status. One that is already exiting keeps its own.
    int end() {
        int status = 0;
        const pid_t id = std::exchange(id_, -1);
        if (id < 0 || waitpid(id, &status, WNOHANG) != 0) return status;
        kill(id, SIGKILL);
        while (waitpid(id, &status, 0) < 0 && errno == EINTR) continue;
        return status;
    }

private:
    pid_t id_ = -1;
    int socket_ = -1;
};

void limit_resource(int resource, std::size_t value) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min<rlim_t>(value, limit.rlim_cur);
    setrlimit(resource, &limit);
}

[[noreturn]] void fail_unfinished() {
    fail("the importer did not finish; if other programs open the file, export it as glTF");
}

}  // namespace

std::string run_isolated(const Path& program, const std::string& input, const FileSource& files, ResourceLimits limits,
                         const std::stop_token& stop) {
    using Clock = std::chrono::steady_clock;
    const auto deadline = Clock::now() + std::chrono::seconds(limits.cpu_seconds * wall_seconds_per_cpu_second);
    HelperProcess process({program, input, std::to_string(limits.cpu_seconds), std::to_string(limits.memory_bytes)});
    const auto check = [&] {
        if (stop.stop_requested()) throw Cancelled();
        if (Clock::now() > deadline) fail_unfinished();
    };
    const Connection helper{process.socket(), check};
    Message message;
    while ((message = helper.receive(limits.memory_bytes)).kind == MessageKind::request) {
        const std::optional<std::string> file = files(message.bytes);
        helper.send(file ? MessageKind::file : MessageKind::refusal, file ? *file : std::string_view());
    }
    if (message.kind == MessageKind::result) return std::move(message.bytes);
    if (message.kind == MessageKind::error) fail("{}", message.bytes);
    const int status = process.end();
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU) fail_unfinished();
    if (WIFEXITED(status) && WEXITSTATUS(status) == loader_failed) {
        fail("cannot start the importer {}: it lacks a shared library; run it to see which", program.string());
    }
    fail("the importer crashed; if other programs open the file, export it as glTF");
}

int serve_isolated(int argc, char** argv, std::string (*work)(const std::string& input, const FileSource& files)) {
    if (argc != 4) {
        std::fputs("Burnish runs this program itself, to read models.\n", stderr);
        return 2;
    }
    const Connection parent;
    try {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        limit_resource(RLIMIT_CORE, 0);
        limit_resource(RLIMIT_CPU, std::stoull(argv[2]));
        if (std::size_t mapped_pages = 0; std::ifstream("/proc/self/statm") >> mapped_pages) {
            limit_resource(RLIMIT_AS, mapped_pages * std::size_t(sysconf(_SC_PAGESIZE)) + std::stoull(argv[3]));
        }
        const auto ask_parent = [&](const std::string& name) {
            parent.send(MessageKind::request, name);
            Message reply = parent.receive();
            return reply.kind == MessageKind::file ? std::optional(std::move(reply.bytes)) : std::nullopt;
        };
        parent.send(MessageKind::result, work(argv[1], ask_parent));
    } catch (const std::exception& error) {
        parent.send(MessageKind::error, error.what());
    }
    return 0;
}

}  // namespace burnish
