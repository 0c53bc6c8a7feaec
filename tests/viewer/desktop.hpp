#pragma once

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <map>
#include <optional>

#include "core/text.hpp"
#include "image/image.hpp"
#include "support/paths.hpp"
#include "support/scratch.hpp"
#include "viewer/waiting.hpp"

namespace burnish {

// A program that runs in a folder and is ended with its owner.
class Child {
public:
    Child(const Path& folder, const std::vector<std::string>& words, const Path& output = "/dev/null") {
        std::vector<char*> arguments(words.size() + 1);
        for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = const_cast<char*>(words[i].c_str());
        id_ = fork();
        if (id_ < 0) fail("cannot start {}", words[0]);
        if (id_ > 0) return;
        dup2(open(output.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
        if (chdir(folder.c_str()) == 0) execvp(arguments[0], arguments.data());
        _exit(127);
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (has_ended()) return;
        kill(id_, SIGTERM);
        waitpid(id_, nullptr, 0);
    }

    bool has_ended() {
        if (!ended_) ended_ = waitpid(id_, &status_, WNOHANG) == id_;
        return ended_;
    }

    // 0 if it succeeded.
    int finish() {
        wait_until("a program to end", [&] { return has_ended(); });
        return status_;
    }

private:
    pid_t id_;
    int status_ = 0;
    bool ended_ = false;
};

// The viewer on an X server of its own, with xdotool for hands and the frame log for eyes.
class Desktop {
public:
    using State = std::map<std::string, std::string, std::less<>>;

    explicit Desktop(const std::vector<std::string>& arguments) {
        wait_until("Xvfb", [&] {
            if (server_.has_ended()) fail("Xvfb did not start; is it installed?");
            return read("display").ends_with('\n');
        });
        display_ = fmt::format("DISPLAY=:{}", trim(read("display")));
        std::vector<std::string> words = {"env",
                                          "-u",
                                          "WAYLAND_DISPLAY",
                                          display_,
                                          "BURNISH_FRAME_LOG=frames",
                                          "XDG_STATE_HOME=" + (folder / "state").string(),
                                          program_path().string()};
        words.insert(words.end(), arguments.begin(), arguments.end());
        viewer_ = std::make_unique<Child>(folder.path(), words);
        rest();
    }

    void xdotool(std::string_view command) {
        seen_ = read("frames").size();
        std::vector<std::string> words = {"env", display_, "xdotool"};
        for (const std::string_view word : split(command, ' ')) words.emplace_back(word);
        if (Child(folder.path(), words).finish() != 0) fail("xdotool {} failed", command);
    }

    // As a file manager does. The name is that of a file in the folder, as a URI spells it.
    void drop(const std::string& name) {
        seen_ = read("frames").size();
        const std::string uri = "file://" + (folder / name).string();
        if (Child(folder.path(), {"env", display_, DROP_FILE_PROGRAM, uri}).finish() != 0)
            fail("the window refused {}", uri);
    }

    // Waits until the viewer has drawn something since the last command and come to rest in a state that fits.
    State rest(const std::function<bool(State&)>& fits = [](State&) { return true; }) {
        State state;
        wait_until("the viewer to rest", [&] {
            if (viewer_->has_ended()) fail("the viewer has ended");
            const std::string log = read("frames");
            if (log.size() <= seen_ || !log.ends_with('\n')) return false;
            const std::string_view lines = std::string_view(log).substr(0, log.size() - 1);
            state.clear();
            for (const std::string_view pair : split(lines.substr(lines.rfind('\n') + 1), '\t')) {
                state.emplace(pair.substr(0, pair.find('=')), pair.substr(pair.find('=') + 1));
            }
            return state["state"] == "rest" && fits(state);
        });
        return state;
    }

    State expect(std::string_view command, const std::string& key, const std::string& value) {
        xdotool(command);
        try {
            return rest([&](State& state) { return state[key] == value; });
        } catch (const Error& error) {
            fail("after '{}', with {}={}: {}", command, key, value, error.what());
        }
    }

    // From the server's framebuffer, an XWD file.
    Image8 read_screen(ivec2 corner, ivec2 size) const {
        const std::string file = read("Xvfb_screen0");
        const auto header = [&](int field) {
            std::size_t value = 0;
            for (int i = 0; i < 4; ++i) value = value << 8 | std::uint8_t(file.at(4 * field + i));
            return value;
        };
        const std::size_t start = header(0) + 12 * header(19);
        Image8 image(size);
        for (int y = 0; y < size.y; ++y) {
            for (int x = 0; x < size.x; ++x) {
                const char* bgr = &file.at(start + (corner.y + y) * header(12) + 4 * (corner.x + x));
                image.at(x, y) = Rgba8(bgr[2], bgr[1], bgr[0], 255);
            }
        }
        return image;
    }

    std::string read(const Path& name) const { return path_exists(folder / name) ? read_file(folder / name) : ""; }
    int finish() { return viewer_->finish(); }

    Scratch folder;

private:
    Child server_{
        folder.path(),
        {"Xvfb", "-displayfd", "1", "-screen", "0", "1000x800x24", "-nolisten", "tcp", "-noreset", "-fbdir", "."},
        folder / "display"};
    std::string display_;
    std::unique_ptr<Child> viewer_;
    std::size_t seen_ = 0;
};

}  // namespace burnish
