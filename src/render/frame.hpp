#pragma once

#include <array>

#include "gl/program.hpp"
#include "gl/target.hpp"
#include "render/stats.hpp"
#include "render/tiles.hpp"
#include "scene/shot.hpp"
#include "scene/staging/viewpoint.hpp"

namespace burnish {

enum class Output { display, linear };

// What every pass needs to know of the frame that it draws.
struct Frame {
    gl::Programs& programs;
    FrameStats& stats;
    Shot shot;  // its settings are the effective ones: a view of data has no bloom, and the size is the tile's
    Output output = Output::display;
    int sample = 0;

    uniforms::Camera camera;
    Viewpoint viewpoint;
    mat4 stage_to_picture{1};  // the clip space of the whole picture, from the middle of the lens
    // The bounding spheres of what the whole picture shows: of its subject, and of most of the rest.
    std::array<vec4, 2> view_bounds{};

    const Settings& settings() const { return shot.settings; }
    const Stage& stage() const { return *shot.stage; }
    ivec2 size() const { return shot.size(); }

    // Starts a program, and gives it the camera.
    const gl::Program& use(const gl::ProgramSpec& spec) const { return programs.use(spec).set(camera); }
};

// A shot with no stage gives a frame with no camera, which is enough for post-processing.
Frame make_frame(gl::Programs& programs, FrameStats& stats, Shot shot, Output output, int sample, const Tile& tile);

// Whether the view shows numbers as they are, not light.
bool shows_data(View view);

inline bool shows_mesh(View view) {
    return view == View::wireframe || view == View::uv_checker;
}

// With neither shadows nor occlusion, surfaces need nothing from the passes at half size.
inline bool is_bare(const Frame& frame) {
    return !frame.settings().transport.shadows && !frame.settings().transport.global_illumination;
}

// Of the passes for what changes slowly across the picture.
inline ivec2 half_size(const Frame& frame) {
    return (frame.size() + 1) / 2;
}

inline gl::Format radiance_format(Output output) {
    return output == Output::linear ? gl::Format::rgba32f : gl::Format::rgba16f;
}

}  // namespace burnish
