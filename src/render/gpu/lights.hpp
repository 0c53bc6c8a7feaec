#pragma once

#include <array>
#include <optional>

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
    uniforms::LightSummary summary;
    std::vector<Light> all;
    int general = 0;                         // how many of them are not plain
    std::vector<ShadowLight> casters;        // the key lights first
    std::optional<uniforms::FewLights> few;  // the same lights, if they are so few and so plain
    std::string warning;                     // if there are more than can be drawn
};

LightList gather_lights(const Frame& frame, const Lighting& environment);

}  // namespace burnish
