#pragma once

#include "render/passes/post/bloom_pass.hpp"

namespace burnish {

// The end of a frame: resolve, backdrop, bloom, grading, tone map, the mean over frames, encoding, LUT and dither.
class CompositePass {
public:
    // A frame that stands alone goes straight to the picture.
    void draw(const Frame& frame, const Radiance& radiance, const gl::Texture* glow);

    // Adds a frame to the mean of those before it; sample 0 starts a new one.
    void accumulate(const Frame& frame, const Radiance& radiance, const gl::Texture* glow);
    void encode_mean(const Frame& frame);

    Image8 read_picture() const;
    Image read_mean() const;

private:
    void upload(const PostAssets& assets);
    void set_encoding(const Frame& frame, const gl::Program& program) const;
    void use_composite(const Frame& frame, const Radiance& radiance, const gl::Texture* glow, bool encode);

    PostAssets uploaded_;
    gl::Texture lut_;
    gl::Texture backplate_;
    gl::Texture mean_;
    gl::Texture picture_;
};

// Between images, whose first row is the top, and framebuffers, whose first row is the bottom.
template <class Texel>
Pixels<Texel> flip_rows(Pixels<Texel> image) {
    for (int y = 0; y < image.height / 2; ++y) {
        std::swap_ranges(&image.at(0, y), &image.at(0, y) + image.width, &image.at(0, image.height - 1 - y));
    }
    return image;
}

}  // namespace burnish
