#include "io/models/assimp/isolation.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>

namespace burnish {
namespace {

// The child's last byte says what the others are. An answer that was cut short is told by the exit status.
constexpr char result_mark = 'R';
constexpr char error_mark = 'E';

// A busy machine may give the child a small share of a core, but one that waits for ever uses none.
constexpr std::size_t wall_seconds_per_cpu_second = 20;

void limit_resource(int resource, std::size_t value) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min<rlim_t>(value, limit.rlim_cur);
    setrlimit(resource, &limit);
}

// Zero where the system does not say.
std::size_t mapped_bytes() {
    char text[64] = {};
    const int file = open("/proc/self/statm", O_RDONLY);
    if (file < 0 || read(file, text, sizeof text - 1) <= 0) return 0;
    return std::strtoull(text, nullptr, 10) * std::size_t(sysconf(_SC_PAGESIZE));
}

[[noreturn]] void run_child(const std::function<std::string()>& work, Allowance allowance, int output) {
    const int nowhere = open("/dev/null", O_WRONLY);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
    for (const int crash : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGXCPU}) std::signal(crash, SIG_DFL);
    limit_resource(RLIMIT_CORE, 0);
    limit_resource(RLIMIT_CPU, allowance.cpu_seconds);
    if (const std::size_t mapped = mapped_bytes()) limit_resource(RLIMIT_AS, mapped + allowance.memory_bytes);

    std::string answer;
    char mark = error_mark;
    try {
        answer = work();
        mark = result_mark;
    } catch (const std::exception& error) {
        answer = error.what();
    } catch (...) {
        _exit(1);
    }
    for (std::string_view rest : {std::string_view(answer), std::string_view(&mark, 1)}) {
        while (!rest.empty()) {
            const ssize_t count = write(output, rest.data(), rest.size());
            if (count < 0 && errno != EINTR) _exit(1);
            if (count > 0) rest.remove_prefix(count);
        }
    }
    _exit(0);
}

// The child process, which does not outlive this.
class Child {
public:
    Child(const std::function<std::string()>& work, Allowance allowance) {
        int ends[2];
        if (pipe(ends) != 0) fail("cannot start the importer: {}", std::strerror(errno));
        id_ = fork();
        const int cause = errno;
        close(ends[id_ == 0 ? 0 : 1]);
        if (id_ == 0) run_child(work, allowance, ends[1]);
        input_ = ends[0];
        if (id_ > 0) return;
        close(input_);
        fail("cannot start the importer: {}", std::strerror(cause));
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (id_ > 0 && kill(id_, SIGKILL) == 0) wait_for_exit();
        close(input_);
    }

    // Waits a moment for more of the answer. False once there is no more.
    bool receive(std::string& answer) const {
        pollfd waiting{input_, POLLIN, 0};
        if (poll(&waiting, 1, 100) <= 0) return true;
        char block[1 << 16];
        const ssize_t count = read(input_, block, sizeof block);
        if (count > 0) answer.append(block, count);
        return count > 0 || (count < 0 && errno == EINTR);
    }

    int wait_for_exit() {
        int status = 0;
        while (waitpid(id_, &status, 0) < 0 && errno == EINTR) continue;
        id_ = -1;
        return status;
    }

private:
    pid_t id_ = -1;
    int input_ = -1;
};

[[noreturn]] void fail_unfinished() {
    fail("the importer did not finish; the file is probably damaged");
}

}  // namespace

std::string run_isolated(const std::function<std::string()>& work, Allowance allowance, const std::stop_token& stop) {
    using Clock = std::chrono::steady_clock;
    const auto deadline = Clock::now() + std::chrono::seconds(allowance.cpu_seconds * wall_seconds_per_cpu_second);
    Child child(work, allowance);
    std::string answer;
    while (child.receive(answer)) {
        if (stop.stop_requested()) throw Cancelled();
        if (Clock::now() > deadline) fail_unfinished();
    }
    const int status = child.wait_for_exit();
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU) fail_unfinished();
    if (status != 0 || answer.empty()) fail("the importer crashed; the file is probably damaged");
    const char mark = answer.back();
    answer.pop_back();
    if (mark != result_mark) fail("{}", answer);
    return answer;
}

}  // namespace burnish
