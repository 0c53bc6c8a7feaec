#include "render/passes/surfaces/outline_pass.hpp"

#include <algorithm>

#include "render/gpu/shading_models.hpp"

namespace burnish {
namespace {

constexpr int largest_supersampled = 2048;  // pixels a side; the lines of a larger picture are wide enough without
constexpr float line_width = 1.0F / 360;    // of the picture's height
constexpr float depth_of_sky = 1e30F;

bool is_toon(const Shading* shading) {
    return shading->model == Model::toon;
}

}  // namespace

void OutlinePass::draw_geometry(const Frame& frame, GpuStage& stage, ivec2 size) {
    geometry_.ensure({.size = size, .format = gl::Format::rgba32f, .filter = gl::Filter::nearest});
    depth_.ensure({size, gl::Format::depth32f});
    const gl::Target target({geometry_}, depth_);
    target.clear({0, 0, 0, depth_of_sky});
    target.clear_depth();
    target.use_depth(gl::Depth::write);

    const gl::ProgramSpec program = mesh_program("surface/lab/outline_geometry.frag");
    for_each_side(frame.settings(), target, size, [&](const Shading& shading) {
        for (const bool inked : {true, false}) {
            const auto wanted = [&](const Instance& instance, const Material& material) {
                if (instance.mesh->topology != Topology::triangles || is_see_through(material)) return false;
                return inked == (instance.light < 0 && is_toon(material.own_shading ? &material.shading : &shading));
            };
            const auto bind = [&](const gl::Program& bound) { bound.set(uniforms::Inked{inked ? -1.0F : 1.0F}); };
            stage.draw(frame, camera_selection(frame, wanted, MaterialPart::coverage), {program, bind});
        }
    });
}

void OutlinePass::draw(const Frame& frame, GpuStage& stage, const gl::Texture& surfaces) {
    if (frame.settings().view.kind != View::final || std::ranges::none_of(shadings_of(frame.shot), is_toon)) {
        *this = {};
        return;
    }
    const bool smooth =
        frame.settings().raster.msaa > 1 && glm::max(frame.size().x, frame.size().y) <= largest_supersampled;
    const int scale = smooth ? 2 : 1;
    draw_geometry(frame, stage, scale * frame.size());

    const int reach = glm::max(int(std::lround(0.5F * line_width * float(geometry_.size().y))), 1);
    frame.use(gl::ProgramSpec{"surface/lab/outline.frag"}.define(macros::SCALE, scale))
        .set(uniforms::Outline{reach})
        .set(samplers::outline_geometry, geometry_);
    const gl::Target target({surfaces});
    target.blend(gl::Blend::over);
    target.fill();
}

}  // namespace burnish
