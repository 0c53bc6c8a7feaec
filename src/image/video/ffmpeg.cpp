// MP4 and WebM. The ffmpeg program reads raw frames and writes to the spool, so no name of the user's reaches it.
#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <utility>

#include "core/files.hpp"
#include "image/convert.hpp"
#include "image/video/encoder.hpp"

namespace burnish {
namespace {

struct VideoCodec {
    std::string_view options;
    bool keeps_alpha;
};

// Players take only 4:2:0, whose sides are even.
ivec2 even_size(ivec2 size) {
    return size + size % 2;
}

Image8 with_even_size(const Image8& frame) {
    Image8 even(even_size(frame.size()));
    for (int y = 0; y < even.height; ++y) {
        for (int x = 0; x < even.width; ++x)
            even.at(x, y) = frame.at(std::min(x, frame.width - 1), std::min(y, frame.height - 1));
    }
    return even;
}

std::vector<std::string> ffmpeg_words(VideoSpec spec, VideoCodec codec) {
    const ivec2 size = even_size(spec.size);
    // From 7.1, ffmpeg takes the colour tags from the frames and not from its options.
    const char* transfer = spec.gamma == 0 ? "iec61966-2-1" : spec.gamma == 1 ? "linear" : "unknown";
    std::istringstream line(
        fmt::format("ffmpeg -loglevel error -f rawvideo -pixel_format rgba -video_size {}x{} -framerate {} -i pipe:0 "
                    "-vf scale=out_color_matrix=bt709:flags=accurate_rnd,"
                    "setparams=colorspace=bt709:color_primaries=bt709:color_trc={} {} -y file:/dev/stdout",
                    size.x, size.y, float(spec.fps), transfer, codec.options));
    std::vector<std::string> words;
    for (std::string word; line >> word;) words.push_back(word);
    return words;
}

class FfmpegVideo final : public VideoEncoder {
public:
    FfmpegVideo(const Spool& spool, VideoSpec spec, VideoCodec codec) : spool_(spool), keeps_alpha_(codec.keeps_alpha) {
        // Unlike a plain pipe, a socket can be written without a SIGPIPE when its reader has gone.
        int ends[2] = {-1, -1};
        const bool paired = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
        const int error = paired ? spawn(ffmpeg_words(spec, codec), ends[1], spool.descriptor()) : errno;
        socket_ = ends[0];
        close(ends[1]);
        if (error == 0) return;
        close(socket_);
        fail("cannot start ffmpeg: {}", std::strerror(error));
    }
    FfmpegVideo(const FfmpegVideo&) = delete;
    FfmpegVideo& operator=(const FfmpegVideo&) = delete;
    ~FfmpegVideo() override {
        if (id_ > 0) kill(id_, SIGKILL);
        wait_for_success();
        close(socket_);
    }

    void add(const Image8& frame) override {
        const Image8 sent = with_even_size(keeps_alpha_ ? frame : over_white(frame));
        std::string_view bytes(reinterpret_cast<const char*>(sent.texels.data()), sent.texels.size() * sizeof(Rgba8));
        while (!bytes.empty()) {
            const ssize_t count = send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
            if (count < 0 && errno != EINTR) {
                wait_for_success();
                fail_with_log();
            }
            if (count > 0) bytes.remove_prefix(std::size_t(count));
        }
    }

    void finish() override {
        if (!wait_for_success()) fail_with_log();
        spool_.require_room();  // ffmpeg 5 reports success though it could not write the end
    }

private:
    // Gives an errno value.
    int spawn(std::vector<std::string> words, int input, int output) {
        posix_spawn_file_actions_t files;
        posix_spawn_file_actions_init(&files);
        posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&files, log_.descriptor(), STDERR_FILENO);
        std::vector<char*> arguments(words.size() + 1);
        std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
        const int error = posix_spawn(&id_, find_ffmpeg().c_str(), &files, nullptr, arguments.data(), environ);
        posix_spawn_file_actions_destroy(&files);
        return error;
    }

    bool wait_for_success() {
        const pid_t id = std::exchange(id_, -1);
        if (id < 0) return false;
        shutdown(socket_, SHUT_WR);
        int status = 0;
        while (waitpid(id, &status, 0) < 0 && errno == EINTR) continue;
        return status == 0;
    }

    [[noreturn]] void fail_with_log() const {
        spool_.require_room();  // the log is on the same disk, so it would not tell
        constexpr std::size_t longest_message = 300;
        const std::string log = log_.read(longest_message);
        fail("ffmpeg failed: {}", log.empty() ? "it gave no reason" : log.substr(0, log.find('\n')));
    }

    const Spool& spool_;
    bool keeps_alpha_;
    Spool log_;
    pid_t id_ = -1;
    int socket_ = -1;
};

}  // namespace

Path find_ffmpeg() {
    const char* const variable = std::getenv("PATH");
    std::istringstream folders(variable != nullptr ? variable : "/usr/bin");
    for (std::string folder; std::getline(folders, folder, ':');) {
        // A relative entry would run whatever came in a downloaded model's folder.
        Path program = Path(folder) / "ffmpeg";
        if (program.is_absolute() && !is_folder(program) && access(program.c_str(), X_OK) == 0) return program;
    }
    return {};
}

std::unique_ptr<VideoEncoder> start_mp4(Spool& spool, VideoSpec spec) {
    const VideoCodec h264{"-c:v libx264 -crf 18 -pix_fmt yuv420p -movflags +faststart -f mp4", false};
    return std::make_unique<FfmpegVideo>(spool, spec, h264);
}

std::unique_ptr<VideoEncoder> start_webm(Spool& spool, VideoSpec spec) {
    const VideoCodec vp9{"-c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -pix_fmt yuva420p -f webm", true};
    return std::make_unique<FfmpegVideo>(spool, spec, vp9);
}

}  // namespace burnish
