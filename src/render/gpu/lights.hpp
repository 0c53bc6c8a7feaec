#pragma once

#include "core/monitor.hpp"
#include "ibl/lighting.hpp"
#include "render/frame.hpp"

namespace burnish {

constexpr int most_lights = 128;  // what the smallest uniform block of OpenGL 3.3 holds
constexpr int most_shadows = 16;

enum class ShadowProjection { none, parallel, perspective, cube };

// A light of the stage, or a key light of the environment.
struct FrameLight {
    Light light;
    int sharp_level = -1;  // the last prefiltered level that mirrors it
    ShadowProjection projection = ShadowProjection::none;
    int shadow = 0;
    bool soft = false;
    int channel = -1;  // of the occlusion pass's shadows
};

// The frame's lights, as surface/lights.glsl declares them.
class Lights {
public:
    void update(const Frame& frame, const Lighting& lighting, const Monitor& monitor);

    const std::vector<FrameLight>& all() const { return lights_; }
    std::vector<FrameLight> with_shadows() const;

    void define(gl::ProgramSpec& spec) const;
    void bind(const gl::Program& program) const { program.set("Lights", block_); }

private:
    std::vector<FrameLight> lights_;
    gl::Buffer block_;
    bool warned_ = false;
};

// As a GLSL constructor of Kind.
std::string light_kind(const FrameLight& light);

}  // namespace burnish
