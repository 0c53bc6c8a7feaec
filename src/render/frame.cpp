#include "render/frame.hpp"

#include <algorithm>
#include <bit>
#include <glm/ext/matrix_clip_space.hpp>

#include "render/shading_models.hpp"

namespace burnish {
namespace {

constexpr float deepest_range = 20'000;  // far over near: what 24 bits of depth can tell apart

int supported_samples(int wanted) {
    const int most =
        glm::min(gl::get_integer(GL_MAX_COLOR_TEXTURE_SAMPLES), gl::get_integer(GL_MAX_DEPTH_TEXTURE_SAMPLES));
    return int(std::bit_floor(unsigned(glm::clamp(wanted, 1, glm::max(most, 1)))));
}

Settings effective_settings(Settings s, Output output) {
    s.msaa = supported_samples(s.msaa);
    if (s.view == View::error) s.view = View::final;
    if (s.view == View::bloom) s.bloom = true;
    if (s.view != View::final && s.view != View::bloom) s.bloom = false;
    if (s.view != View::final) s.ground = false;
    if (s.view == View::irradiance || s.view == View::prefiltered) s.background = Background::environment;
    if (s.view == View::shadow_map) s.shadows = true;
    if (output == Output::linear) {
        s.exposure = 0;
        s.bloom = s.view == View::bloom;
    }
    const bool has_no_sky = shows_data(s.view) || s.view == View::direct || s.view == View::emission;
    if (has_no_sky && s.background != Background::none) {
        s.background = Background::color;
        s.background_color = vec3(0);
    }
    if (shows_data(s.view)) {
        s.exposure = 0;
        s.tonemap = ToneMap::none;
        s.dither = false;
        s.gamma = s.view == View::albedo ? 0 : 1;
    }
    return s;
}

vec2 fit_depth_range(const Stage& stage, const Viewpoint& viewpoint) {
    Bounds bounds = stage.bounds;
    for (const Instance& instance : stage.instances) bounds.add(instance.bounds);
    vec2 range{infinity, 0};
    for (int i = 0; i < 8 && !bounds.empty(); ++i) {
        const float depth = glm::dot(viewpoint.position - bounds.corner(i), viewpoint.axes[2]);
        range = {glm::min(range.x, depth), glm::max(range.y, depth)};
    }
    if (range.y <= 0) return {1, 2};
    return {glm::max(0.99F * range.x, range.y / deepest_range), 1.01F * range.y};
}

// Roberts's R2 sequence, which starts at 0.
vec2 spread_evenly(int index) {
    return glm::fract(double(index) * glm::dvec2(0.7548776662466927, 0.5698402909980532));
}

}  // namespace

bool shows_data(View view) {
    switch (view) {
        case View::brdf_lut:
        case View::albedo:
        case View::normal:
        case View::roughness:
        case View::metallic:
        case View::occlusion:
        case View::depth:
        case View::shadow_map:
        case View::g:
        case View::f: return true;
        default: return false;
    }
}

std::string macro_name(std::string_view name) {
    std::string macro(name);
    for (char& c : macro) c = c == '-' ? '_' : char(std::toupper(c));
    return macro;
}

float Frame::half_height() const {
    return viewpoint.half_height > 0 ? viewpoint.half_height : std::tan(glm::radians(0.5F * viewpoint.fov));
}

vec2 Frame::noise_offset() const {
    return spread_evenly(sample);
}

void Frame::bind_camera(const gl::Program& program) const {
    program.set("stage_to_clip", stage_to_clip)
        .set("camera.axes", viewpoint.axes)
        .set("camera.position", viewpoint.position)
        .set("camera.perspective", viewpoint.half_height > 0 ? 0.0F : 1.0F)
        .set("camera.half_extent", half_height() * vec2(shot.aspect(), 1))
        .set("camera.jitter", jitter)
        .set("camera.size", vec2(size()))
        .set("noise_offset", noise_offset());
}

Frame make_frame(gl::Programs& programs, FrameStats& stats, Shot shot, Output output, int sample) {
    shot.settings = effective_settings(shot.settings, output);
    Frame frame{programs, stats, std::move(shot), output, sample};
    if (!frame.shot.stage) return frame;

    // Flat and Gouraud shading show a mesh's own faces and vertices, so those must stay.
    const auto shows_mesh = [](const Shading* shading) { return shading->interpolation != Interpolation::pixel; };
    if (std::ranges::any_of(shadings_of(frame.shot), shows_mesh)) frame.shot.settings.lod = false;
    frame.viewpoint = find_viewpoint(frame.stage(), frame.settings());
    frame.depth_range = fit_depth_range(frame.stage(), frame.viewpoint);
    // The jitter fills the gaps between the samples of a pixel, and no more, so the filter stays a box.
    const vec2 pixels = (glm::fract(spread_evenly(sample) + 0.5F) - 0.5F) / std::sqrt(float(frame.settings().msaa));
    frame.jitter = 2.0F * pixels / vec2(frame.size());

    const float near = frame.depth_range.x;
    const float far = frame.depth_range.y;
    const vec2 extent = frame.half_height() * vec2(frame.shot.aspect(), 1);
    const vec2 low = extent * (-1.0F - frame.jitter);
    const vec2 high = extent * (1.0F - frame.jitter);
    const mat4 projection = frame.viewpoint.half_height > 0
                                ? glm::ortho(low.x, high.x, low.y, high.y, near, far)
                                : glm::frustum(low.x * near, high.x * near, low.y * near, high.y * near, near, far);
    mat4 view = glm::transpose(frame.viewpoint.axes);
    view[3] = vec4(-frame.viewpoint.position * frame.viewpoint.axes, 1);
    frame.stage_to_clip = projection * view;
    return frame;
}

}  // namespace burnish
