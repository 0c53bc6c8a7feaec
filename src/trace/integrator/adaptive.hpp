#pragma once

#include <functional>

#include "core/monitor.hpp"
#include "trace/integrator/film.hpp"

namespace burnish {

// The sum of some of the paths through a pixel, by their numbers.
using TracePixel = std::function<PathSample(ivec2 pixel, int first, int count)>;

// Fills a film block by block, each until it is clean enough to denoise. A block's paths depend on nothing outside it,
// so neither on the threads nor on how the picture is cut into regions.
class AdaptiveSampler {
public:
    static constexpr int block_side = 8;
    static constexpr int default_samples = 64;

    // The region's corner is a multiple of block_side. The larger `most_samples` is, the cleaner a block must be.
    AdaptiveSampler(Region region, int most_samples, float exposure);

    // Takes each block as far as `samples`, unless it is clean before. Says whether all are finished. `tolerance`
    // is how much noise the denoiser can take, beside the built-in one.
    bool refine(int samples, float tolerance, const TracePixel& trace, const Monitor& monitor);

    // So that the margin of one tile is not traced again for the next. Pieces are of whole blocks.
    FilmPiece piece_from(ivec2 corner) const;
    void adopt(const FilmPiece& piece);

    const Film& film() const { return film_; }
    float exposure() const { return exposure_; }

private:
    struct Block {
        int batches = 0;
        bool finished = false;
    };

    void add_batch(Region pixels, int batch, const TracePixel& trace);
    bool is_clean(Region pixels, int batches, float tolerance) const;

    Region region_;
    int batch_size_;
    int most_batches_;
    float exposure_;
    Film film_;
    Pixels<Moments<vec2>> shown_;  // of each pixel's brightness and alpha, as the eye would see them
    Pixels<Block> blocks_;
};

}  // namespace burnish
