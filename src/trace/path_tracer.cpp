#include "trace/path_tracer.hpp"

#include <atomic>

#include "core/parallel.hpp"
#include "trace/background.hpp"
#include "trace/path.hpp"

namespace burnish {

struct PathTracer::State {
    Shot shot;  // keeps alive what the next three refer to
    std::optional<Geometry> geometry;
    std::optional<Emitters> emitters;
    std::optional<Sky> sky;
    Image blurred_sky;
    Image sums;
    std::vector<int> row_samples;  // a cancelled pass leaves some rows ahead of the others
    int samples = 0;
    std::atomic<std::size_t> dropped_samples = 0;

    void refine_row(const World& world, const Viewpoint& viewpoint, int y, int target, const Monitor& monitor) {
        std::vector<vec4> row(&sums.at(0, y), &sums.at(0, y) + sums.width);
        std::size_t dropped = 0;
        for (int x = 0; x < sums.width; ++x) {
            if (monitor.stop.stop_requested()) throw Cancelled();
            for (int index = row_samples[y]; index < target; ++index) {
                Sampler sampler(hash_pair(x, y), index);
                const vec2 uv = (vec2(x, y) + sampler.next_pair()) / vec2(sums.size());
                const vec4 value = trace_path(world, *emitters, camera_ray(viewpoint, uv, shot.aspect()), sampler);
                if (std::isfinite(value.r + value.g + value.b + value.a)) {
                    row[x] += value;
                } else {
                    ++dropped;
                }
            }
        }
        std::copy(row.begin(), row.end(), &sums.at(0, y));
        dropped_samples += dropped;
        row_samples[y] = glm::max(row_samples[y], target);
    }
};

PathTracer::PathTracer() : state_(std::make_unique<State>()) {}

PathTracer::~PathTracer() = default;

void PathTracer::start(const Shot& shot) {
    State& state = *state_;
    if (shot.stage != state.shot.stage) state.geometry.reset();
    if (shot.environment != state.shot.environment) state.sky.reset();
    if (!state.sky || shot.settings.background.blur != state.shot.settings.background.blur) state.blurred_sky = {};
    state.shot = shot;
    state.sums = Image(shot.size());
    state.row_samples.assign(state.sums.height, 0);
    state.samples = 0;
    state.dropped_samples = 0;
}

void PathTracer::add_samples(int count, const Monitor& monitor) {
    State& state = *state_;
    const Shot& shot = state.shot;
    if (!shot.stage || !shot.environment) fail("the path tracer has no shot to refine");
    if (!state.geometry) {
        state.emitters.emplace(*shot.stage);
        state.geometry.emplace(*shot.stage);
    }
    if (!state.sky) state.sky.emplace(shot.environment->radiance);
    state.sky->orient(shot.settings.lighting);

    World world{*shot.stage, *shot.environment, shot.settings, *state.geometry, *state.sky};
    if (shot.settings.background.kind == Background::blurred && state.blurred_sky.empty()) {
        state.blurred_sky = blur_panorama(shot.environment->radiance, shot.settings.background.blur);
    }
    if (!state.blurred_sky.empty()) world.blurred_sky = &state.blurred_sky;
    const Viewpoint viewpoint = find_viewpoint(*shot.stage, shot.settings);
    std::atomic<int> rows_done = 0;
    parallel_for(state.row_samples.size(), [&](std::size_t y) {
        state.refine_row(world, viewpoint, int(y), state.samples + count, monitor);
        monitor.progress("Tracing", float(++rows_done) / float(state.sums.height));
    });
    state.samples += count;
}

int PathTracer::samples() const {
    return state_->samples;
}

std::size_t PathTracer::dropped_samples() const {
    return state_->dropped_samples;
}

Image PathTracer::image() const {
    Image image = state_->sums;
    for (int y = 0; y < image.height; ++y) {
        const auto samples = float(glm::max(state_->row_samples[y], 1));
        for (int x = 0; x < image.width; ++x) {
            // Noise can carry the ground's shadow past 1.
            const vec4 mean = image.at(x, y) / samples;
            image.at(x, y) = {glm::max(vec3(mean), 0.0F), saturate(mean.a)};
        }
    }
    return image;
}

int reference_samples(const Settings& settings) {
    return settings.picture.samples > 0 ? settings.picture.samples : 64;
}

Image trace_image(const Shot& shot, const Monitor& monitor) {
    PathTracer tracer;
    tracer.start(shot);
    tracer.add_samples(reference_samples(shot.settings), monitor);
    return tracer.image();
}

}  // namespace burnish
