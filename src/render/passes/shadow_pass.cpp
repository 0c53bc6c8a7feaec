#include "render/passes/shadow_pass.hpp"

#include <glm/ext/matrix_clip_space.hpp>

namespace burnish {
namespace {

// What a face is for lies within this share of its half width, and so inside SHADOW_EDGE.
constexpr float content_edge = 0.96F;

uniforms::ShadowMap fit_parallel_map(const Light& light, const Stage& stage) {
    const mat3 axes = rectangle_axes(light.direction);
    Bounds box;
    for (const Instance& instance : stage.instances) {
        if (instance.light < 0) box.add(instance.bounds.transformed(into_frame(axes, vec3(0))));
    }
    // Boxes grow when they are turned, but the stage's sphere does not.
    const vec3 center = stage.bounds.center() * axes;
    box = {glm::max(box.min, center - stage.radius), glm::min(box.max, center + stage.radius)};
    const vec3 reach = 0.5F * box.size() + glm::max(1e-3F * stage.radius, 1e-20F);
    return {into_frame(axes, axes * box.center()), content_edge / vec2(reach), {}, -reach.z, reach.z};
}

uniforms::ShadowMap fit_local_map(const FrameLight& entry, const Stage& stage) {
    const Light& light = entry.light;
    const bool cube = entry.projection == ShadowProjection::cube;
    float far = 1e-20F;
    for (int i = 0; i < 8; ++i) far = glm::max(far, glm::distance(light.position, stage.bounds.corner(i)));
    const float gap = glm::distance(light.position, glm::clamp(light.position, stage.bounds.min, stage.bounds.max));
    const float spread = cube ? 1 : std::tan(glm::radians(glm::max(light.outer_angle, 0.1F)));
    return {into_frame(cube ? mat3(1) : rectangle_axes(light.direction), light.position),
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

const ShadowMaps& ShadowPass::draw(const Frame& frame, GpuStage& stage, const LightList& lights) {
    const std::vector<FrameLight> casters = lights.with_shadows();
    frame.stats.shadow_maps = int(casters.size());
    maps_.block.stage_min = frame.stage().bounds.min;
    maps_.block.stage_max = frame.stage().bounds.max;
    if (casters.empty() && maps_.layers) return maps_;

    const int size = casters.empty() ? 2 : frame.settings().raster.shadow_size / 2 * 2;
    const ivec2 layer_size{size / 2 * 3, size};
    const bool resized = maps_.layers.ensure({.size = layer_size,
                                              .format = gl::Format::depth32f,
                                              .shape = gl::Shape::array,
                                              .depth = glm::max(int(casters.size()), 1),
                                              .filter = gl::Filter::nearest});
    if (resized) drawn_.fill({});

    for (const FrameLight& light : casters) {
        const bool parallel = light.projection == ShadowProjection::parallel;
        uniforms::ShadowMap& map = maps_.block.shadow_maps[light.shadow];
        map = parallel ? fit_parallel_map(light.light, frame.stage()) : fit_local_map(light, frame.stage());
        const int texels = face_texels(light, size);
        map.tile = float(texels) / vec2(layer_size);
        map.texel = 2 / (float(texels) * glm::min(map.scale.x, map.scale.y));

        const Key key{map, light.projection, stage.casters_version(), detail_resolution(frame.settings(), texels)};
        if (key == drawn_[light.shadow]) continue;
        drawn_[light.shadow] = {};  // in case drawing fails
        draw_map(frame, stage, key, light.shadow);
        drawn_[light.shadow] = key;
        ++frame.stats.shadow_maps_drawn;
    }
    return maps_;
}

void ShadowPass::draw_map(const Frame& frame, GpuStage& stage, const Key& key, int layer) const {
    const uniforms::ShadowMap& map = key.map;
    const gl::Target target({}, {maps_.layers, 0, layer});
    target.clear_depth();
    target.use_depth(gl::Depth::write);

    const bool cube = key.projection == ShadowProjection::cube;
    const vec2 edge = (key.projection == ShadowProjection::parallel ? 1 : map.near) / map.scale;
    const mat4 projection = key.projection == ShadowProjection::parallel
                                ? glm::orthoLH_NO(-edge.x, edge.x, -edge.y, edge.y, map.near, map.far)
                                : glm::frustumLH_NO(-edge.x, edge.x, -edge.y, edge.y, map.near, map.far);
    const ivec2 tile = glm::round(map.tile * vec2(maps_.layers.size()));
    for (int face = 0; face < (cube ? 6 : 1); ++face) {
        const ivec2 corner{face % 3, face / 3};
        target.viewport({corner * tile, tile});
        const mat4 to_clip = projection * (cube ? face_space(corner) : mat4(1)) * map.from_stage;
        stage.draw(frame, {to_clip, key.detail, MaterialPart::coverage, casts_shadow},
                   {.program = [](const Material&) { return mesh_program("surface/shadow.frag"); }, .cull = false});
    }
}

}  // namespace burnish
