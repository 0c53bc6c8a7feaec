#include "render/gpu/environment_maps.hpp"

#include <algorithm>

#include "image/color.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_bakes_kept = 32;  // 4 MB each; an environment has two
constexpr float unit_over_mean = 16;         // all of a panorama's energy in one texel is then below 65504

float smallest_radius(const std::vector<KeyLight>& lights) {
    return lights.empty() ? 0 : std::ranges::min(lights, {}, &KeyLight::angular_radius).angular_radius;
}

gl::Texture upload_cube(std::vector<CubeImage> levels, float unit) {
    gl::Texture cube({levels[0][0].size(), gl::Format::rgba16f, gl::Shape::cube, 1, int(levels.size())});
    for (int i = 0; i < 6 * std::ssize(levels); ++i) {
        Image& face = levels[i / 6][i % 6];
        for (vec4& texel : face.texels) texel = glm::min(texel * (1 / unit), LARGEST_HALF);
        cube.write(face, i / 6, i % 6);
    }
    return cube;
}

GpuLighting upload_lighting(Lighting lighting) {
    const float unit = lighting.mean > 0 ? std::exp2(std::ceil(std::log2(unit_over_mean * lighting.mean))) : 1;
    const float upward = luminance(sample_clamped(lighting.irradiance[2], vec2(0.5F))) / unit;
    gl::Texture irradiance = upload_cube({std::exchange(lighting.irradiance, {})}, unit);
    gl::Texture prefiltered = upload_cube(std::exchange(lighting.prefiltered, {}), unit);
    return {std::move(lighting), unit, upward, std::move(irradiance), std::move(prefiltered)};
}

}  // namespace

gl::Texture upload_table(const TableTexture& table, gl::Format format) {
    return gl::Texture({ivec2(table.size), format}, table.texels);
}

EnvironmentLight EnvironmentMaps::update(const Frame& frame) {
    const View view = frame.settings().view.kind;
    const bool shown = view == View::irradiance || view == View::prefiltered;
    const LightingSettings& settings = frame.settings().lighting;
    current_ = shown ? whole(frame) : prepare(frame.shot.environment, settings);
    return {*current_,
            brdf_table_,
            sheen_table_,
            {.from_stage = world_to_panorama(settings.rotation),
             .scale = current_->unit * settings.intensity,
             .last_level = float(current_->prefiltered.spec().levels - 1),
             .smallest_source = smallest_radius(current_->lighting.key_lights)}};
}

std::shared_ptr<const GpuLighting> EnvironmentMaps::prepare(const std::shared_ptr<const Environment>& environment,
                                                            const LightingSettings& settings) {
    return get(environment, {.key_lights = settings.key_lights});
}

std::shared_ptr<const GpuLighting> EnvironmentMaps::whole(const Frame& frame) {
    return get(frame.shot.environment, {.use = KeyLightUse::baked});
}

std::shared_ptr<const GpuLighting> EnvironmentMaps::get(const std::shared_ptr<const Environment>& environment,
                                                        const LightingOptions& options) {
    std::erase_if(entries_, [](const Entry& entry) { return entry.environment.expired(); });
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.environment.lock() == environment && entry.options == options;
    });
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
    } else {
        auto baked =
            std::make_shared<const GpuLighting>(upload_lighting(bake_lighting(environment->radiance, options)));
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
