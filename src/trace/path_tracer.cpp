#include "trace/path_tracer.hpp"

#include <atomic>
#include <optional>

#include "core/parallel.hpp"
#include "image/resample.hpp"
#include "scene/staging/ground_shadow.hpp"
#include "trace/denoise/denoise.hpp"
#include "trace/integrator/adaptive.hpp"
#include "trace/integrator/background.hpp"
#include "trace/integrator/path.hpp"
#include "trace/post/post_processor.hpp"

namespace burnish {
namespace {

constexpr int reference_samples = 64;
// A film this wide takes about 200 MB. Smaller tiles would trace more of their margins twice.
constexpr int largest_tile = 768;

}  // namespace

struct PathTracer::State {
    std::shared_ptr<GeometryCache> geometries;
    std::shared_ptr<const Geometry> geometry;
    Shot shot;  // keeps alive what the next two refer to
    std::optional<Emitters> emitters;
    std::optional<Sky> sky;
    Image blurred_sky;

    Region region;
    int samples = 0;
    std::atomic<std::size_t> dropped_samples = 0;
    std::unique_ptr<AdaptiveSampler> adaptive;
    Image sums;  // in reference quality
    Pixels<float> unlit_sums;
    std::vector<int> row_samples;  // a cancelled pass leaves some rows ahead of the others

    World prepare_world() {
        if (!shot.stage || !shot.environment) fail("the path tracer has no shot to refine");
        const Image& panorama = shot.environment->radiance;
        const BackgroundSettings& background = shot.settings.background;
        parallel_for(2, [&](std::size_t job) {
            if (job == 0 && !geometry) {
                emitters.emplace(*shot.stage);
                geometry = geometries->get(shot.stage);
            }
            if (job == 1 && !sky) sky.emplace(panorama);
        });
        sky->orient(shot.settings.lighting);
        if (background.kind == Background::blurred && blurred_sky.empty())
            blurred_sky = blur_panorama(panorama, background.blur);
        return {*shot.stage,
                *shot.environment,
                shot.settings,
                *geometry,
                *sky,
                &*emitters,
                blurred_sky.empty() ? nullptr : &blurred_sky};
    }

    void free_film() {
        adaptive.reset();
        sums = {};
        unlit_sums = {};
        row_samples.clear();
    }

    void refine_row(const TracePixel& trace, int y, int target, const Monitor& monitor) {
        std::vector<vec4> row(&sums.at(0, y), &sums.at(0, y) + sums.width);
        std::vector<float> unlit(sums.width);
        for (int x = 0; x < sums.width; ++x) {
            if (monitor.stop.stop_requested()) throw Cancelled();
            for (int index = row_samples[y]; index < target; ++index) {
                const PathSample sample = trace(region.corner + ivec2(x, y), index, 1);
                row[x] += sample.total();
                unlit[x] += sample.unlit;
            }
        }
        std::copy(row.begin(), row.end(), &sums.at(0, y));
        for (int x = 0; x < sums.width; ++x) unlit_sums.at(x, y) += unlit[x];
        row_samples[y] = glm::max(row_samples[y], target);
    }

    float unlit_share(int x, int y) const {
        if (!adaptive) return unlit_sums.at(x, y) / float(glm::max(row_samples[y], 1));
        const FilmPixel& pixel = adaptive->film().at(x, y);
        return pixel.sum.unlit / float(glm::max(pixel.batches, 1));
    }
};

PathTracer::PathTracer(std::shared_ptr<GeometryCache> geometries) : state_(std::make_unique<State>()) {
    state_->geometries = std::move(geometries);
}

PathTracer::~PathTracer() = default;

void PathTracer::start(const Shot& shot, Region region) {
    State& state = *state_;
    if (shot.stage != state.shot.stage) state.geometry.reset();
    if (shot.environment != state.shot.environment) state.sky.reset();
    if (!state.sky || shot.settings.background != state.shot.settings.background) state.blurred_sky = {};
    state.shot = shot;
    state.region = region;
    state.samples = 0;
    state.dropped_samples = 0;
    state.adaptive.reset();
    if (is_denoised(shot.settings))
        state.adaptive =
            std::make_unique<AdaptiveSampler>(region, traced_samples(shot.settings), shot.settings.post.gain());
    state.sums = state.adaptive ? Image() : Image(region.size);
    state.unlit_sums = Pixels<float>(state.sums.size(), 0);
    state.row_samples.assign(state.sums.height, 0);
}

void PathTracer::add_samples(int count, const Monitor& monitor) {
    State& state = *state_;
    const World world = state.prepare_world();
    const Viewpoint viewpoint = find_viewpoint(world.stage, world.settings);
    const EdgeFade fade = find_edge_fade(world.stage, world.settings);
    const auto add_path = [&, size = vec2(state.shot.size())](ivec2 pixel, int index, PathSample& sum) {
        Sampler sampler(hash_pair(pixel.x, pixel.y), index);
        const vec2 uv = (vec2(pixel) + sampler.next_pair()) / size;
        const Ray ray = viewpoint.lens_radius > 0
                            ? lens_ray(viewpoint, uv, size.x / size.y, lens_point(viewpoint, sampler.next_pair()))
                            : camera_ray(viewpoint, uv, size.x / size.y);
        trace_path(world, ray, sampler, world.settings.ground.opacity * edge_fade(uv, fade.start, fade.end), sum);
    };
    const TracePixel trace = [&](ivec2 pixel, int first, int paths) {
        PathSample sum;
        for (int index = first; index < first + paths; ++index) add_path(pixel, index, sum);
        if (sum.is_finite()) return sum;
        // Rare, so the paths at fault are sought only now.
        sum = {};
        for (int index = first; index < first + paths; ++index) {
            PathSample alone;
            add_path(pixel, index, alone);
            if (alone.is_finite()) {
                sum.add(alone, 1);
            } else {
                ++state.dropped_samples;
            }
        }
        return sum;
    };

    int target = state.samples + count;
    if (state.adaptive && state.adaptive->refine(target, trace, monitor))
        target = glm::max(target, traced_samples(world.settings));
    std::atomic<int> rows_done = 0;
    parallel_for(state.row_samples.size(), [&](std::size_t y) {
        state.refine_row(trace, int(y), target, monitor);
        monitor.progress("Tracing", float(++rows_done) / float(state.sums.height));
    });
    state.samples = target;
}

int PathTracer::samples() const {
    return state_->samples;
}

std::size_t PathTracer::dropped_samples() const {
    return state_->dropped_samples;
}

Image PathTracer::image(const Monitor& monitor) const {
    const State& state = *state_;
    Image image = state.adaptive ? denoise(state.adaptive->film(), state.adaptive->exposure(), monitor) : state.sums;
    for (int y = 0; y < image.height; ++y) {
        const auto samples = float(state.adaptive ? 1 : glm::max(state.row_samples[y], 1));
        for (int x = 0; x < image.width; ++x) {
            // Noise can carry the ground's shadow past 1.
            const vec4 mean = image.at(x, y) / samples;
            image.at(x, y) = {glm::max(vec3(mean), 0.0F), saturate(mean.a)};
            if (state.shot.settings.picture.marks_unlit && mean.a > 0.999F) image.at(x, y).a += state.unlit_share(x, y);
        }
    }
    return image;
}

void PathTracer::trace_in_bands(const Shot& shot, const std::function<void(Image)>& take, const Monitor& monitor) {
    constexpr int step = AdaptiveSampler::block_side;
    static_assert(denoise_reach % step == 0);
    const ivec2 size = shot.size();
    const ivec2 tiles = (size + largest_tile - 1) / largest_tile;
    const ivec2 tile = (size + tiles * step - 1) / (tiles * step) * step;
    const int margin = is_denoised(shot.settings) ? denoise_reach : 0;

    for (int row = 0; row < tiles.y; ++row) {
        Image band;
        for (int column = 0; column < tiles.x; ++column) {
            const ivec2 low = ivec2(column, row) * tile;
            const ivec2 high = glm::min(low + tile, size);
            const ivec2 corner = glm::max(low - margin, 0);
            Monitor part = monitor;
            part.on_progress = [&](std::string_view activity, float fraction) {
                monitor.progress(activity, (float(row * tiles.x + column) + fraction) / float(tiles.x * tiles.y));
            };
            start(shot, {corner, glm::min(high + margin, size) - corner});
            add_samples(traced_samples(shot.settings), part);
            place_block(band, {size.x, high.y - low.y}, {low.x, 0}, crop(image(part), low - corner, high - low));
        }
        take(std::move(band));
    }
    state_->free_film();
}

Image8 PathTracer::trace_picture(const Shot& shot, const Monitor& monitor) {
    PostProcessor post(shot.size(), shot.settings, shot.assets);
    trace_in_bands(
        with_matte(shot), [&](const Image& band) { post.add(band); }, monitor);
    return post.take();
}

Image PathTracer::trace(const Shot& shot, const Monitor& monitor) {
    Image whole;
    int y = 0;
    trace_in_bands(
        shot,
        [&](Image band) {
            const int top = std::exchange(y, y + band.height);
            place_block(whole, shot.size(), {0, top}, std::move(band));
        },
        monitor);
    return whole;
}

int traced_samples(const Settings& settings) {
    if (settings.picture.samples > 0) return settings.picture.samples;
    return is_denoised(settings) ? AdaptiveSampler::default_samples : reference_samples;
}

}  // namespace burnish
