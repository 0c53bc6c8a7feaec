#pragma once

#include <list>

#include "render/gpu/environment_maps.hpp"

namespace burnish {

// For post/background.glsl. It has no texture where the background is no sky.
struct SkyMap {
    const gl::Texture* texture = nullptr;
    uniforms::Sky block;
    bool projected = false;
};

// The panorama that the camera sees, resampled to suit the view, so that one bilinear lookup a pixel is both smooth
// and free of aliasing.
class SkyTexture {
public:
    SkyMap update(const Frame& frame, const EnvironmentLight& light, EnvironmentMaps& maps);

private:
    struct Entry {
        std::weak_ptr<const Environment> environment;
        std::tuple<float, bool, int> key;  // the baked level shown, whether it is the irradiance, and the width
        gl::Texture texture;
        float unit = 1;
    };

    const Entry& find_or_make(const Frame& frame, float level, EnvironmentMaps& maps);

    std::list<Entry> kept_;  // the latest first
};

}  // namespace burnish
