#include "scene/staging/decals.hpp"

#include <algorithm>
#include <map>

namespace burnish {
namespace {

constexpr int flat_ranks = 7;  // each for instances half as long as the last's

bool is_flat(const Mesh& mesh) {
    if (mesh.triangle_count() == 0) return false;
    const auto corner = [&](std::size_t i) { return mesh.positions[mesh.indices[i]]; };
    const vec3 normal = safe_normalize(glm::cross(corner(1) - corner(0), corner(2) - corner(0)));
    const float slack = 1e-4F * mesh.bounds.radius();
    return normal != vec3(0) && std::ranges::all_of(mesh.positions, [&](vec3 position) {
               return std::abs(glm::dot(position - corner(0), normal)) <= slack;
           });
}

}  // namespace

void rank_decals(Stage& stage) {
    std::map<const Mesh*, bool> flat;
    for (Instance& instance : stage.instances) {
        const auto [known, fresh] = flat.try_emplace(instance.mesh.get());
        if (fresh) known->second = is_flat(*instance.mesh);
        if (known->second) {
            const float halvings = std::log2(stage.bounds.radius() / glm::max(instance.bounds.radius(), 1e-30F));
            instance.precedence = 1 + int(glm::clamp(halvings + 0.5F, 0.0F, float(flat_ranks - 1)));
        }
        if (stage.materials[instance.material].alpha_mode != AlphaMode::opaque) instance.precedence += flat_ranks + 1;
    }
}

}  // namespace burnish
