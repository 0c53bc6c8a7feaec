#pragma once

#include <utility>

#include "scene/lights/light.hpp"
#include "trace/integrator/sampler.hpp"
#include "trace/lights/light_tree.hpp"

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

// A stage's lights, to be chosen among by what they bring to a point. They must outlive it.
class Lamps {
public:
    // `scene_size` is as far as their light has to go.
    Lamps(const std::vector<Light>& lights, float scene_size);

    // Calls visit(light, weight) for about `budget` lights, or for all if they are no more.
    template <class Visit>
    void visit(const LitPoint& point, std::size_t budget, Sampler& sampler, const Visit& visit) const {
        if (lights_.size() <= budget || placed_.empty()) return visit_some_lamps(lights_, budget, sampler, visit);
        if (!suns_.empty()) visit_some_lamps(suns_, budget / 2, sampler, visit);
        const std::size_t picks = budget - std::min(suns_.size(), budget / 2);
        const float u = sampler.next();
        // Stratified picks of one light come in a row, and share a ray.
        std::uint32_t last = 0;
        float weight = 0;
        for (std::size_t i = 0; i < picks; ++i) {
            const LightTree::Choice choice = tree_.pick(point, (float(i) + u) / float(picks));
            if (choice.chance == 0) continue;
            if (choice.source != last && weight > 0) visit(*placed_[last], std::exchange(weight, 0.0F));
            last = choice.source;
            weight += 1 / (choice.chance * float(picks));
        }
        if (weight > 0) visit(*placed_[last], weight);
    }

private:
    const std::vector<Light>& lights_;
    std::vector<Light> suns_;
    std::vector<const Light*> placed_;  // the tree's sources
    LightTree tree_;
};

}  // namespace burnish
