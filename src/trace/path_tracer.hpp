#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "core/monitor.hpp"
#include "scene/shot.hpp"
#include "trace/geometry/geometry_cache.hpp"
#include "trace/integrator/film.hpp"

namespace burnish {

// Refines one shot progressively on all cores: in reference quality evenly and unfiltered, and in high quality
// adaptively and denoised. The result depends only on the shot and the number of samples.
class PathTracer {
public:
    PathTracer() : PathTracer(std::make_shared<GeometryCache>()) {}
    explicit PathTracer(std::shared_ptr<GeometryCache> geometries);
    ~PathTracer();

    // Starts afresh. What was built for the same stage or environment is kept.
    void start(const Shot& shot) { start(shot, {ivec2(0), shot.size()}); }
    void start(const Shot& shot, Region region);

    // In high quality, samples() leaps to traced_samples() once the picture is clean.
    void add_samples(int count, const Monitor& monitor = {});
    int samples() const;
    Image image(const Monitor& monitor = {}) const;

    // How many paths since start() came back as NaN or infinite, and so were counted as black.
    std::size_t dropped_samples() const;

    // The whole picture, linear or post-processed. It is traced tile by tile, so that the memory is bounded.
    Image trace(const Shot& shot, const Monitor& monitor = {});
    Image8 trace_picture(const Shot& shot, const Monitor& monitor = {});

private:
    void trace_in_bands(const Shot& shot, const std::function<void(Image band)>& take, const Monitor& monitor);

    struct State;
    std::unique_ptr<State> state_;
};

inline bool is_denoised(const Settings& settings) {
    return settings.picture.quality == Quality::high;
}

// Settings::samples, or the default for the quality.
int traced_samples(const Settings& settings);

}  // namespace burnish
