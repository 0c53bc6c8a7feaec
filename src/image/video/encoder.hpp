#pragma once

#include <memory>

#include "image/image.hpp"
#include "image/video/spool.hpp"

// Moving pictures, encoded a frame at a time. Errors give the cause, and the caller adds the file's name.
namespace burnish {

class VideoEncoder {
public:
    virtual ~VideoEncoder() = default;

    virtual void add(const Image8& frame) = 0;
    virtual void finish() = 0;  // after which the spool holds the whole file
};

struct VideoSpec {
    ivec2 size{0};
    double fps = 0;
    float gamma = 0;  // the power that encoded the frames, or 0 for sRGB

    // Each frame ends on the tick nearest to its true end, so that rounding does not add up.
    int ticks(int frame, int ticks_per_second) const {
        return int(std::llround((frame + 1.0) * ticks_per_second / fps) -
                   std::llround(double(frame) * ticks_per_second / fps));
    }
};

// The spool must outlive the encoder.
std::unique_ptr<VideoEncoder> start_gif(Spool& spool, VideoSpec spec);
std::unique_ptr<VideoEncoder> start_webp(Spool& spool, VideoSpec spec);
std::unique_ptr<VideoEncoder> start_mp4(Spool& spool, VideoSpec spec);
std::unique_ptr<VideoEncoder> start_webm(Spool& spool, VideoSpec spec);

// The program behind the last two, on PATH. Empty if it is not there.
Path find_ffmpeg();

}  // namespace burnish
