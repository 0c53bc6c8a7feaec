#include "render/frame.hpp"

#include <algorithm>
#include <bit>
#include <glm/ext/matrix_clip_space.hpp>

#include "gl/display.hpp"
#include "render/gpu/shading_models.hpp"

namespace burnish {
namespace {

Settings effective_settings(Settings s, Output output) {
    s.raster.msaa = gl::granted_samples(int(std::bit_floor(unsigned(s.raster.msaa))), radiance_format(output));
    // Nearly free on a GPU, but many times the cost of a whole frame in software.
    if (s.raster.anisotropic_filtering == 0) s.raster.anisotropic_filtering = Display::get().is_software() ? 1 : 8;
    if (s.view.kind == View::bloom) s.post.bloom = true;
    if (s.view.kind != View::final && s.view.kind != View::bloom) s.post.bloom = false;
    if (s.view.kind != View::final) s.transport.ground = s.background.projected = false;
    if (s.view.kind == View::irradiance || s.view.kind == View::prefiltered)
        s.background.kind = Background::environment;
    if (s.view.kind == View::shadow_map) s.transport.shadows = true;
    if (shows_mesh(s.view.kind)) s.raster.lod = false;
    if (output == Output::linear) {
        s.post.exposure = 0;
        s.post.vignette = 0;
        s.post.bloom = s.view.kind == View::bloom;
    }
    const bool has_no_sky = shows_data(s.view.kind) || s.view.kind == View::direct || s.view.kind == View::emission;
    if (has_no_sky && s.background.kind != Background::none) {
        s.background.kind = Background::color;
        s.background.color = vec3(shows_mesh(s.view.kind) ? 0.2F : 0);  // dark lines need something to end on
        s.background.backplate.clear();
    }
    if (shows_data(s.view.kind)) {
        s.post = {.bloom = false,
                  .tonemap = ToneMap::none,
                  .gamma = s.view.kind == View::albedo || shows_mesh(s.view.kind) ? 0.0F : 1.0F,
                  .dither = false};
        s.camera.fstop = 0;
    }
    return s;
}

// Roberts's R2 sequence, which starts at 0.
vec2 spread_evenly(int index) {
    return glm::fract(double(index) * glm::dvec2(0.7548776662466927, 0.5698402909980532));
}

// Halton's sequence in bases 2 and 3, which also starts at 0 and has nothing in common with the pixel's jitter.
vec2 spread_over_lens(int index) {
    const auto radical_inverse = [index](int base) {
        float sum = 0;
        float place = 1;
        for (int rest = index; rest > 0; rest /= base) {
            place /= float(base);
            sum += place * float(rest % base);
        }
        return sum;
    };
    return {radical_inverse(2), radical_inverse(3)};
}

// The depths at which a ray through the picture meets its first box, and leaves its last.
vec2 find_box_depths(const Stage& stage, const uniforms::Camera& camera, vec2 clip) {
    const mat3 axes(camera.axes);
    const vec3 across = axes * vec3((clip - camera.jitter) * camera.half_extent, 0);
    const vec3 start = camera.position + (1 - camera.perspective) * across;
    const vec3 ahead = camera.perspective * across - axes[2];
    const vec3 pace = 1.0F / glm::mix(ahead, vec3(1e-9F), glm::equal(ahead, vec3(0)));
    vec2 depths(infinity, 0);
    for (const Instance& instance : stage.instances) {
        const vec3 a = (instance.bounds.min - start) * pace;
        const vec3 b = (instance.bounds.max - start) * pace;
        const float enters = max_component(glm::min(a, b));
        const float leaves = -max_component(-glm::max(a, b));
        if (enters <= leaves && leaves > 0)
            depths = {glm::min(depths.x, enters > 0 ? enters : leaves), glm::max(depths.y, leaves)};
    }
    return depths;
}

// The subject is the first box in the middle of the picture, or failing that whatever is level with the stage's middle.
// Its surroundings reach as far as most rays of the picture do.
std::array<vec4, 2> find_view_bounds(const Stage& stage, const uniforms::Camera& camera) {
    float depth = find_box_depths(stage, camera, vec2(0)).x;
    if (depth == infinity) depth = glm::distance(camera.position, stage.bounds.center());
    std::array<float, 9> reaches{};
    for (int i = 0; i < 9; ++i) reaches[i] = find_box_depths(stage, camera, 0.6F * vec2(i % 3 - 1, i / 3 - 1)).y;
    std::ranges::sort(reaches);
    const float reach = glm::max(reaches[5], 2 * depth);
    const auto half_diagonal = [&](float at) {
        return glm::length(camera.half_extent) * glm::mix(1.0F, at, camera.perspective);
    };
    const auto middle = [&](float at) {
        const vec2 aside = -camera.jitter * camera.half_extent * glm::mix(1.0F, at, camera.perspective);
        return camera.position + mat3(camera.axes) * vec3(aside, -at);
    };
    return {vec4(middle(depth), 1.25F * half_diagonal(depth)),
            vec4(middle(0.6F * reach), std::hypot(0.6F * reach, half_diagonal(reach)))};
}

// Narrows the camera to a rectangle of its picture.
void crop_to(Frame& frame, ivec4 rectangle) {
    uniforms::Camera& camera = frame.camera;
    Settings& settings = frame.shot.settings;
    camera.corner = vec2(rectangle);
    camera.size = vec2(rectangle.z, rectangle.w);
    const vec2 middle = (2.0F * camera.corner + camera.size) / camera.picture_size - 1.0F;
    camera.half_extent *= camera.size / camera.picture_size;
    camera.jitter = (camera.jitter - middle) * camera.picture_size / camera.size;
    settings.picture.width = rectangle.z;
    settings.picture.height = rectangle.w;
    const float divider = std::round(settings.split.position * camera.picture_size.x);
    settings.split.position = saturate((divider - camera.corner.x) / camera.size.x);
}

mat4 stage_to_clip(const uniforms::Camera& camera) {
    const float near = camera.depth_range.x;
    const float far = camera.depth_range.y;
    const float depth = camera.perspective > 0 ? near : 1;
    const vec2 low = camera.half_extent * (-1.0F - camera.jitter) * depth;
    const vec2 high = camera.half_extent * (1.0F - camera.jitter) * depth;
    const mat4 projection = camera.perspective > 0 ? glm::frustum(low.x, high.x, low.y, high.y, near, far)
                                                   : glm::ortho(low.x, high.x, low.y, high.y, near, far);
    return projection * into_frame(mat3(camera.axes), camera.position);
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
        case View::wireframe:
        case View::uv_checker:
        case View::g:
        case View::f: return true;
        default: return false;
    }
}

Frame make_frame(gl::Programs& programs, FrameStats& stats, Shot shot, Output output, int sample, const Tile& tile) {
    shot.settings = effective_settings(shot.settings, output);
    if (shot.settings.post.lut.empty() || shot.settings.post.false_color) shot.assets.lut.reset();
    if (shot.settings.background.backplate.empty() || output == Output::linear) shot.assets.backplate.reset();
    Frame frame{programs, stats, std::move(shot), output, sample};
    uniforms::Camera& camera = frame.camera;
    camera.size = camera.picture_size = frame.size();
    camera.reach = tile.margin > 0 ? float(tile.margin) : float(frame.size().x + frame.size().y);
    camera.noise_offset = spread_evenly(sample);
    camera.exposure = frame.settings().post.gain();
    if (!frame.shot.stage) return frame;

    // Flat and Gouraud shading show a mesh's own faces and vertices, so those must stay.
    const auto shows_faces = [](const Shading* shading) { return shading->interpolation != Interpolation::pixel; };
    if (std::ranges::any_of(shadings_of(frame.shot), shows_faces)) frame.shot.settings.raster.lod = false;
    const Viewpoint& viewpoint = frame.viewpoint = find_viewpoint(frame.stage(), frame.settings());
    const bool orthographic = viewpoint.half_height > 0;
    camera.axes = viewpoint.axes;
    camera.position = viewpoint.position;
    camera.perspective = orthographic ? 0 : 1;
    camera.half_extent = viewpoint.half_extent(frame.shot.aspect());
    camera.jitter = -viewpoint.clip_shift(frame.shot.aspect());
    camera.depth_range = fit_depth_range(frame.stage(), viewpoint);
    frame.view_bounds = find_view_bounds(frame.stage(), camera);
    frame.stage_to_picture = stage_to_clip(camera);
    // The jitter fills the gaps between the samples of a pixel, and no more, so the filter stays a box.
    const vec2 pixels =
        (glm::fract(spread_evenly(sample) + 0.5F) - 0.5F) / std::sqrt(float(frame.settings().raster.msaa));
    camera.jitter += 2.0F * pixels / camera.size;
    // As in lens_ray(): the eye moves, and the picture moves back.
    const vec2 on_lens = lens_point(viewpoint, spread_over_lens(sample));
    camera.position += viewpoint.axes * vec3(on_lens, 0);
    camera.jitter += on_lens / (viewpoint.focus * camera.half_extent);
    if (tile.margin > 0) crop_to(frame, tile.drawn);
    camera.stage_to_clip = stage_to_clip(camera);
    return frame;
}

}  // namespace burnish
