#pragma once

#include "scene/lights/light.hpp"
#include "trace/integrator/sampler.hpp"

// A stage's lights as a point sees them.
namespace burnish {

// Whether a ray could hit it. The sample of any other light has a pdf of 1 and its irradiance for a radiance.
bool has_extent(const Light& light);

LightSample sample_lamp(const Light& light, vec3 point, vec2 u);

// What a ray meets of a light that has extent, with the pdf that sample_lamp() gives the same direction.
LightSample look_at_lamp(const Light& light, vec3 point, vec3 direction);

// Calls visit(light, weight) for at most `budget` lights, evenly spread from a random start.
template <class Visit>
void visit_some_lamps(const std::vector<Light>& lights, std::size_t budget, Sampler& sampler, const Visit& visit) {
    const std::size_t stride = (lights.size() + budget - 1) / budget;
    const auto first = stride > 1 ? std::size_t(double(sampler.next()) * double(stride)) : 0;
    for (std::size_t i = first; i < lights.size(); i += stride) visit(lights[i], float(stride));
}

}  // namespace burnish
