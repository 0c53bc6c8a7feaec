#include "trace/integrator/survey.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "trace/integrator/path.hpp"

namespace burnish {
namespace {

// The sums of visit(sampler, found) over so many samples, in an order that the threads do not change.
template <class Found, class Visit>
std::vector<Found> collect(std::size_t count, const Monitor& monitor, const Visit& visit) {
    constexpr std::size_t chunk = 512;
    constexpr std::uint32_t seed = 0x5eed;
    std::vector<std::vector<Found>> chunks((count + chunk - 1) / chunk);
    parallel_for(chunks.size(), [&](std::size_t c) {
        monitor.progress("Finding the light", 0);
        for (std::size_t i = c * chunk; i < std::min(count, (c + 1) * chunk); ++i) {
            Sampler sampler(seed, std::uint32_t(i));
            visit(sampler, chunks[c]);
        }
    });
    std::vector<Found> all;
    for (std::vector<Found>& found : chunks) {
        all.insert(all.end(), found.begin(), found.end());
        found = std::vector<Found>();
    }
    return all;
}

// Follows a camera's ray for some diffuse bounces. A point's id is the bounce that met it.
std::vector<SurfacePoint> walk_surfaces(const World& world, const CameraRays& camera, std::size_t walks,
                                        std::uint32_t points, const Monitor& monitor) {
    return collect<SurfacePoint>(walks, monitor, [&](Sampler& sampler, std::vector<SurfacePoint>& found) {
        Ray ray = camera.through(sampler.next_pair(), sampler);
        for (std::uint32_t bounce = 0; bounce < points; ++bounce) {
            const std::optional<Hit> hit =
                world.geometry.intersect(ray, {bounce == 0 ? RayKind::opaque : RayKind::solid});
            if (!hit) return;
            const Surface surface(world.stage, *hit, -ray.direction, false);
            if (surface.unlit()) return;
            ray = {surface.ray_origin(surface.face), frame_about(surface.face) * sample_cosine(sampler.next_pair())};
            found.push_back({ray.origin, surface.smooth, bounce});
        }
    });
}

float measure_enclosure(const World& world, const CameraRays& camera, const Monitor& monitor) {
    const std::vector<SurfacePoint> points = walk_surfaces(world, camera, 1024, 2, monitor);
    const auto seen = std::ranges::count(points, 0U, &SurfacePoint::id);
    return seen > 0 ? float(std::ssize(points) - seen) / float(seen) : 0;
}

}  // namespace

LightSurvey survey_light(World world, const CameraRays& camera, int samples, bool caches_light,
                         const Monitor& monitor) {
    const TransportSettings& settings = world.settings.transport;
    LightSurvey survey;
    constexpr float indoors = 2.0F / 3;
    if (settings.global_illumination) survey.enclosure = measure_enclosure(world, camera, monitor);
    if (survey.enclosure < indoors) return survey;
    const double paths = double(camera.size.x) * camera.size.y * samples;

    if (world.sky.mean() > 0) {
        const auto walks = std::size_t(std::clamp(paths / 1500, 256.0, 16384.0));
        std::vector<SurfacePoint> points = walk_surfaces(world, camera, walks, 2, monitor);
        for (std::uint32_t i = 0; i < points.size(); ++i) points[i].id = i;
        if (!points.empty())
            world.sky_guide = &survey.sky_guide.emplace(world.geometry, world.sky, std::move(points), monitor);
    }

    // The cache mixes light of any number of bounces, so it serves only where the last ones hardly count.
    constexpr int least_bounces = 8;
    if (caches_light && settings.max_bounces >= least_bounces) {
        const auto count = std::size_t(std::clamp(paths / 100, 16384.0, 524288.0));
        survey.light_cache.emplace(
            collect<LightRecord>(count, monitor, [&](Sampler& sampler, std::vector<LightRecord>& records) {
                const Ray ray = camera.through(sampler.next_pair(), sampler);
                record_path(world, ray, sampler, records);
            }));
    }
    return survey;
}

}  // namespace burnish
