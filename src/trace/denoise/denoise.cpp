#include "trace/denoise/denoise.hpp"

#include <algorithm>
#include <span>

#include "core/parallel.hpp"
#include "trace/denoise/regression.hpp"

namespace burnish {
namespace {

constexpr RegressionWindow fine_window{.radius = 5, .step = 1, .tolerance = 0.8F};
constexpr RegressionWindow wide_window{.radius = 12, .step = 3, .tolerance = 1};
constexpr int variance_radius = 2;  // a pixel's own few batches say little of its variance
constexpr int removed_radius = 3;
constexpr int firefly_radius = 5;
constexpr float variance_left = 0.05F;  // by the fine window, which holds about 20 pixels' worth of weight
// As a share of the light's root. More is a highlight, which the wide window's sparse taps would spread as a lattice.
constexpr float strongest_blotch = 0.15F;
constexpr float least_depth_slope = 0.002F;  // of the depth: about a pixel's width
static_assert(variance_radius + removed_radius + fine_window.radius + wide_window.radius + 2 * patch_radius <=
              denoise_reach);
static_assert(1 + 2 * firefly_radius <= denoise_reach);
static_assert(wide_window.radius + patch_radius <= Plane::margin);

template <class Visit>
void for_each_row(ivec2 size, const Visit& visit) {
    parallel_for(std::size_t(size.y), [&](std::size_t y) { visit(int(y)); });
}

template <class Visit>
void for_each_pixel(ivec2 size, const Visit& visit) {
    for_each_row(size, [&](int y) {
        for (int x = 0; x < size.x; ++x) visit(x, y);
    });
}

// The sum over the pixels within `radius`, each counted by its confidence: along rows, then along columns.
Plane box_sum(const Plane& values, const Plane& confidence, ivec2 size, int radius) {
    Plane across(size);
    Plane sum(size);
    for_each_row(size, [&](int y) {
        for (int dx = -radius; dx <= radius; ++dx) {
#pragma omp simd
            for (int x = 0; x < size.x; ++x) across.at(x, y) += confidence.at(x + dx, y) * values.at(x + dx, y);
        }
    });
    for_each_row(size, [&](int y) {
        for (int dy = -radius; dy <= radius; ++dy) {
#pragma omp simd
            for (int x = 0; x < size.x; ++x) sum.at(x, y) += across.at(x, y + dy);
        }
    });
    return sum;
}

// The mean over the same pixels.
Planes blur(Planes values, const Guides& guides, ivec2 size, int radius) {
    const Plane& confidence = guides.confidence;
    const Plane total = box_sum(Plane(size, 1), confidence, size, radius);
    for (Plane& channel : std::span(values.channels).first(guides.is_ground ? 1 : 3))
        channel = box_sum(channel, confidence, size, radius);
    for_each_pixel(size, [&](int x, int y) {
        values.set(x, y, confidence.at(x, y) > 0 ? values.get(x, y) / total.at(x, y) : vec3(0));
    });
    return values;
}

// Takes from the light what lifts a pixel far above all its neighbours, unless its batches agree on it, and gives that
// back spread out. A regression would leave such a firefly as a speck.
Planes take_fireflies(Planes& light, const Guides& guides, ivec2 size) {
    constexpr float most_over_neighbours = 2;
    Planes excess(size);
    for_each_pixel(size, [&](int x, int y) {
        const vec3 own = light.get(x, y);
        float limit = square(max_component(guides.pilot.get(x, y) - glm::sqrt(guides.variance.get(x, y))));
        if (max_component(own) <= limit) return;
        float brightest = 0;
        for (int i = 0; i < 9; ++i) {
            if (i != 4) brightest = glm::max(brightest, max_component(light.get(x + i % 3 - 1, y + i / 3 - 1)));
        }
        limit = glm::max(limit, most_over_neighbours * brightest);
        if (brightest > 0 && max_component(own) > limit) excess.set(x, y, own * (1 - limit / max_component(own)));
    });
    for_each_pixel(size, [&](int x, int y) { light.set(x, y, light.get(x, y) - excess.get(x, y)); });
    return blur(blur(std::move(excess), guides, size, firefly_radius), guides, size, firefly_radius);
}

// On each axis the gentler side, as the other may be an edge.
float depth_slope(const Plane& depth, int x, int y) {
    const float own = depth.at(x, y);
    const auto gentler = [&](int dx, int dy) {
        return std::min(std::abs(depth.at(x + dx, y + dy) - own), std::abs(depth.at(x - dx, y - dy) - own));
    };
    return gentler(1, 0) + gentler(0, 1) + least_depth_slope * own;
}

// The share of a pixel's light that is filtered. The rest of a glint stays where it is, or it would spread to a white
// disc.
float filtered_share(const FilmPixel& pixel, std::size_t part, float exposure) {
    constexpr float brightest_filtered = 8;  // exposed; a few times what a tone map shows as white
    const float light = exposure * max_component(pixel.sum.signals[part].light) / float(glm::max(pixel.batches, 1));
    if (light <= brightest_filtered || part == PathSample::shadow) return 1;
    // A rough surface has no glint so small that only one batch finds it: that is a firefly.
    const Moments<vec3>& roots = pixel.roots[part];
    const bool is_lone =
        max_component(roots.squares) > (0.5F + 0.5F / float(pixel.batches)) * square(max_component(roots.sum));
    return part != PathSample::narrow && is_lone ? 1 : brightest_filtered / light;
}

Planes denoise_part(const Film& film, std::size_t part, float exposure) {
    const auto shows = [&](const FilmPixel& pixel) { return pixel.sum.signals[part].albedo != vec3(0); };
    if (std::ranges::none_of(film.texels, shows)) return {};
    const ivec2 size = film.size();
    Planes light(size);
    Guides guides{Plane(size), Planes(size), Plane(size), Plane(size), Plane(size), Planes(size), Planes(size)};
    guides.is_ground = part == PathSample::shadow;
    for_each_pixel(size, [&](int x, int y) {
        const FilmPixel& pixel = film.at(x, y);
        const Signal& signal = pixel.sum.signals[part];
        const float albedo = max_component(signal.albedo);
        if (albedo == 0) return;
        const vec3 divisor = demodulator(pixel.sum, part);
        light.set(x, y, filtered_share(pixel, part, exposure) * signal.light / divisor);
        const float coverage = part == PathSample::shadow ? albedo : glm::max(pixel.sum.surfaces.a, albedo);
        guides.confidence.at(x, y) = albedo / max_component(divisor) * glm::min(coverage / float(pixel.batches), 1.0F);
        guides.normal.set(x, y, signal.normal / albedo);
        guides.albedo.at(x, y) = std::sqrt(luminance(signal.albedo) / coverage);
        guides.depth.at(x, y) = signal.depth / albedo;
        guides.pilot.set(x, y, pixel.roots[part].sum / float(pixel.batches));
        guides.variance.set(x, y, pixel.roots[part].variance_of_mean(pixel.batches));
    });
    const Planes fireflies = guides.is_ground ? Planes() : take_fireflies(light, guides, size);
    const Planes variance = blur(guides.variance, guides, size, variance_radius);
    for_each_pixel(size, [&](int x, int y) {
        guides.depth_slope.at(x, y) = depth_slope(guides.depth, x, y);
        // A noisy pixel keeps much of its own, and so is shared out among its neighbours.
        guides.variance.set(x, y, glm::max(variance.get(x, y), 0.5F * guides.variance.get(x, y)));
    });
    const Planes first = regress(light, guides, size, fine_window);

    // That leaves blotches about as wide as its window. They are faint, so a second pass may be strict and reach far.
    // Rare bright paths leave more than the roots' variance says, and show in what the first pass took away.
    for_each_pixel(size, [&](int x, int y) {
        const vec3 mean = first.get(x, y);
        guides.pilot.set(x, y, glm::sqrt(mean));
        guides.variance.set(x, y, square(light.get(x, y) - mean) / (4.0F * mean + 1e-6F));
    });
    const Planes removed = blur(guides.variance, guides, size, removed_radius);
    // They also leave the first pass fewer neighbours that are alike. A shadow has none.
    const float rarity = guides.is_ground ? 1 : 2;
    for_each_pixel(size, [&](int x, int y) {
        const vec3 left = glm::max(variance.get(x, y), rarity * removed.get(x, y)) * variance_left;
        guides.variance.set(x, y, glm::min(left, square(strongest_blotch) * first.get(x, y)));
    });
    Planes result = regress(first, guides, size, wide_window);
    if (guides.is_ground) return result;
    for_each_pixel(size, [&](int x, int y) { result.set(x, y, result.get(x, y) + fireflies.get(x, y)); });
    return result;
}

}  // namespace

Image denoise(const Film& film, float exposure, const Monitor& monitor) {
    std::array<Planes, PathSample::part_count> filtered;
    for (std::size_t part = 0; part < filtered.size(); ++part) {
        monitor.progress("Denoising", 1);
        filtered[part] = denoise_part(film, part, exposure);
    }
    Image image(film.size());
    for_each_pixel(film.size(), [&](int x, int y) {
        const PathSample mean = film.at(x, y).mean();
        const auto light = [&](std::size_t part) {
            const Signal& signal = mean.signals[part];
            if (signal.albedo == vec3(0)) return signal.light;
            const vec3 glint = (1 - filtered_share(film.at(x, y), part, exposure)) * signal.light;
            return glint + filtered[part].get(x, y) * demodulator(mean, part);
        };
        image.at(x, y) = mean.combine(light(PathSample::broad) + light(PathSample::narrow) + light(PathSample::haze),
                                      light(PathSample::shadow).x);
    });
    return image;
}

Pixels<GuidedPixel> guide_pixels(const Film& film, float exposure) {
    const Planes shadow = denoise_part(film, PathSample::shadow, exposure);
    Pixels<GuidedPixel> pixels(film.size(), {});
    for_each_pixel(film.size(), [&](int x, int y) {
        const PathSample mean = film.at(x, y).mean();
        const auto& [broad, narrow, ground, haze] = mean.signals;
        const float unshadowed = ground.albedo.x > 0 ? shadow.get(x, y).x * demodulator(mean, PathSample::shadow).x : 0;
        const vec3 light = glm::max(mean.light(), 0.0F);
        // A mirror or glass has albedo of its own, and again that of what it shows.
        const vec3 albedo = broad.albedo + 0.5F * narrow.albedo + haze.albedo;
        const float weight = max_component(broad.albedo) + max_component(narrow.albedo);
        const bool is_noisy = albedo != vec3(0);
        pixels.at(x, y) = {.light = is_noisy ? light : vec3(0),
                           .albedo = saturate(albedo),
                           .normal = weight > 0 ? (broad.normal + narrow.normal) * (mean.surfaces.a / weight) : vec3(0),
                           .rest = mean.combine(is_noisy ? vec3(0) : light, unshadowed)};
    });
    return pixels;
}

}  // namespace burnish
