#include "render/gpu/environment_maps.hpp"

#include <algorithm>

#include "render/gpu/gpu_material.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_bakes_kept = 32;  // 4 MB each; an environment has two
constexpr int shading_table_size = 64;

float smallest_radius(const std::vector<KeyLight>& lights) {
    return lights.empty() ? 0 : std::ranges::min(lights, {}, &KeyLight::angular_radius).angular_radius;
}

}  // namespace

EnvironmentLight EnvironmentMaps::update(const Frame& frame) {
    if (!brdf_table_) brdf_table_ = make_brdf_table(frame.programs, shading_table_size, gl::Format::rgba16);
    if (!sheen_table_ && std::ranges::any_of(frame.stage().materials, has_sheen)) {
        frame.programs.use({"ibl/sheen_table.frag"});
        sheen_table_.ensure({ivec2(shading_table_size)});
        gl::Target({sheen_table_}).fill();
    }
    const View view = frame.settings().view.kind;
    const bool shown = view == View::irradiance || view == View::prefiltered;
    current_ = shown ? whole(frame) : get(frame, {.key_lights = frame.settings().lighting.key_lights});
    const LightingSettings& settings = frame.settings().lighting;
    return {*current_,
            brdf_table_,
            sheen_table_,
            {.from_stage = world_to_panorama(settings.rotation),
             .scale = current_->unit * settings.intensity,
             .last_level = float(current_->prefiltered.spec().levels - 1),
             .smallest_source = smallest_radius(current_->key_lights)}};
}

std::shared_ptr<const Lighting> EnvironmentMaps::whole(const Frame& frame) {
    return get(frame, {.use = KeyLightUse::baked});
}

std::shared_ptr<const Lighting> EnvironmentMaps::get(const Frame& frame, const LightingOptions& options) {
    std::erase_if(entries_, [](const Entry& entry) { return entry.environment.expired(); });
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.environment.lock() == frame.shot.environment && entry.options == options;
    });
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
    } else {
        auto baked =
            std::make_shared<const Lighting>(bake_lighting(frame.programs, frame.shot.environment->radiance, options));
        entries_.push_front({frame.shot.environment, options, std::move(baked)});
        if (entries_.size() > most_bakes_kept) entries_.pop_back();
    }
    return entries_.front().lighting;
}

void EnvironmentLight::bind(const gl::Program& program) const {
    program.set(block).set(samplers::irradiance_map, maps.irradiance).set(samplers::prefiltered_map, maps.prefiltered);
    program.set(samplers::brdf_table, brdf_table).set(samplers::sheen_table, sheen_table);
}

}  // namespace burnish
