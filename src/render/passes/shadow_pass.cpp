#include "render/passes/shadow_pass.hpp"

#include <glm/ext/matrix_clip_space.hpp>

namespace burnish {
namespace {

constexpr float lookup_edge = 0.98F;   // of a face's half width: lookups are clamped to this
constexpr float content_edge = 0.96F;  // and what the face is for lies within this

mat4 light_space(const mat3& axes, vec3 position) {
    mat4 matrix = glm::transpose(axes);
    matrix[3] = vec4(-position * axes, 1);
    return matrix;
}

ShadowPass::ShadowMap fit_parallel_map(const Light& light, const Stage& stage) {
    const mat3 axes = rectangle_axes(light.direction);
    Bounds box;
    for (const Instance& instance : stage.instances) {
        if (instance.light < 0) box.add(instance.bounds.transformed(light_space(axes, vec3(0))));
    }
    // Boxes grow when they are turned, but the stage's sphere does not.
    const vec3 center = stage.bounds.center() * axes;
    box = {glm::max(box.min, center - stage.radius), glm::min(box.max, center + stage.radius)};
    const vec3 reach = 0.5F * box.size() + glm::max(1e-3F * stage.radius, 1e-20F);
    return {light_space(axes, axes * box.center()), content_edge / vec2(reach), {}, -reach.z, reach.z};
}

ShadowPass::ShadowMap fit_local_map(const FrameLight& entry, const Stage& stage) {
    const Light& light = entry.light;
    const bool cube = entry.projection == ShadowProjection::cube;
    float far = 1e-20F;
    for (int i = 0; i < 8; ++i) far = glm::max(far, glm::distance(light.position, stage.bounds.corner(i)));
    const float gap = glm::distance(light.position, glm::clamp(light.position, stage.bounds.min, stage.bounds.max));
    const float spread = cube ? 1 : std::tan(glm::radians(glm::max(light.outer_angle, 0.1F)));
    return {light_space(cube ? mat3(1) : rectangle_axes(light.direction), light.position),
            vec2(content_edge / spread),
            {},
            glm::max(0.3F * gap, 0.002F * far),
            1.01F * far};
}

// A blurred shadow needs fewer texels, and six faces share a layer.
int face_texels(const FrameLight& light, int size) {
    return light.soft || light.projection == ShadowProjection::cube ? size / 2 : size;
}

// From a light's space to that of one face, as project_shadow() picks it.
mat4 face_space(ivec2 corner) {
    mat4 matrix(0);
    matrix[(corner.x + 1) % 3].x = 1;
    matrix[(corner.x + 2) % 3].y = 1;
    matrix[corner.x].z = corner.y == 0 ? 1 : -1;
    matrix[3].w = 1;
    return matrix;
}

}  // namespace

ShadowPass::ShadowPass() {
    const std::pair<GLenum, GLint> parameters[] = {{GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE},
                                                   {GL_TEXTURE_MIN_FILTER, GL_LINEAR},
                                                   {GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE},
                                                   {GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE}};
    for (const auto& [name, value] : parameters) glSamplerParameteri(comparing_.name(), name, value);
}

void ShadowPass::draw(const Frame& frame, GpuStage& stage, const Lights& lights) {
    const std::vector<FrameLight> casters = lights.with_shadows();
    frame.stats.shadow_maps = int(casters.size());
    if (casters.empty() && layers_) return;

    const int size = casters.empty() ? 2 : frame.settings().raster.shadow_size / 2 * 2;
    const ivec2 layer_size{size / 2 * 3, size};
    const bool resized = layers_.ensure({.size = layer_size,
                                         .format = GL_DEPTH_COMPONENT32F,
                                         .target = GL_TEXTURE_2D_ARRAY,
                                         .depth = glm::max(int(casters.size()), 1),
                                         .filter = GL_NEAREST});
    const std::pair version{stage.casters_version(), detail_resolution(frame.settings(), size)};
    if (resized || version != casters_) maps_.assign(most_shadows, {});
    casters_ = version;

    for (const FrameLight& light : casters) {
        const bool parallel = light.projection == ShadowProjection::parallel;
        ShadowMap map = parallel ? fit_parallel_map(light.light, frame.stage()) : fit_local_map(light, frame.stage());
        const auto texels = float(face_texels(light, size));
        map.tile = texels / vec2(layer_size);
        map.texel = 2 / (texels * glm::min(map.scale.x, map.scale.y));
        map.projection = light.projection;
        if (map == maps_[light.shadow]) continue;
        draw_map(frame, stage, map, light.shadow);
        maps_[light.shadow] = map;
        ++frame.stats.shadow_maps_drawn;
    }
    gl::fill_buffer(block_, GL_UNIFORM_BUFFER, maps_, GL_STREAM_DRAW);
}

void ShadowPass::draw_map(const Frame& frame, GpuStage& stage, const ShadowMap& map, int layer) const {
    const gl::Target target({}, {layers_, 0, layer});
    target.clear_depth();
    target.test_depth();

    const bool cube = map.projection == ShadowProjection::cube;
    const vec2 edge = (map.projection == ShadowProjection::parallel ? 1 : map.near) / map.scale;
    const mat4 projection = map.projection == ShadowProjection::parallel
                                ? glm::orthoLH_NO(-edge.x, edge.x, -edge.y, edge.y, map.near, map.far)
                                : glm::frustumLH_NO(-edge.x, edge.x, -edge.y, edge.y, map.near, map.far);
    const ivec2 tile = glm::round(map.tile * vec2(layers_.size()));
    for (int face = 0; face < (cube ? 6 : 1); ++face) {
        const ivec2 corner{face % 3, face / 3};
        glViewport(corner.x * tile.x, corner.y * tile.y, tile.x, tile.y);
        const mat4 to_clip = projection * (cube ? face_space(corner) : mat4(1)) * map.from_stage;
        stage.draw(frame, {to_clip, detail_resolution(frame.settings(), tile.y), true, casts_shadow},
                   {.program =
                        [](const Material&) {
                            return gl::ProgramSpec{"surface/shadow.frag", {}, "surface/mesh.vert"};
                        },
                    .bind = [&](const gl::Program& program) { program.set("stage_to_clip", to_clip); },
                    .cull = false});
    }
}

void ShadowPass::define(gl::ProgramSpec& spec, int taps) {
    spec.defines["MAX_SHADOWS"] = std::to_string(most_shadows);
    spec.defines["SHADOW_EDGE"] = fmt::format("{}", lookup_edge);
    spec.defines["SHADOW_TAPS"] = std::to_string(taps);
}

void ShadowPass::bind(const Frame& frame, const gl::Program& program) const {
    program.set("ShadowMaps", block_)
        .set("shadow_tests", layers_, comparing_)
        .set("shadow_depths", layers_)
        .set("stage_min", frame.stage().bounds.min)
        .set("stage_max", frame.stage().bounds.max);
}

}  // namespace burnish
