#pragma once

#include <memory>
#include <span>
#include <vector>

#include "scene/materials/material.hpp"

namespace burnish {

struct BrdfPlot {
    // f at even steps of the outgoing angle, from -90 to 90 degrees in the plane of incidence. The light comes from the
    // negative side, so the mirror direction is at +incidence.
    std::vector<vec3> lobe;
    std::vector<vec3> albedo;  // at even steps of the view angle, from 0 to 90 degrees
};

// Unit vectors about a surface whose normal is +Z and whose tangent is +X.
struct BrdfQuery {
    vec3 v;
    vec3 l;
};

struct BrdfValue {
    vec3 f;
    float distribution;  // Cook-Torrance's D at the half vector
};

// Evaluates a material with the shaders that draw it, so it needs the GL context. A map counts as its mean.
// `shading` is the one to use, even if the material has its own.
class BrdfPlotter {
public:
    BrdfPlotter();
    ~BrdfPlotter();

    BrdfPlot plot(const Material& material, const Shading& shading, float incidence_degrees);

    std::vector<BrdfValue> evaluate(const Material& material, const Shading& shading,
                                    std::span<const BrdfQuery> queries);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace burnish
