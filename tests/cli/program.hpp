#pragma once

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/paths.hpp"
#include "support/scratch.hpp"

namespace burnish {

struct Outcome {
    int status;  // -1 if a signal ended it
    std::string out;
    std::string err;
};

// Runs programs in a scratch folder, with no display.
class ProgramTest : public testing::Test {
protected:
    pid_t start(std::vector<std::string> words) const {
        words.insert(words.begin(), {"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-C", scratch.path()});
        std::vector<char*> argv(words.size() + 1);
        for (std::size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
        const int out = open((streams_ / "out").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
        const int err = open((streams_ / "err").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
        const pid_t child = fork();
        if (child == 0) {
            dup2(out, STDOUT_FILENO);
            dup2(err, STDERR_FILENO);
            execvp(argv[0], argv.data());
            _exit(127);
        }
        close(out);
        close(err);
        return child;
    }

    Outcome finish(pid_t child) const {
        int status = 0;
        waitpid(child, &status, 0);
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(streams_ / "out"), read_file(streams_ / "err")};
    }

    Outcome run(std::vector<std::string> words) const { return finish(start(std::move(words))); }

    Outcome burnish(std::vector<std::string> words) const {
        words.insert(words.begin(), program_path());
        return run(std::move(words));
    }

    Scratch scratch;

private:
    Scratch streams_;
};

inline auto succeeded() {
    return testing::AllOf(testing::Field("status", &Outcome::status, 0),
                          testing::Field("err", &Outcome::err, testing::Not(testing::HasSubstr("burnish:"))));
}

inline auto ended_with(int status, const std::string& message) {
    return testing::AllOf(testing::Field("status", &Outcome::status, status),
                          testing::Field("err", &Outcome::err, testing::HasSubstr(message)));
}

inline std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
    return stream << "status " << outcome.status << "\n" << outcome.out << outcome.err;
}

}  // namespace burnish
