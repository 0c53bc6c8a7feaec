#include "core/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <fstream>
#include <future>
#include <thread>

#include "core/files.hpp"
#include "core/landlock.hpp"
#include "core/process.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

// A busy machine may give a child a small share of a core, but one that waits for ever uses none.
constexpr std::size_t wall_seconds_per_cpu_second = 20;
constexpr std::size_t bytes_to_start = std::size_t{256} << 20;
constexpr int childs_lifeline = STDERR_FILENO + 1;

template <class Call, class Byte>
bool transfer(const Connection& connection, Call call, short event, std::span<Byte> bytes) {
    constexpr int poll_milliseconds = 100;  // how soon a request to stop is seen
    while (!bytes.empty()) {
        connection.check();
        pollfd waiting{connection.socket, event, 0};
        if (poll(&waiting, 1, poll_milliseconds) <= 0) continue;
        const ssize_t count = call(connection.socket, bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
        if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) return false;
        if (count > 0) bytes = bytes.subspan(std::size_t(count));
    }
    return true;
}

// Within what we are allowed ourselves.
void set_limit(pid_t id, decltype(RLIMIT_CPU) resource, std::size_t value) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min<rlim_t>(value, limit.rlim_cur);
    prlimit(id, resource, &limit, nullptr);
}

// A limit on address space would also count what each of many threads reserves and never touches.
std::size_t resident_bytes(pid_t id) {
    std::size_t mapped = 0;
    std::size_t resident = 0;
    std::ifstream(fmt::format("/proc/{}/statm", id)) >> mapped >> resident;
    return resident * std::size_t(sysconf(_SC_PAGESIZE));
}

void close_other_files(posix_spawn_file_actions_t& files) {
#if __GLIBC_PREREQ(2, 34)
    posix_spawn_file_actions_addclosefrom_np(&files, childs_lifeline + 1);
#else
    for (const Path& open : list_folder("/proc/self/fd")) {
        const int descriptor = std::stoi(open.filename());
        if (descriptor > childs_lifeline) posix_spawn_file_actions_addclose(&files, descriptor);
    }
#endif
}

void change_folder([[maybe_unused]] posix_spawn_file_actions_t& files, Launch& launch) {
#if __GLIBC_PREREQ(2, 29)
    posix_spawn_file_actions_addchdir_np(&files, launch.folder.c_str());
#else
    launch.words.insert(launch.words.begin(), {"/usr/bin/env", "-C", launch.folder});
#endif
}

std::vector<std::string> with_our_environment(std::vector<std::string> variables) {
    for (char** variable = environ; *variable != nullptr; ++variable) {
        const std::string_view name(*variable, std::strcspn(*variable, "=") + 1);
        if (std::ranges::none_of(variables, [&](const std::string& each) { return each.starts_with(name); }))
            variables.emplace_back(*variable);
    }
    return variables;
}

std::vector<char*> null_ended(std::vector<std::string>& words) {
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    return pointers;
}

[[noreturn]] void fail_too_slow() {
    throw OverLimit("did not finish in time");
}

}  // namespace

std::vector<Path> program_folders() {
    const std::string path = std::getenv("PATH") != nullptr ? environment_variable("PATH") : "/usr/bin";
    const std::vector<std::string_view> folders = split(path, ':');
    return {folders.begin(), folders.end()};
}

Path find_program(const std::vector<std::string_view>& names, const std::vector<Path>& folders) {
    for (const Path& folder : folders) {
        // A relative entry would run whatever came in a downloaded model's folder.
        if (!folder.is_absolute()) continue;
        for (const std::string_view name : names) {
            Path file = folder / name;
            const int use = name.find(".so") == std::string_view::npos ? X_OK : R_OK;
            if (!is_folder(file) && access(file.c_str(), use) == 0) return file;
        }
    }
    return {};
}

bool Connection::send(std::string_view bytes) const {
    return transfer(*this, ::send, POLLOUT, std::span(bytes));
}

bool Connection::receive(std::span<char> bytes) const {
    return transfer(*this, recv, POLLIN, bytes);
}

ChildProcess::ChildProcess(Launch launch) : launch_(std::move(launch)), log_(memfd_create("log", MFD_CLOEXEC)) {
    int ends[2] = {-1, -1};
    int line[2] = {-1, -1};
    const auto start = [&] {
        if (!launch_.only_readable.empty() && !keep_thread_within(launch_.only_readable, {launch_.folder, "/dev/null"}))
            return errno;
        return spawn(ends[1], line[0]);
    };
    const bool ready =
        log_ >= 0 && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 && pipe2(line, O_CLOEXEC) == 0;
    // A thread cannot undo being confined, so that takes one of its own.
    const auto thread = launch_.only_readable.empty() ? std::launch::deferred : std::launch::async;
    const int error = ready ? std::async(thread, start).get() : errno;
    if (error == 0) {
        fcntl(line[0], F_SETOWN, -id_);
        fcntl(line[0], F_SETSIG, SIGKILL);
        fcntl(line[0], F_SETFL, O_ASYNC);
    }
    for (const int its_own : {ends[1], line[0]}) close(its_own);
    if (error != 0) {
        for (const int ours : {ends[0], line[1], log_}) close(ours);
        fail("cannot start {}: {}", launch_.words[0], std::strerror(error));
    }
    connection_ = {ends[0], [this] { check(); }};
    lifeline_ = line[1];
    if (launch_.limits) set_limits(*launch_.limits);
}

void ChildProcess::set_limits(ResourceLimits limits) {
    launch_.limits = limits;
    if (id_ < 0) return;
    set_limit(id_, RLIMIT_CORE, 0);
    set_limit(id_, RLIMIT_CPU, limits.cpu_seconds);
}

ChildProcess::~ChildProcess() {
    if (id_ > 0) {
        kill(-id_, SIGKILL);
        while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
    }
    for (const int ours : {connection_.socket, lifeline_, log_}) close(ours);
}

// posix_spawn() runs none of our code in the new process, where another thread's locks would stay held for ever.
// Gives an errno value.
int ChildProcess::spawn(int input, int lifeline) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, launch_.output < 0 ? log_ : launch_.output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, log_, STDERR_FILENO);
    posix_spawn_file_actions_adddup2(&files, lifeline, childs_lifeline);
    close_other_files(files);
    if (!launch_.folder.empty()) change_folder(files, launch_);

    // In a process group of its own, so that Ctrl+C cancels the work and does not look like a crash.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);

    std::vector<std::string> environment = with_our_environment(launch_.environment);
    const int error = posix_spawn(&id_, launch_.words[0].c_str(), &files, &attributes, null_ended(launch_.words).data(),
                                  null_ended(environment).data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

void ChildProcess::check() const {
    if (launch_.stop.stop_requested()) throw Cancelled();
    if (!launch_.limits) return;
    const auto [cpu_seconds, memory_bytes] = *launch_.limits;
    const std::chrono::seconds patience(cpu_seconds * wall_seconds_per_cpu_second);
    if (std::chrono::steady_clock::now() > start_ + patience) fail_too_slow();
    if (resident_bytes(id_) > bytes_to_start + memory_bytes) {
        throw OverLimit(fmt::format("took more than {} MB of memory", memory_bytes >> 20));
    }
}

int ChildProcess::wait() {
    shutdown(connection_.socket, SHUT_WR);
    while (id_ > 0 && waitpid(id_, &status_, WNOHANG) == 0) {
        check();
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    id_ = -1;
    if (!WIFSIGNALED(status_)) return WEXITSTATUS(status_);
    if (WTERMSIG(status_) == SIGXCPU) fail_too_slow();
    return 128 + WTERMSIG(status_);
}

std::string ChildProcess::log() const {
    constexpr off_t longest = 1 << 16;
    struct stat file {};
    fstat(log_, &file);
    std::string text(std::size_t(std::min(file.st_size, longest)), '\0');
    const ssize_t count = pread(log_, text.data(), text.size(), file.st_size - off_t(text.size()));
    text.resize(std::size_t(std::max<ssize_t>(count, 0)));
    return text;
}

}  // namespace burnish
