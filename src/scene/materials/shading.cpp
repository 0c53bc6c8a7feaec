#include "scene/materials/shading.hpp"

namespace burnish {

const Fields<Shading>& shading_fields() {
    static const Fields<Shading> fields = {
        field(&Shading::model,
              choice("shading", "The shading model; custom reads brdf_file",
                     {"pbr", "lambert", "phong", "blinn-phong", "oren-nayar", "ward", "toon", "mirror", "custom"})),
        field(&Shading::distribution,
              choice("distribution", "Cook-Torrance's D term", {"ggx", "beckmann", "blinn-phong"})),
        field(&Shading::masking, choice("masking", "Cook-Torrance's G term",
                                        {"smith-correlated", "smith-separable", "cook-torrance", "schlick-ggx"})),
        field(&Shading::multiple_scattering,
              {"multiple_scattering", "Return the energy that Cook-Torrance's single bounce loses"}),
        field(&Shading::normalized,
              {"normalized", "Energy-conserving Phong and Blinn-Phong; off for the classic forms"}),
        field(&Shading::interpolation,
              choice("interpolation", "Light each pixel, vertex or face", {"pixel", "gouraud", "flat"})),
        field(&Shading::brdf_file,
              {.name = "brdf_file", .help = "A GLSL file with the custom model", .hint = Hint::file}),
    };
    return fields;
}

}  // namespace burnish
