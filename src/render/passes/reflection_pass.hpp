#pragma once

#include "render/passes/occlusion_pass.hpp"

namespace burnish {

// The largest flat, glossy objects: floors, walls and table tops. They are drawn after the rest, whose picture they
// reflect, so a frame needs nothing from the one before.
class Reflectors {
public:
    explicit Reflectors(const Frame& frame);

    // False too where there is nothing for them to show.
    explicit operator bool() const { return least_radius_ < infinity; }
    bool contains(const Instance& instance, const Material& material) const;

private:
    float least_radius_ = infinity;
};

// Screen-space reflections, with mip levels for rough surfaces.
class ReflectionPass {
public:
    // `lit` holds all the opaque surfaces but the reflectors.
    const gl::Texture& draw(const Frame& frame, const ScreenLight& screen, const gl::Texture& lit);

private:
    gl::Texture reflections_;
};

}  // namespace burnish
