#pragma once

#include "render/gpu/lights.hpp"

// What each light's shadow map covers, and where in its layer. surface/shadow_map.glsl reads the same layout.
namespace burnish {

// A layer is three half maps wide and two high: the faces of a cube, or one whole map and two cascades beside it.
inline ivec2 shadow_layer_size(int map_size) {
    return map_size / 2 * ivec2(3, 2);
}

uniforms::ShadowMap fit_shadow_map(const Frame& frame, const ShadowLight& light, ivec2 layer_size);

// One view that is drawn into a layer.
struct ShadowFace {
    mat4 stage_to_clip;
    vec2 corner;  // both as shares of the layer
    vec2 extent;

    ivec4 viewport(ivec2 layer_size) const {
        return {glm::round(corner * vec2(layer_size)), glm::round(extent * vec2(layer_size))};
    }
};

std::vector<ShadowFace> shadow_faces(const uniforms::ShadowMap& map);

}  // namespace burnish
