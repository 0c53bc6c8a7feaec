#include "render/passes/shadows/shadow_layout.hpp"

#include <algorithm>
#include <glm/ext/matrix_clip_space.hpp>

namespace burnish {
namespace {

// What a face is for lies within this share of its half width, and so inside SHADOW_EDGE.
constexpr float content_edge = 0.96F;

constexpr int soft_taps = 6;  // with the 16 pixels of the blur that follows, 96 for each of the filter's two steps

glm::mat3x4 by_rows(const mat4& affine) {
    return {glm::transpose(affine)};
}

mat4 from_stage(const uniforms::ShadowMap& map) {
    return glm::transpose(mat4(map.from_stage));
}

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
    return {by_rows(into_frame(axes, axes * box.center())), content_edge / vec2(reach), {}, -reach.z, reach.z};
}

uniforms::ShadowMap fit_local_map(const ShadowLight& entry, const Stage& stage) {
    const Light& light = entry.light;
    const bool cube = entry.projection == ShadowProjection::cube;
    float far = 1e-20F;
    for (int i = 0; i < 8; ++i) far = glm::max(far, glm::distance(light.position, stage.bounds.corner(i)));
    const float gap = glm::distance(light.position, glm::clamp(light.position, stage.bounds.min, stage.bounds.max));
    const float spread = cube ? 1 : std::tan(glm::radians(glm::max(light.outer_angle, 0.1F)));
    return {by_rows(into_frame(cube ? mat3(1) : rectangle_axes(light.direction), light.position)),
            vec2(content_edge / spread),
            {},
            std::max({0.3F * gap, 0.002F * far, entry.soft ? 0 : glm::min(light.radius, far)}),
            1.01F * far};
}

// A blurred shadow needs fewer texels, and six faces share a layer.
int face_texels(const ShadowLight& light, int size) {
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

// A square about what the camera looks at, or none unless its texels would be half as wide as `texel`. Its size and
// place go in steps, so that a moving camera seldom has it drawn again.
vec4 fit_cascade(vec2 center, float radius, int texels, float texel) {
    const float half_width = std::exp2(0.5F * std::ceil(2 * std::log2(radius))) * 1.125F;
    const float own_texel = 2 * half_width / float(texels);
    if (!(own_texel > 0 && own_texel < 0.5F * texel)) return {1e30F, 1e30F, 1, 0};
    const float step = half_width / 8;
    return {step * glm::round(center / step), 1 / half_width, own_texel};
}

}  // namespace

uniforms::ShadowMap fit_shadow_map(const Frame& frame, const ShadowLight& light, ivec2 layer_size) {
    const bool parallel = light.projection == ShadowProjection::parallel;
    uniforms::ShadowMap map =
        parallel ? fit_parallel_map(light.light, frame.stage()) : fit_local_map(light, frame.stage());
    const int texels = face_texels(light, layer_size.y);
    map.tile = float(texels) / vec2(layer_size);
    map.texel = 2 / (float(texels) * glm::min(map.scale.x, map.scale.y));
    map.projection = int(light.projection);
    map.source = light.radius;
    map.layer = light.layer;
    map.taps = soft_taps;
    if (!parallel) return map;

    const auto fit_to = [&](vec4 sphere) {
        return fit_cascade(transform_point(from_stage(map), vec3(sphere)), sphere.w, layer_size.y / 2, map.texel);
    };
    map.inner_cascade = fit_to(frame.view_bounds[0]);
    map.outer_cascade = fit_to(frame.view_bounds[1]);
    return map;
}

std::vector<ShadowFace> shadow_faces(const uniforms::ShadowMap& map) {
    const auto projection = ShadowProjection(map.projection);
    std::vector<ShadowFace> faces;
    if (projection == ShadowProjection::parallel) {
        const auto view = [&](vec2 low, vec2 high) {
            return glm::orthoLH_NO(low.x, high.x, low.y, high.y, map.near, map.far) * from_stage(map);
        };
        faces.push_back({view(-1.0F / map.scale, 1.0F / map.scale), vec2(0), map.tile});
        const vec2 tile = 1.0F / vec2(3, 2);
        for (float row = 0; const vec4 cascade : {map.outer_cascade, map.inner_cascade}) {
            const vec2 corner = vec2(2, row++) * tile;
            if (cascade.w > 0)
                faces.push_back({view(vec2(cascade) - 1 / cascade.z, vec2(cascade) + 1 / cascade.z), corner, tile});
        }
        return faces;
    }
    const bool cube = projection == ShadowProjection::cube;
    const vec2 edge = map.near / map.scale;
    const mat4 frustum = glm::frustumLH_NO(-edge.x, edge.x, -edge.y, edge.y, map.near, map.far);
    for (int face = 0; face < (cube ? 6 : 1); ++face) {
        const ivec2 corner{face % 3, face / 3};
        faces.push_back(
            {frustum * (cube ? face_space(corner) : mat4(1)) * from_stage(map), vec2(corner) * map.tile, map.tile});
    }
    return faces;
}

}  // namespace burnish
