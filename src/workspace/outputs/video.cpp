#include "workspace/outputs/video.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "workspace/jobs/series.hpp"

namespace burnish {
namespace {

struct VideoFormat {
    std::string_view extension;
    std::unique_ptr<VideoEncoder> (*start)(Spool&, VideoSpec);
    float max_fps;
    bool needs_ffmpeg;
};

// Browsers show a frame of 10 ms or less for 100. GIF counts in hundredths of a second, the others in thousandths.
constexpr VideoFormat video_formats[] = {{".webp", start_webp, 90, false},
                                         {".gif", start_gif, 50, false},
                                         {".mp4", start_mp4, 1000, true},
                                         {".webm", start_webm, 1000, true}};
constexpr float min_video_fps = 0.01F;

const VideoFormat* find_video_format(const Path& file) {
    const auto* found = std::ranges::find(video_formats, extension_of(file), &VideoFormat::extension);
    return found == std::end(video_formats) ? nullptr : found;
}

template <class Work>
void naming_video(const Path& file, const Work& work) {
    try {
        work();
    } catch (const Error& error) {
        fail_in(file, "{}", error.what());
    }
}

}  // namespace

bool is_video_path(const Path& file) {
    if (extension_of(file) != ".webp") return find_video_format(file) != nullptr;
    const bool number_is_appended = frame_path(file, 0).stem() == file.stem().string() + "_0000";
    return number_is_appended;
}

void require_video_output(const Path& file, float fps) {
    const VideoFormat* format = find_video_format(file);
    if (format == nullptr) fail_usage("{}: a video's name must end in .webp, .gif, .mp4 or .webm", file.string());
    if (!(fps >= min_video_fps && fps <= format->max_fps)) {
        fail_usage("{}: a {} video plays {} to {} frames a second, not {}", file.string(), format->extension,
                   min_video_fps, format->max_fps, fps);
    }
    if (format->needs_ffmpeg && find_ffmpeg().empty()) {
        fail_in(file, "{} needs the ffmpeg program, which is not on PATH; install it, or write .webp or .gif",
                format->extension);
    }
    require_writable(file);
}

VideoWriter::VideoWriter(Path file, float fps, float gamma)
    : file_(std::move(file)), spec_{.fps = fps, .gamma = gamma} {
    require_video_output(file_, fps);
}

void VideoWriter::add(const Image8& frame) {
    naming_video(file_, [&] {
        if (frame.empty()) fail("the picture is empty");
        if (!encoder_) {
            spec_.size = frame.size();
            encoder_ = find_video_format(file_)->start(spool_, spec_);
        }
        if (frame.size() != spec_.size) fail("the frames of a video must be of one size");
        encoder_->add(frame);
    });
}

void VideoWriter::finish() {
    naming_video(file_, [&] {
        if (!encoder_) fail("the video has no frames");
        encoder_->finish();
        if (spool_.size() == 0) fail("the encoder wrote nothing");
    });
    spool_.save_as(file_);
}

}  // namespace burnish
