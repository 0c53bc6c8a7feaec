#pragma once

#include "image/video/encoder.hpp"

namespace burnish {

// Whether frames that are written to this name make one video. A .webp with a place for a number gives still pictures.
bool is_video_path(const Path& file);

// Fails if the video could not be written, for a reason that can be known before any frame is rendered.
void require_video_output(const Path& file, float fps);

// A .webp, .gif, .mp4 or .webm that is being made. It holds no frame, and `file` is untouched until finish().
class VideoWriter {
public:
    VideoWriter(Path file, float fps, float gamma = 0);

    void add(const Image8& frame);  // all of one size
    void finish();

private:
    Path file_;
    VideoSpec spec_;
    Spool spool_;
    std::unique_ptr<VideoEncoder> encoder_;  // starts with the first frame
};

}  // namespace burnish
