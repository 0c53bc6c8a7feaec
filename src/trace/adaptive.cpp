#include "trace/adaptive.hpp"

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

// A block is clean when its standard error in lightness, for each surface that its paths have met, is under this. The
// denoiser hides far more than the eye would, and what it leaves falls only slowly with more work.
constexpr float clean_error_per_vertex = 0.001F;

// From 0 to 1, in about even steps to the eye.
float lightness(float exposed) {
    return std::sqrt(glm::max(exposed, 0.0F) / (1 + glm::max(exposed, 0.0F)));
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

bool AdaptiveSampler::refine(int samples, const TracePixel& trace, const Monitor& monitor) {
    const int limit = glm::clamp(samples / batch_size_, 1, most_batches_);
    std::atomic<std::size_t> done = 0;
    parallel_for(blocks_.texels.size(), [&](std::size_t i) {
        Block& block = blocks_.texels[i];
        const ivec2 corner = ivec2(i % blocks_.width, i / blocks_.width) * block_side;
        const Region pixels{corner, glm::min(region_.size - corner, block_side)};
        while (!block.finished && block.batches < limit) {
            if (monitor.stop.stop_requested()) throw Cancelled();
            add_batch(pixels, block.batches++, trace);
            block.finished = block.batches == most_batches_ || is_clean(pixels, block.batches);
        }
        if (++done % blocks_.width == 0) monitor.progress("Tracing", float(done) / float(blocks_.texels.size()));
    });
    return std::ranges::all_of(blocks_.texels, &Block::finished);
}

void AdaptiveSampler::add_batch(Region pixels, int batch, const TracePixel& trace) {
    for (int y = pixels.corner.y; y < pixels.corner.y + pixels.size.y; ++y) {
        for (int x = pixels.corner.x; x < pixels.corner.x + pixels.size.x; ++x) {
            const ivec2 p = region_.corner + ivec2(x, y);
            PathSample mean;
            for (int i = 0; i < batch_size_; ++i) {
                mean.add(trace(p, batch * batch_size_ + i), 1 / float(batch_size_));
            }
            film_.at(x, y).add(mean);
            const vec4 total = mean.total();
            shown_.at(x, y).add({lightness(exposure_ * max_component(total)), total.a});
        }
    }
}

bool AdaptiveSampler::is_clean(Region pixels, int batches) const {
    float error = 0;
    float covered = 0;
    float vertices = 0;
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
            vertices += sum.vertices * float(batch_size_);
            ++covered;
        }
    }
    if (covered == 0) return true;  // only backdrop
    const float budget = float(most_batches_ * batch_size_) / default_samples;
    const float samples = float(batches * batch_size_);
    if (batches < 2 || samples < budget * (partly_covered ? least_outline_samples : least_samples)) return false;
    return error / covered * budget < clean_error_per_vertex * glm::max(vertices / covered, samples);
}

}  // namespace burnish
