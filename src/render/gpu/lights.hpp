#pragma once

#include <array>

#include "ibl/lighting.hpp"
#include "render/frame.hpp"

namespace burnish {

enum class ShadowProjection { parallel, perspective, cube };
inline constexpr std::array shadow_projection_names = {"parallel", "perspective", "cube"};

// A light that has a shadow map.
struct ShadowLight {
    Light light;
    ShadowProjection projection;
    float radius;  // as in surface/lights.glsl
    bool soft;
    int layer = 0;
};

// The stage's lights and the environment's key lights, as data for surface/lights.glsl.
struct LightList {
    uniforms::Lights block;
    std::vector<ShadowLight> casters;  // the key lights first
    // The frame has no shadows, no occlusion and only plain lights, and shows the final picture: see BARE.
    bool bare = false;
    std::string warning;  // if there are more than can be drawn
};

LightList gather_lights(const Frame& frame, const Lighting& environment);

}  // namespace burnish
