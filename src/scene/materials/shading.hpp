#pragma once

#include "scene/settings/field.hpp"

namespace burnish {

enum class Model { pbr, lambert, phong, blinn_phong, oren_nayar, ward, toon, mirror, custom };
enum class Distribution { ggx, beckmann, blinn_phong };
enum class Masking { smith_correlated, smith_separable, cook_torrance, schlick_ggx };
enum class Interpolation { pixel, gouraud, flat };

// How a material answers light: for the whole scene, for one side of the split screen, or for one material.
struct Shading {
    Model model = Model::pbr;
    Distribution distribution = Distribution::ggx;
    Masking masking = Masking::smith_correlated;
    bool multiple_scattering = true;
    bool normalized = true;
    Interpolation interpolation = Interpolation::pixel;
    std::string brdf_file;

    bool operator==(const Shading&) const = default;
};

const Fields<Shading>& shading_fields();

}  // namespace burnish
