#pragma once

#include <array>

#include "render/passes/transparency/solid_glass_pass.hpp"

namespace burnish {

// The surfaces that others show through, over the opaque ones. Solid glass comes first. Depth peeling cuts the rest
// into slices that hold one surface at each pixel, which are drawn from the back, so that glass shows all behind it.
// Peeling takes one sample a pixel, but the slices are drawn with all of them, which keeps outlines smooth.
class TransparentPass {
public:
    // The last slice holds all that is left, in the order of its objects.
    static constexpr int most_slices = 8;

    // Without `rays`, solid glass is sliced like the rest.
    void draw(const SurfaceShader& shader, const SurfaceBuffers& opaque, const Backdrop& backdrop, const RayMaps* rays);

private:
    struct Slice {
        gl::Texture depth;  // of its nearest surface
        gl::Texture start;  // the depth at which it takes over from the one before
    };

    bool peel(const SurfaceShader& shader, const SurfaceBuffers& opaque, int index);
    void draw_slice(const SurfaceShader& shader, const SurfaceBuffers& opaque, const Backdrop& backdrop, int index,
                    int count);

    std::array<Slice, most_slices> slices_;
    gl::Texture nearest_;  // one texel each, before and behind every depth
    gl::Texture farthest_;
    GlassMaps glass_;
    SolidGlassPass solids_;
    std::function<bool(const Instance&, const Material&)> is_sliced_;
};

}  // namespace burnish
