#include "trace/path_tracer.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <optional>
#include <utility>

#include "core/parallel.hpp"
#include "image/resample.hpp"
#include "scene/staging/ground_shadow.hpp"
#include "trace/denoise/denoise.hpp"
#include "trace/integrator/adaptive.hpp"
#include "trace/integrator/background.hpp"
#include "trace/integrator/path.hpp"
#include "trace/integrator/survey.hpp"
#include "trace/post/post_processor.hpp"

namespace burnish {
namespace {

constexpr int reference_samples = 64;
constexpr float oidn_tolerance = 2;
// A film this wide takes about 200 MB. Smaller tiles would trace more of their margins twice.
constexpr int largest_tile = 768;
constexpr int largest_band = 4096 * largest_tile;  // in pixels

// What one tile has traced of the next, and of the one below.
class SharedMargins {
public:
    SharedMargins(int margin, ivec2 size) : margin_(margin), size_(size) {}

    void give(AdaptiveSampler& tile, int column) {
        tile.adopt(std::exchange(right_, {}));
        tile.adopt(std::exchange(below_[column], {}));
    }

    // `end` is the tile's, without its margin.
    void keep(const AdaptiveSampler& tile, int column, ivec2 end) {
        constexpr int widest_kept = 4096;  // such rows take 70 MB
        if (end.x < size_.x) right_ = tile.piece_from({end.x - margin_, 0});
        if (end.y < size_.y && end.x <= widest_kept) below_[column] = tile.piece_from({0, end.y - margin_});
    }

private:
    int margin_;
    ivec2 size_;
    FilmPiece right_{};
    std::map<int, FilmPiece> below_;
};

}  // namespace

struct PathTracer::State {
    std::shared_ptr<GeometryCache> geometries;
    std::shared_ptr<const Geometry> geometry;
    Shot shot;  // keeps alive what the next three refer to
    std::optional<Emitters> emitters;
    std::optional<Lamps> lamps;
    std::optional<Sky> sky;
    std::optional<LightSurvey> survey;
    Image blurred_sky;

    std::optional<Denoiser> denoiser;  // the choice that the next was started for
    std::unique_ptr<Oidn> oidn;

    Region region;
    int samples = 0;
    std::atomic<std::size_t> dropped_samples = 0;
    std::unique_ptr<AdaptiveSampler> adaptive;
    Image sums;  // in reference quality
    Pixels<float> unlit_sums;
    std::vector<int> row_samples;  // a cancelled pass leaves some rows ahead of the others

    CameraRays camera() const { return {find_viewpoint(*shot.stage, shot.settings), shot.size()}; }

    World prepare_world(const Monitor& monitor) {
        if (!shot.stage || !shot.environment) fail("the path tracer has no shot to refine");
        const Image& panorama = shot.environment->radiance;
        const BackgroundSettings& background = shot.settings.background;
        parallel_for(2, [&](std::size_t job) {
            if (job == 0 && !geometry) {
                emitters.emplace(*shot.stage);
                lamps.emplace(shot.stage->lights, glm::length(shot.stage->whole.center()) + shot.stage->whole.radius());
                geometry = geometries->get(shot.stage);
            }
            if (job == 1 && !sky) sky.emplace(panorama);
        });
        sky->orient(shot.settings.lighting);
        if (background.kind == Background::blurred && blurred_sky.empty())
            blurred_sky = blur_panorama(panorama, background.blur);
        World world{*shot.stage, *shot.environment, shot.settings, *geometry,
                    *sky,        *emitters,         *lamps,        blurred_sky.empty() ? nullptr : &blurred_sky};
        if (!survey) {
            const bool caches_light = is_denoised(shot.settings) && !world.is_unbiased();
            survey = survey_light(world, camera(), traced_samples(shot.settings), caches_light, monitor);
        }
        if (survey->sky_guide) world.sky_guide = &*survey->sky_guide;
        if (survey->light_cache) world.light_cache = &*survey->light_cache;
        return world;
    }

    // An opaque subject in the open has little noise, and in a small picture its textures are as fine as the pixels.
    // The network would blur them more than the built-in filter does.
    bool suits_builtin_filter() const {
        constexpr float most_enclosure = 1.0F / 3;
        constexpr double most_pixels = 1e6;
        if (double(shot.size().x) * shot.size().y > most_pixels) return false;
        const auto is_glass = [&](const Instance& instance) {
            return has_volume(shot.stage->materials[instance.material]);
        };
        return survey->enclosure < most_enclosure && std::ranges::none_of(shot.stage->instances, is_glass);
    }

    // Null for the built-in filter, or for none.
    Oidn* find_oidn(const Monitor& monitor) {
        const Settings& settings = shot.settings;
        if (!is_denoised(settings)) return nullptr;
        prepare_world(monitor);
        if (settings.picture.denoiser == Denoiser::automatic && suits_builtin_filter()) return nullptr;
        if (denoiser != settings.picture.denoiser || (oidn && !oidn->is_sound())) {
            denoiser.reset();
            oidn = Oidn::start(settings.picture.denoiser, monitor);
            denoiser = settings.picture.denoiser;
        }
        return oidn.get();
    }

    void free_film() {
        adaptive.reset();
        sums = {};
        unlit_sums = {};
        row_samples.clear();
    }

    void refine_row(const TracePixel& trace, int y, int target, const std::function<void()>& report) {
        constexpr unsigned paths_between_reports = 2048;  // a caller may cancel from its progress handler
        unsigned paths = 0;
        std::vector<vec4> row(&sums.at(0, y), &sums.at(0, y) + sums.width);
        std::vector<float> unlit(sums.width);
        for (int x = 0; x < sums.width; ++x) {
            for (int index = row_samples[y]; index < target; ++index) {
                if (++paths % paths_between_reports == 0) report();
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

    vec4 finish_pixel(vec4 mean, int x, int y) const {
        // Noise can carry the ground's shadow past 1.
        const float mark = shot.settings.picture.marks_unlit && mean.a > 0.999F ? unlit_share(x, y) : 0;
        return {glm::max(vec3(mean), 0.0F), saturate(mean.a) + mark};
    }

    Pixels<GuidedPixel> guided_pixels() const {
        Pixels<GuidedPixel> pixels = guide_pixels(adaptive->film(), adaptive->exposure());
        for (int y = 0; y < pixels.height; ++y) {
            for (int x = 0; x < pixels.width; ++x) pixels.at(x, y).rest = finish_pixel(pixels.at(x, y).rest, x, y);
        }
        return pixels;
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
    if (shot != state.shot) state.survey.reset();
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
    World world = state.prepare_world(monitor);
    world.has_oidn = state.find_oidn(monitor) != nullptr;
    const CameraRays camera = state.camera();
    const EdgeFade fade = find_edge_fade(world.stage, world.settings);
    const float magnification = backdrop_texel_angle(world) / glm::max(camera.pixel_angle(), 1e-20F);
    // One look at the middle of a pixel then serves all its paths.
    const bool is_backdrop_even = magnification > 2 && camera.viewpoint.lens_radius == 0 &&
                                  !world.settings.background.projected && !world.settings.background.is_matte;
    const auto add_paths = [&](ivec2 pixel, int first, int paths, PathSample& sum) {
        std::optional<vec4> backdrop;
        Behind behind{.is_magnified = magnification > 2 || world.settings.background.projected};
        if (is_backdrop_even) {
            behind.backdrop = &backdrop.emplace(
                trace_backdrop(world, camera.pinhole((vec2(pixel) + 0.5F) / camera.size).direction, {0, 0}, true));
        }
        for (int index = first; index < first + paths; ++index) {
            Sampler sampler(hash_pair(pixel.x, pixel.y), index);
            const vec2 uv = (vec2(pixel) + sampler.next_pair()) / camera.size;
            const Ray ray = camera.through(uv, sampler);
            behind.shadow_opacity = world.settings.ground.opacity * edge_fade(uv, fade.start, fade.end);
            trace_path(world, ray, sampler, behind, sum);
        }
    };
    const TracePixel trace = [&](ivec2 pixel, int first, int paths) {
        PathSample sum;
        add_paths(pixel, first, paths, sum);
        if (sum.is_finite()) return sum;
        // Rare, so the paths at fault are sought only now.
        sum = {};
        for (int index = first; index < first + paths; ++index) {
            PathSample alone;
            add_paths(pixel, index, 1, alone);
            if (alone.is_finite()) {
                sum.add(alone, 1);
            } else {
                ++state.dropped_samples;
            }
        }
        return sum;
    };

    int target = state.samples + count;
    if (state.adaptive && state.adaptive->refine(target, world.has_oidn ? oidn_tolerance : 1, trace, monitor))
        target = glm::max(target, traced_samples(world.settings));
    std::atomic<int> rows_done = 0;
    const auto report = [&] { monitor.progress("Tracing", float(rows_done) / float(state.sums.height)); };
    parallel_for(state.row_samples.size(), [&](std::size_t y) {
        state.refine_row(trace, int(y), target, report);
        ++rows_done;
        report();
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
    State& state = *state_;
    if (Oidn* oidn = state.adaptive ? state.find_oidn(monitor) : nullptr) {
        const Pixels<GuidedPixel> pixels = state.guided_pixels();
        return oidn->denoise(pixels, Oidn::scale_for(pixels), monitor);
    }
    Image image = state.adaptive ? denoise(state.adaptive->film(), state.adaptive->exposure(), monitor) : state.sums;
    for (int y = 0; y < image.height; ++y) {
        const auto samples = float(state.adaptive ? 1 : glm::max(state.row_samples[y], 1));
        for (int x = 0; x < image.width; ++x) image.at(x, y) = state.finish_pixel(image.at(x, y) / samples, x, y);
    }
    return image;
}

void PathTracer::trace_in_bands(const Shot& shot, const std::function<void(Image)>& take, const Monitor& monitor) {
    constexpr int step = AdaptiveSampler::block_side;
    static_assert(denoise_reach % step == 0);
    const ivec2 size = shot.size();
    const ivec2 largest(largest_tile, std::clamp(largest_band / size.x, largest_tile / 3, largest_tile));
    const ivec2 tiles = (size + largest - 1) / largest;
    const ivec2 tile = (size + tiles * step - 1) / (tiles * step) * step;
    start(shot, {});
    std::optional<OidnBands> oidn;
    if (Oidn* found = state_->find_oidn(monitor)) oidn.emplace(*found, size);
    const bool is_filtered = oidn ? shot.settings.transport.ground : is_denoised(shot.settings);
    const int margin = is_filtered ? denoise_reach : 0;

    SharedMargins margins(margin, size);
    for (int row = 0; row < tiles.y; ++row) {
        Image band;
        const ivec2 band_size(size.x, std::min(tile.y, size.y - row * tile.y));
        Pixels<GuidedPixel> guided_band(oidn ? band_size : ivec2(0), {});
        for (int column = 0; column < tiles.x; ++column) {
            const ivec2 low = ivec2(column, row) * tile;
            const ivec2 high = glm::min(low + tile, size);
            const ivec2 corner = glm::max(low - margin, 0);
            Monitor part = monitor;
            part.on_progress = [&](std::string_view activity, float fraction) {
                monitor.progress(activity, (float(row * tiles.x + column) + fraction) / float(tiles.x * tiles.y));
            };
            start(shot, {corner, glm::min(high + margin, size) - corner});
            if (margin > 0) margins.give(*state_->adaptive, column);
            add_samples(traced_samples(shot.settings), part);
            if (margin > 0) margins.keep(*state_->adaptive, column, high);
            if (oidn) {
                const Pixels<GuidedPixel> tile_pixels = state_->guided_pixels();
                for (int y = low.y; y < high.y; ++y)
                    std::copy_n(&tile_pixels.at(low.x - corner.x, y - corner.y), high.x - low.x,
                                &guided_band.at(low.x, y - low.y));
            } else {
                place_block(band, band_size, {low.x, 0}, crop(image(part), low - corner, high - low));
            }
        }
        if (oidn) {
            state_->free_film();
            Monitor done = monitor;
            done.on_progress = [&](std::string_view activity, float) {
                monitor.progress(activity, float(row + 1) / float(tiles.y));
            };
            band = oidn->add(guided_band, done);
        }
        if (!band.empty()) take(std::move(band));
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
