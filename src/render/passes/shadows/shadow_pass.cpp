#include "render/passes/shadows/shadow_pass.hpp"

#include <algorithm>

#include "render/passes/shadows/shadow_layout.hpp"

namespace burnish {

const ShadowMaps& ShadowPass::draw(const Frame& frame, GpuStage& stage, const LightList& lights) {
    const std::vector<FrameLight> casters = lights.with_shadows();
    frame.stats.shadow_maps = int(casters.size());
    maps_.block.stage_min = frame.stage().bounds.min;
    maps_.block.stage_max = frame.stage().bounds.max;

    const ivec2 layer_size = shadow_layer_size(casters.empty() ? 2 : frame.settings().raster.shadow_size);
    if (!casters.empty() || !maps_.layers) {
        const bool resized = maps_.layers.ensure({.size = layer_size,
                                                  .format = gl::Format::depth32f,
                                                  .shape = gl::Shape::array,
                                                  .depth = glm::max(int(casters.size()), 1),
                                                  .filter = gl::Filter::nearest});
        if (resized) drawn_.fill({});
    }

    for (const FrameLight& light : casters) {
        const uniforms::ShadowMap map = maps_.block.shadow_maps[light.shadow] =
            fit_shadow_map(frame, light, layer_size);
        const Key key{map, light.projection, stage.casters_version(),
                      frame.settings().raster.lod ? frame.settings().raster.lod_error : 0};
        if (key == drawn_[light.shadow]) continue;
        drawn_[light.shadow] = {};  // in case drawing fails
        tinted_by_.reset();
        draw_depths(frame, stage, light);
        drawn_[light.shadow] = key;
        ++frame.stats.shadow_maps_drawn;
    }
    update_tints(frame, stage, casters);
    return maps_;
}

void ShadowPass::draw_depths(const Frame& frame, GpuStage& stage, const FrameLight& light) const {
    const gl::Target target({}, {maps_.layers, 0, light.shadow});
    target.clear_depth();
    target.use_depth(gl::Depth::write);
    for (const ShadowFace& face : shadow_faces(maps_.block.shadow_maps[light.shadow], light.projection)) {
        const ivec4 viewport = face.viewport(maps_.layers.size());
        target.viewport(viewport);
        stage.draw(
            frame,
            {face.stage_to_clip, detail_resolution(frame.settings(), viewport.w), MaterialPart::coverage, casts_shadow},
            {.program = [](const Material&) { return mesh_program("surface/shadow.frag"); }, .cull = false});
    }
}

void ShadowPass::update_tints(const Frame& frame, GpuStage& stage, const std::vector<FrameLight>& casters) {
    if (casters.empty() || !shows_material(frame.stage(), is_clear)) {
        maps_.tints = {};
        return;
    }
    const ivec2 size = glm::max(maps_.layers.size() / TINT_TEXEL, 1);
    const bool fresh =
        maps_.tints.ensure({size, gl::Format::rgba16, gl::Shape::array, int(casters.size()), gl::count_levels(size)});
    if (!fresh && tinted_by_ == frame.shot.stage) return;
    tinted_by_.reset();
    for (const FrameLight& light : casters) draw_tints(frame, stage, light);
    maps_.tints.generate_mips();
    tinted_by_ = frame.shot.stage;
}

void ShadowPass::draw_tints(const Frame& frame, GpuStage& stage, const FrameLight& light) const {
    const gl::Target target({{maps_.tints, 0, light.shadow}});
    target.clear(vec4(1));
    target.blend(gl::Blend::multiply);
    const auto wanted = [](const Instance& instance, const Material& material) {
        return !instance.is_camera_only() && is_clear(material);
    };
    const auto program = [](const Material&) { return mesh_program("surface/shadow_tint.frag"); };
    const auto bind = [&](const gl::Program& bound) {
        bound.set(maps_.block).set(samplers::shadow_depths, maps_.layers);
        bound.set(uniforms::TintedLight{int(light.projection), light.shadow});
    };
    for (const ShadowFace& face : shadow_faces(maps_.block.shadow_maps[light.shadow], light.projection)) {
        const ivec4 viewport = face.viewport(maps_.tints.size());
        target.viewport(viewport);
        stage.draw(frame,
                   {face.stage_to_clip, detail_resolution(frame.settings(), viewport.w), MaterialPart::whole, wanted},
                   {.program = program, .bind = bind, .cull = false});
    }
}

}  // namespace burnish
