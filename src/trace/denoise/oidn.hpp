#pragma once

#include <memory>

#include "core/child_process.hpp"
#include "image/image.hpp"
#include "scene/settings/settings.hpp"

namespace burnish {

// A pixel as Open Image Denoise takes it. The guides are means over the same paths as the light, so they are
// anti-aliased as it is.
struct GuidedPixel {
    vec3 light{0};
    vec3 albedo{0};  // 0 where there is nothing to denoise
    vec3 normal{0};
    vec4 rest{0};  // all else that the pixel shows, and its alpha

    bool is_noisy() const { return albedo != vec3(0); }
};

// Open Image Denoise, in a process of its own.
class Oidn {
public:
    // Null where the choice is the built-in filter, or is left open and the library is missing or does not run.
    static std::unique_ptr<Oidn> start(Denoiser choice, const Monitor& monitor);

    Oidn(const Path& library, const Monitor& monitor);

    // Brings the light to the level that the network was trained at. 0 if there is none.
    static float scale_for(const Pixels<GuidedPixel>& pixels);

    // Once this has thrown, the process is of no more use.
    Image denoise(const Pixels<GuidedPixel>& pixels, float scale, const Monitor& monitor);
    bool is_sound() const { return is_sound_; }

private:
    Connection connect(const Monitor& monitor) const;
    [[noreturn]] void fail_with_log();

    Path library_;
    ChildProcess process_;
    bool is_sound_ = true;
};

// Denoises a picture that arrives in bands of rows, and holds only so many at once. They overlap, so no seam shows.
class OidnBands {
public:
    OidnBands(Oidn& oidn, ivec2 size, int most_pixels = 1920 * 1200)
        : oidn_(oidn), size_(size), most_pixels_(most_pixels) {}

    // Gives the next finished rows, which may be none.
    Image add(const Pixels<GuidedPixel>& band, const Monitor& monitor);

private:
    Oidn& oidn_;
    ivec2 size_;
    int most_pixels_;
    Pixels<GuidedPixel> held_;
    int top_ = 0;       // of those rows
    int finished_ = 0;  // rows of the picture
    float scale_ = 0;
};

}  // namespace burnish
