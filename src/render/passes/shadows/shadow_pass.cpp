#include "render/passes/shadows/shadow_pass.hpp"

#include <algorithm>

#include "render/passes/shadows/shadow_layout.hpp"

namespace burnish {

const ShadowMaps& ShadowPass::draw(const Frame& frame, GpuStage& stage, const LightList& lights) {
    const RasterSettings& raster = frame.settings().raster;
    const int count = frame.stats.shadow_maps = int(lights.casters.size());

    const ivec2 layer_size = shadow_layer_size(count == 0 ? 2 : raster.shadow_size);
    if (count > 0 || !maps_.layers) {
        const bool resized = maps_.layers.ensure({.size = layer_size,
                                                  .format = gl::Format::depth32f,
                                                  .shape = gl::Shape::array,
                                                  .depth = glm::max(count, 1),
                                                  .filter = gl::Filter::nearest});
        if (resized) drawn_.fill({});
    }

    for (const ShadowLight& light : lights.casters) {
        const uniforms::ShadowMap map = maps_.block.shadow_maps[light.layer] = fit_shadow_map(frame, light, layer_size);
        const Key key{map, stage.casters_version(), raster.lod ? raster.lod_error : 0};
        if (key == drawn_[light.layer]) continue;
        drawn_[light.layer] = {};  // in case drawing fails
        tinted_by_.reset();
        draw_depths(frame, stage, map);
        drawn_[light.layer] = key;
        ++frame.stats.shadow_maps_drawn;
    }
    update_tints(frame, stage, lights);
    return maps_;
}

void ShadowPass::draw_depths(const Frame& frame, GpuStage& stage, const uniforms::ShadowMap& map) const {
    const gl::Target target({}, {maps_.layers, 0, map.layer});
    target.clear_depth();
    target.use_depth(gl::Depth::write);
    for (const ShadowFace& face : shadow_faces(map)) {
        const ivec4 viewport = face.viewport(maps_.layers.size());
        target.viewport(viewport);
        stage.draw(
            frame,
            {face.stage_to_clip, detail_resolution(frame.settings(), viewport.w), MaterialPart::coverage, casts_shadow},
            {.program = mesh_program("surface/shadow.frag"), .cull = false});
    }
}

void ShadowPass::update_tints(const Frame& frame, GpuStage& stage, const LightList& lights) {
    const int count = int(lights.casters.size());
    if (!shows_material(frame.stage(), casts_tint)) {
        maps_.tints = {};
        return;
    }
    if (count == 0 && maps_.tints) return;
    const ivec2 size = glm::max(maps_.layers.size() / TINT_TEXEL, shadow_layer_size(2));
    const bool fresh =
        maps_.tints.ensure({size, gl::Format::rgba16, gl::Shape::array, glm::max(count, 1), gl::count_levels(size)});
    if (!fresh && tinted_by_ == frame.shot.stage) return;
    tinted_by_.reset();
    for (int layer = 0; layer < count; ++layer) draw_tints(frame, stage, lights, maps_.block.shadow_maps[layer]);
    maps_.tints.generate_mips();
    if (count > 0) tinted_by_ = frame.shot.stage;
}

void ShadowPass::draw_tints(const Frame& frame, GpuStage& stage, const LightList& lights,
                            const uniforms::ShadowMap& map) const {
    const gl::Target target({{maps_.tints, 0, map.layer}});
    target.clear(vec4(1));
    target.blend(gl::Blend::multiply);
    const auto wanted = [](const Instance& instance, const Material& material) {
        return !instance.is_camera_only() && casts_tint(material);
    };
    const auto bind = [&](const gl::Program& bound) {
        bound.set(lights.summary).set(samplers::shadow_depths, maps_.layers).set(uniforms::TintedLight{map});
    };
    for (const ShadowFace& face : shadow_faces(map)) {
        const ivec4 viewport = face.viewport(maps_.tints.size());
        target.viewport(viewport);
        stage.draw(frame,
                   {face.stage_to_clip, detail_resolution(frame.settings(), viewport.w), MaterialPart::whole, wanted},
                   {.program = mesh_program("surface/shadow_tint.frag"), .bind = bind, .cull = false});
    }
}

}  // namespace burnish
