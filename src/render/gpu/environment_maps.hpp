#pragma once

#include <list>

#include "ibl/lighting.hpp"
#include "render/frame.hpp"
#include "scene/materials/albedo_tables.hpp"

namespace burnish {

gl::Texture upload_table(const TableTexture& table, gl::Format format);

// An environment, ready to shade with.
struct GpuLighting {
    Lighting lighting;  // without its cubes
    float unit;         // the radiance of a texel of 1 in both, chosen so that no sun overflows half floats
    float upward;       // the luminance of the irradiance cube's top
    gl::Texture irradiance;
    gl::Texture prefiltered;
};

// The environment as a frame is shaded with it, for surface/environment.glsl.
struct EnvironmentLight {
    const GpuLighting& maps;
    const gl::Texture& brdf_table;
    const gl::Texture& sheen_table;
    uniforms::Environment block;

    void bind(const gl::Program& program) const;
};

// The baked maps of the last few environments, so that going back to one is instant.
class EnvironmentMaps {
public:
    // Picks, or bakes, those that the frame shades with.
    EnvironmentLight update(const Frame& frame);

    // Bakes the maps that update() will want, if they are not kept already.
    std::shared_ptr<const GpuLighting> prepare(const std::shared_ptr<const Environment>& environment,
                                               const LightingSettings& settings);

    // The frame's environment with all its light in the maps, for showing them.
    std::shared_ptr<const GpuLighting> whole(const Frame& frame);

private:
    struct Entry {
        std::weak_ptr<const Environment> environment;
        LightingOptions options;
        std::shared_ptr<const GpuLighting> lighting;
    };

    std::shared_ptr<const GpuLighting> get(const std::shared_ptr<const Environment>& environment,
                                           const LightingOptions& options);

    std::list<Entry> entries_;  // the latest first
    std::shared_ptr<const GpuLighting> current_;
    gl::Texture brdf_table_ = upload_table(shading_brdf_table, gl::Format::rgba16);
    gl::Texture sheen_table_ = upload_table(sheen_texture_table, gl::Format::rgba16f);
};

}  // namespace burnish
