#pragma once

#include "gl/program.hpp"
#include "render/gpu/gpu_images.hpp"

namespace burnish {

using Defines = std::map<std::string, std::string>;

// What a material asks of a shader, so that it pays only for the maps and layers that it has.
struct MaterialPlan {
    Defines defines;
    std::vector<Slot> units;  // a slot that reads each texture unit; packed maps share one
    int dropped_maps = 0;     // that found no unit
};

inline bool has_sheen(const Material& material) {
    return material.sheen_color != vec3(0);
}

inline bool is_glass(const Material& material) {
    return material.transmission > 0 && !material.unlit;
}

inline bool is_rough_glass(const Material& material) {
    return is_glass(material) && material.roughness > 0;
}

// The part of a material that decides where its surface is, for passes that draw only depth. Blending counts as a mask.
Material coverage_of(const Material& material);

MaterialPlan plan_material(const Material& material, int texture_units);

// Adds a plan's macros to a program, with a 1 for each map that it lacks.
void specialize(gl::ProgramSpec& spec, const Defines& defines);

// Sets materials on one program: each field goes to the uniform material.NAME, if the shader reads it.
class MaterialBinder {
public:
    explicit MaterialBinder(const gl::Program& program);

    void bind(const Material& material, const MaterialPlan& plan, GpuImages& images) const;

private:
    const gl::Program* program_;
    std::vector<std::pair<std::string, const Field<Material>*>> fields_;
};

}  // namespace burnish
