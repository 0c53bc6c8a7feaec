#include "render/shading_models.hpp"

namespace burnish {

void ShadingModels::define(gl::ProgramSpec& spec, const Shading& /*shading*/) const {
    spec.defines["MODEL"] = "surface/models/pbr.glsl";
}

}  // namespace burnish
