#include "render/passes/debug/mesh_view_pass.hpp"

namespace burnish {
namespace {

gl::ProgramSpec mesh_view_program(View view, bool has_faces) {
    if (!has_faces) return mesh_program("mesh_views/lines.frag");
    if (view == View::uv_checker) return mesh_program("mesh_views/uv_checker.frag");
    if (view != View::wireframe) return mesh_program("mesh_views/sketch.frag");
    gl::ProgramSpec spec = mesh_program("mesh_views/wireframe.frag");
    spec.geometry = "mesh_views/wireframe.geom";
    return spec;
}

}  // namespace

const gl::Texture& MeshViewPass::draw(const Frame& frame, GpuStage& stage, View view) {
    const int samples = frame.settings().raster.msaa;
    color_.ensure({.size = frame.size(), .format = radiance_format(frame.output), .samples = samples});
    depth_.ensure({.size = frame.size(), .format = gl::Format::depth32f, .samples = samples});
    const gl::Target target({color_}, depth_);
    target.clear(vec4(0));
    target.clear_depth();
    target.use_depth(gl::Depth::write);

    for (const bool has_faces : {true, false}) {
        const auto wanted = [&](const Instance& instance, const Material&) {
            return instance.node >= 0 && has_faces == (instance.mesh->topology == Topology::triangles);
        };
        stage.draw(frame, camera_selection(frame, wanted, MaterialPart::coverage),
                   {mesh_view_program(view, has_faces)});
    }
    return color_;
}

}  // namespace burnish
