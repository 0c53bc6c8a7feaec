#pragma once

#include <cstddef>

// What passes between Burnish and burnish-denoise. The helper sends one byte when it is ready. Then, any number of
// times, it takes an OidnJob and three images (light, albedo and normal), and sends back the first.
namespace burnish {

struct OidnJob {
    std::size_t width;
    std::size_t height;
    float scale;  // takes the light to where 1 is about white

    // Of one image, which has three floats a pixel.
    std::size_t image_bytes() const { return width * height * 3 * sizeof(float); }
};

}  // namespace burnish
