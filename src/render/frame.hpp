#pragma once

#include "gl/program.hpp"
#include "gl/target.hpp"
#include "render/stats.hpp"
#include "scene/shot.hpp"

namespace burnish {

enum class Output { display, linear };

// What every pass needs to know of the frame that it draws.
struct Frame {
    gl::Programs& programs;
    FrameStats& stats;
    Shot shot;  // its settings are the effective ones: a view of data has no bloom or tone map
    Output output = Output::display;
    int sample = 0;

    Viewpoint viewpoint;
    vec2 depth_range{0, 1};
    vec2 jitter{0};  // in clip space
    mat4 stage_to_clip{1};

    const Settings& settings() const { return shot.settings; }
    const Stage& stage() const { return *shot.stage; }
    ivec2 size() const { return shot.size(); }
    float exposure() const { return std::exp2(shot.settings.post.exposure); }

    // Half the picture's height at a depth of 1.
    float half_height() const;

    // Moves each sample's noise, so that averaged frames converge.
    vec2 noise_offset() const;

    // For post/surfaces.glsl.
    std::map<std::string, std::string> sample_defines() const {
        return {{"SAMPLES", std::to_string(settings().raster.msaa)}};
    }

    // Sets what lib/camera.glsl declares.
    void bind_camera(const gl::Program& program) const;
};

// A shot with no stage gives a frame with no camera, which is enough for post-processing.
Frame make_frame(gl::Programs& programs, FrameStats& stats, Shot shot, Output output, int sample);

// Whether the view shows numbers as they are, not light.
bool shows_data(View view);

// A choice or slot as a shader's macro names it: brdf-lut becomes BRDF_LUT.
std::string macro_name(std::string_view name);

}  // namespace burnish
