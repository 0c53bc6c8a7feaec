#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <vector>

#include "core/monitor.hpp"

// Runs other programs, with no shell. Any thread may do so, whatever the others are doing.
namespace burnish {

// Those of PATH.
std::vector<Path> program_folders();

// The first of these programs or libraries that is in one of the folders. Empty where there is none.
Path find_program(const std::vector<std::string_view>& names, const std::vector<Path>& folders = program_folders());

struct ResourceLimits {
    std::size_t cpu_seconds;
    std::size_t memory_bytes;  // beyond what a program needs to start
};

// Thrown when a child is ended for the time or the memory that it took.
struct OverLimit : Error {
    using Error::Error;
};

struct Launch {
    std::vector<std::string> words;  // the program's path, then its arguments
    std::optional<ResourceLimits> limits;
    std::stop_token stop;
    int output = -1;                       // a descriptor for its standard output, which otherwise goes to its log
    Path folder;                           // to work in, if not ours
    std::vector<std::string> environment;  // NAME=VALUE, beside ours
    std::vector<Path> only_readable;       // if there are any, it can open only these and its folder: see landlock.hpp
};

// One end of a socket: unlike a pipe, that can be written without a SIGPIPE when the other end has gone.
struct Connection {
    int socket = 0;                       // as it stands, a child's own end
    std::function<void()> check = [] {};  // throws to give up waiting

    // False if the other end closes first.
    bool send(std::string_view bytes) const;
    bool receive(std::span<char> bytes) const;
};

// It outlives neither this nor our process. It inherits none of our files, and its standard input is a connection that
// works both ways. Whatever waits for it throws Cancelled or OverLimit.
class ChildProcess {
public:
    explicit ChildProcess(Launch launch);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    const Connection& connection() const { return connection_; }

    void set_limits(ResourceLimits limits);

    // Ends its input, and gives its exit status as a shell would: 128 and the number of a signal that killed it.
    int wait();

    // The end of what it has printed.
    std::string log() const;

private:
    int spawn(int input, int lifeline);
    void check() const;

    Launch launch_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    Connection connection_;
    int log_ = -1;
    int lifeline_ = -1;  // the end of a pipe whose closing kills it
    int id_ = -1;
    int status_ = 0;
};

}  // namespace burnish
