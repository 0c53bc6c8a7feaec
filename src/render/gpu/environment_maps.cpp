#include "render/gpu/environment_maps.hpp"

#include <algorithm>

namespace burnish {
namespace {

constexpr std::size_t most_bakes_kept = 32;  // 4 MB each; an environment has two

float smallest_radius(const std::vector<KeyLight>& lights) {
    return lights.empty() ? 0 : std::ranges::min(lights, {}, &KeyLight::angular_radius).angular_radius;
}

}  // namespace

EnvironmentLight EnvironmentMaps::update(const Frame& frame) {
    const View view = frame.settings().view.kind;
    const bool shown = view == View::irradiance || view == View::prefiltered;
    const LightingSettings& settings = frame.settings().lighting;
    current_ = shown ? whole(frame) : prepare(frame.programs, frame.shot.environment, settings);
    return {*current_,
            brdf_table_,
            sheen_table_,
            {.from_stage = world_to_panorama(settings.rotation),
             .scale = current_->unit * settings.intensity,
             .last_level = float(current_->prefiltered.spec().levels - 1),
             .smallest_source = smallest_radius(current_->key_lights)}};
}

std::shared_ptr<const Lighting> EnvironmentMaps::prepare(gl::Programs& programs,
                                                         const std::shared_ptr<const Environment>& environment,
                                                         const LightingSettings& settings) {
    return get(programs, environment, {.key_lights = settings.key_lights});
}

std::shared_ptr<const Lighting> EnvironmentMaps::whole(const Frame& frame) {
    return get(frame.programs, frame.shot.environment, {.use = KeyLightUse::baked});
}

std::shared_ptr<const Lighting> EnvironmentMaps::get(gl::Programs& programs,
                                                     const std::shared_ptr<const Environment>& environment,
                                                     const LightingOptions& options) {
    std::erase_if(entries_, [](const Entry& entry) { return entry.environment.expired(); });
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.environment.lock() == environment && entry.options == options;
    });
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
    } else {
        auto baked = std::make_shared<const Lighting>(bake_lighting(programs, environment->radiance, options));
        entries_.push_front({environment, options, std::move(baked)});
        if (entries_.size() > most_bakes_kept) entries_.pop_back();
    }
    return entries_.front().lighting;
}

void EnvironmentLight::bind(const gl::Program& program) const {
    program.set(block).set(samplers::irradiance_map, maps.irradiance).set(samplers::prefiltered_map, maps.prefiltered);
    program.set(samplers::brdf_table, brdf_table).set(samplers::sheen_table, sheen_table);
}

}  // namespace burnish
