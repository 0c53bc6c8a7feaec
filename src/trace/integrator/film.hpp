#pragma once

#include <vector>

#include "image/image.hpp"
#include "trace/integrator/path_sample.hpp"

namespace burnish {

// A rectangle of the picture.
struct Region {
    ivec2 corner{0};
    ivec2 size{0};
};

// The sum and the sum of squares of some numbers.
template <class T>
struct Moments {
    T sum{0};
    T squares{0};

    void add(T value) {
        sum += value;
        squares += value * value;
    }

    // One number alone is taken to be as uncertain as it is large.
    T variance_of_mean(int count) const {
        return count > 1 ? glm::max(squares - sum * sum / float(count), 0.0F) / float(count * (count - 1)) : squares;
    }
};

// What the denoiser is given for one pixel. Paths come in small batches, whose spread measures the noise better than
// that of single paths, since they are stratified within.
struct FilmPixel {
    PathSample sum;  // of the batches' means
    // Of the square root of each part's light over its albedo. A root is nearer to normal, and a firefly sways it less
    // (Sakai et al. 2024).
    std::array<Moments<vec3>, PathSample::part_count> roots;
    int batches = 0;

    void add(const PathSample& batch);

    PathSample mean() const {
        PathSample result;
        result.add(sum, 1 / float(glm::max(batches, 1)));
        return result;
    }
};

using Film = Pixels<FilmPixel>;

// Finished pixels, and where they are in the picture.
struct FilmPiece {
    ivec2 corner;
    Film film;
};

// Light is filtered without its surface's texture: divided by this. The floor keeps black texels from blowing noise up.
inline vec3 demodulator(const PathSample& sample, std::size_t part) {
    constexpr float albedo_floor = 0.01F;
    return sample.signals[part].albedo + albedo_floor * sample.surfaces.a + 1e-6F;
}

inline void FilmPixel::add(const PathSample& batch) {
    sum.add(batch, 1);
    for (std::size_t i = 0; i < roots.size(); ++i) {
        if (batch.signals[i].light == vec3(0)) continue;
        roots[i].add(glm::sqrt(glm::max(batch.signals[i].light, 0.0F) / demodulator(batch, i)));
    }
    ++batches;
}

}  // namespace burnish
