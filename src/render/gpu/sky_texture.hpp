#pragma once

#include <list>

#include "render/gpu/environment_maps.hpp"

namespace burnish {

// The panorama that the camera sees, resampled to suit the view, so that one bilinear lookup a pixel is both smooth
// and free of aliasing.
class SkyTexture {
public:
    void update(const Frame& frame, EnvironmentMaps& maps);

    // After update().
    const gl::Texture& texture() const { return kept_.front().texture; }
    float unit() const { return kept_.front().unit; }  // the radiance of a texel of 1

private:
    struct Entry {
        std::weak_ptr<const Environment> environment;
        std::tuple<float, bool, int> key;  // the baked level shown, whether it is the irradiance, and the width
        gl::Texture texture;
        float unit = 1;
    };

    std::list<Entry> kept_;  // the latest first
};

}  // namespace burnish
