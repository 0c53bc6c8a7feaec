#include "render/passes/outline_pass.hpp"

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
    geometry_.ensure({.size = size, .format = GL_RGBA32F, .filter = GL_NEAREST});
    depth_.ensure({size, GL_DEPTH_COMPONENT32F});
    const gl::Target target({geometry_}, depth_);
    target.clear({0, 0, 0, depth_of_sky});
    target.clear_depth();
    target.test_depth();

    const auto program = [](const Material&) {
        return gl::ProgramSpec{"surface/lab/outline_geometry.frag", {}, "surface/mesh.vert"};
    };
    for_each_side(frame.settings(), size, [&](const Shading& shading) {
        for (const bool inked : {true, false}) {
            const auto wanted = [&](const Instance& instance, const Material& material) {
                if (instance.mesh->topology != Topology::triangles || is_see_through(material)) return false;
                return inked == (instance.light < 0 && is_toon(material.own_shading ? &material.shading : &shading));
            };
            const auto bind = [&](const gl::Program& bound) {
                frame.bind_camera(bound);
                bound.set("depth_sign", inked ? -1.0F : 1.0F);
            };
            stage.draw(frame, camera_selection(frame, wanted, true), {program, bind});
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

    const gl::Program& program = frame.programs.use({"surface/lab/outline.frag", {{"SCALE", std::to_string(scale)}}});
    frame.bind_camera(program);
    program.set("outline_geometry", geometry_);
    program.set("reach", glm::max(int(std::lround(0.5F * line_width * float(geometry_.size().y))), 1));
    const gl::Target target({surfaces});
    target.blend(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    target.fill();
}

}  // namespace burnish
