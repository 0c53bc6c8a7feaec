#include "render/passes/screen/geometry_buffer.hpp"

namespace burnish {

void GeometryBuffer::draw(const Frame& frame, GpuStage& stage, ivec2 size, const Selection& selection,
                          bool fronts_only) {
    const bool has_lobes = selection.part == MaterialPart::lobe;
    geometry_.ensure({.size = size, .format = gl::Format::rgba32f, .filter = gl::Filter::nearest});
    depth_.ensure({size, gl::Format::depth32f});
    if (has_lobes) lobes_.ensure(geometry_.spec());

    const gl::Target target = has_lobes ? gl::Target({geometry_, lobes_}, depth_) : gl::Target({geometry_}, depth_);
    target.clear(vec4(0));
    target.clear_depth();
    target.use_depth(gl::Depth::write);
    gl::ProgramSpec program = mesh_program("screen/geometry.frag");
    stage.draw(frame, selection,
               {program.define_if(has_lobes, macros::LOBES).define_if(fronts_only, macros::SOLID_GLASS)});
}

void GeometryBuffer::draw_opaque(const Frame& frame, GpuStage& stage, ivec2 size, MaterialPart part) {
    const auto wanted = [](const Instance& instance, const Material& material) {
        return instance.light < 0 && instance.mesh->topology == Topology::triangles && !is_see_through(material);
    };
    draw(frame, stage, size, camera_selection(frame, wanted, part));
}

void GeometryBuffer::bind(const gl::Program& program) const {
    program.set(samplers::screen_geometry, geometry_).set(samplers::screen_lobes, lobes_ ? &lobes_ : nullptr);
}

void GeometryBuffer::fill_covered(std::initializer_list<gl::Attachment> outputs) const {
    const gl::Target target(outputs, depth_);
    target.use_depth(gl::Depth::covered);
    target.fill_in_pieces(depth_.size());
}

}  // namespace burnish
