#include "trace/integrator/adaptive.hpp"

#include <algorithm>
#include <atomic>

#include "core/parallel.hpp"

namespace burnish {
namespace {

constexpr int largest_batch = 4;

// With the default cap. Two batches are the fewest that show any noise, and an outline, which is never blurred, needs
// as many coverages as multisampling gives.
constexpr float least_samples = 8;
constexpr float least_outline_samples = 16;

// A block is clean when its standard error in lightness, for each path that it has taken, is under this; or somewhat
// over, where paths are long. The denoiser hides far more than the eye would, and what it leaves falls only slowly with
// more work.
constexpr float clean_error_per_path = 0.0011F;

// From 0 to 1, in about even steps to the eye.
float lightness(float exposed) {
    return std::sqrt(glm::max(exposed, 0.0F) / (1 + glm::max(exposed, 0.0F)));
}

// How much of its noise outlasts the denoiser, beside a reflection's. Light that is scattered broadly varies slowly, so
// it can be averaged further.
float lasting_share(const PathSample& sum) {
    constexpr float of_broad_light = 0.4F;
    const float broad = luminance(sum.signals[PathSample::broad].light);
    const float narrow = luminance(sum.signals[PathSample::narrow].light);
    return broad > 0 ? (of_broad_light * broad + narrow) / (broad + narrow) : 1;
}

}  // namespace

AdaptiveSampler::AdaptiveSampler(Region region, int most_samples, float exposure)
    : region_(region),
      batch_size_(glm::clamp(most_samples / 2, 1, largest_batch)),
      most_batches_(most_samples / batch_size_),
      exposure_(exposure),
      film_(region.size, {}),
      shown_(region.size, {}),
      blocks_((region.size + block_side - 1) / block_side, {}) {}

bool AdaptiveSampler::refine(int samples, float tolerance, const TracePixel& trace, const Monitor& monitor) {
    const int limit = glm::clamp(samples / batch_size_, 1, most_batches_);
    std::atomic<std::size_t> done = 0;
    const auto report = [&] { monitor.progress("Tracing", float(done) / float(blocks_.texels.size())); };
    parallel_for(blocks_.texels.size(), [&](std::size_t i) {
        Block& block = blocks_.texels[i];
        const ivec2 corner = ivec2(i % blocks_.width, i / blocks_.width) * block_side;
        const Region pixels{corner, glm::min(region_.size - corner, block_side)};
        while (!block.finished && block.batches < limit) {
            // A caller may cancel from its progress handler, and one block can take minutes.
            if (block.batches % 8 == 7 || monitor.stop.stop_requested()) report();
            add_batch(pixels, block.batches++, trace);
            block.finished = block.batches == most_batches_ || is_clean(pixels, block.batches, tolerance);
        }
        if (++done % 16 == 0) report();
    });
    return std::ranges::all_of(blocks_.texels, &Block::finished);
}

FilmPiece AdaptiveSampler::piece_from(ivec2 corner) const {
    const ivec2 start = glm::max(corner - region_.corner, 0);
    FilmPiece piece{region_.corner + start, Film(region_.size - start, {})};
    for (int y = 0; y < piece.film.height; ++y)
        std::copy_n(&film_.at(start.x, start.y + y), piece.film.width, &piece.film.at(0, y));
    return piece;
}

void AdaptiveSampler::adopt(const FilmPiece& piece) {
    const ivec2 offset = piece.corner - region_.corner;
    const ivec2 low = glm::max(offset, 0);
    const ivec2 high = glm::min(offset + piece.film.size(), region_.size);
    for (int y = low.y; y < high.y; ++y) {
        for (int x = low.x; x < high.x; ++x) {
            film_.at(x, y) = piece.film.at(x - offset.x, y - offset.y);
            blocks_.at(x / block_side, y / block_side).finished = true;
        }
    }
}

void AdaptiveSampler::add_batch(Region pixels, int batch, const TracePixel& trace) {
    for (int y = pixels.corner.y; y < pixels.corner.y + pixels.size.y; ++y) {
        for (int x = pixels.corner.x; x < pixels.corner.x + pixels.size.x; ++x) {
            const ivec2 p = region_.corner + ivec2(x, y);
            PathSample mean;
            mean.add(trace(p, batch * batch_size_, batch_size_), 1 / float(batch_size_));
            film_.at(x, y).add(mean);
            const vec4 total = mean.total();
            shown_.at(x, y).add({lightness(exposure_ * max_component(total)), total.a});
        }
    }
}

bool AdaptiveSampler::is_clean(Region pixels, int batches, float tolerance) const {
    PathSample all;
    float error = 0;
    float covered = 0;
    bool partly_covered = false;
    for (int y = pixels.corner.y; y < pixels.corner.y + pixels.size.y; ++y) {
        for (int x = pixels.corner.x; x < pixels.corner.x + pixels.size.x; ++x) {
            const PathSample& sum = film_.at(x, y).sum;
            if (sum.surfaces.a == 0 && sum.signals[PathSample::shadow].albedo.x == 0 &&
                sum.signals[PathSample::narrow].albedo.x == 0)
                continue;
            const vec2 variance = shown_.at(x, y).variance_of_mean(batches);
            error += std::sqrt(variance.x + (sum.surfaces.a > 0 ? 0 : variance.y));
            partly_covered |= sum.surfaces.a > 0 && sum.surfaces.a < 0.999F * float(batches);
            all.add(sum, 1 / float(batches));
            ++covered;
        }
    }
    if (covered == 0) return true;  // only backdrop
    const float budget = float(most_batches_ * batch_size_) / default_samples;
    const float samples = float(batches * batch_size_);
    if (batches < 2 || samples < budget * (partly_covered ? least_outline_samples : least_samples)) return false;
    const float path_cost = 1 + all.vertices / covered;
    return error / covered * lasting_share(all) * budget <
           tolerance * clean_error_per_path * samples * std::sqrt(path_cost);
}

}  // namespace burnish
