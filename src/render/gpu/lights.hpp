#pragma once

#include <array>

#include "ibl/lighting.hpp"
#include "render/frame.hpp"

namespace burnish {

enum class ShadowProjection { none, parallel, perspective, cube };
inline constexpr std::array shadow_projection_names = {"none", "parallel", "perspective", "cube"};

// A light of the stage, or a key light of the environment.
struct FrameLight {
    Light light;
    int sharp_level = -1;  // the last prefiltered level that mirrors it
    ShadowProjection projection = ShadowProjection::none;
    int shadow = 0;
    bool soft = false;
    int channel = -1;  // of the occlusion pass's shadows
};

// The frame's lights, for surface/lights.glsl.
struct LightList {
    std::vector<FrameLight> all;
    uniforms::Lights block;
    std::string warning;  // if there are more than can be drawn

    std::vector<FrameLight> with_shadows() const;
    void define(gl::ProgramSpec& spec) const;
};

LightList gather_lights(const Frame& frame, const Lighting& environment);

// As a GLSL constructor of Kind.
std::string light_kind(const FrameLight& light);

}  // namespace burnish
