#include "viewer/edits.hpp"

#include <algorithm>
#include <utility>

#include "content/named_edits.hpp"
#include "scene/materials/layers.hpp"
#include "scene/staging/viewpoint.hpp"

namespace burnish {
namespace {

void make_neutral(Material& material, Slot slot) {
    switch (slot) {
        case Slot::base_color: material.base_color = vec3(1); break;
        case Slot::roughness: material.roughness = 1; break;
        case Slot::metallic: material.metallic = 1; break;
        case Slot::emission: material.emission = vec3(1); break;
        case Slot::opacity:
            if (material.alpha_mode == AlphaMode::opaque) material.alpha_mode = AlphaMode::blend;
            break;
        default: break;
    }
    // A layer's map multiplies the value of the same name, where that is a share or a colour.
    for (const Layer& layer : material_layers()) {
        for (const Layer::Parameter& parameter : layer.parameters) {
            const Field<Material>& field = parameter.field;
            if (field.name != slot_info(slot).name || field.max != 1) continue;
            field.set(material, field.hint == Hint::color ? Value(vec3(1)) : Value(1.0F));
        }
    }
}

}  // namespace

void put_map(Material& material, Slot slot, const TextureMap& map) {
    TextureMap& place = material.map(slot);
    if (!place) {
        make_neutral(material, slot);
        place = map;
        return;
    }
    const TextureMap old = std::exchange(place, map);
    place.uv_set = old.uv_set;
    place.transform = old.transform;
    place.wrap_u = old.wrap_u;
    place.wrap_v = old.wrap_v;
}

void dress(Scene& scene, SceneSelection selection, Material material) {
    visit_parts(scene, selection, [&](Part& part, SceneSelection, bool selected) {
        if (!selected) return;
        if (selection.part >= 0) keep_sides(material, scene.materials[part.material]);
        give_material(part, int(scene.materials.size()));
    });
    scene.materials.push_back(std::move(material));
}

bool is_shared_material(const Scene& scene, SceneSelection selection, int material) {
    bool shared = false;
    visit_parts(scene, selection, [&](const Part& part, SceneSelection, bool selected) {
        if (!selected) for_each_material_of(part, [&](int used) { shared |= used == material; });
    });
    return shared;
}

int unshare_material(Scene& scene, SceneSelection selection, int material) {
    const int copy = int(scene.materials.size());
    scene.materials.push_back(scene.materials[material]);
    visit_parts(scene, selection, [&](Part& part, SceneSelection, bool selected) {
        if (selected) for_each_material_of(part, [&](int& used) { used = used == material ? copy : used; });
    });
    return copy;
}

void restore_materials(Project& project, SceneSelection selection) {
    if (!project.loaded) return;
    const Scene& loaded = *project.loaded;
    Scene& scene = project.scene;
    visit_parts(scene, selection, [&](Part& part, SceneSelection place, bool selected) {
        if (!selected || place.node >= std::ssize(loaded.nodes)) return;
        const bool hidden = part.hidden;
        part = loaded.nodes[place.node].parts[place.part];
        part.hidden = hidden;
        for_each_material_of(part, [&](int used) { scene.materials[used] = loaded.materials[used]; });
    });
}

dmat4 light_to_stage(const Light& light, const Stage& stage, UpAxis up) {
    if (light.node >= 0 && light.node < int(stage.nodes.size())) return {stage.nodes[light.node]};
    dmat4 transform = upright_rotation(up);
    transform[3] = dvec4(-stage.origin, 1);
    return transform;
}

int add_light(Project& project, const Stage& stage, LightType type) {
    std::vector<Light>& lights = project.scene.lights;
    const Viewpoint view = find_viewpoint(stage, project.settings);
    // High in the picture and short of the scene; each is a little to the right of the last.
    const Settings& settings = project.settings;
    const vec2 place{0.15F + 0.17F * float(lights.size() % 5), 0.15F};
    const Ray ray = camera_ray(view, place, float(settings.picture.width) / float(settings.picture.height));
    const float depth = glm::max(glm::distance(view.position, stage.bounds.center()), 1e-4F);
    const vec3 offset = ray.origin + 0.6F * depth * ray.direction - stage.bounds.center();

    Light light{.type = type, .radius = 0.02F * depth, .size = vec2(0.1F * depth)};
    const dmat4 from_stage = glm::inverse(light_to_stage(light, stage, settings.pose.up));
    light.position = from_stage * dvec4(stage.bounds.center() + offset, 1);
    light.direction = from_stage * dvec4(-glm::normalize(offset), 0);
    light.intensity = type == LightType::directional ? 3 : 3 * glm::dot(offset, offset);
    light.inner_angle = 20;
    light.outer_angle = 35;
    const std::string& kind = find_field(light_fields(), "type").choices[int(type)];
    for (int number = 1; light.name.empty() || std::ranges::count(lights, light.name, &Light::name) > 0; ++number) {
        light.name = fmt::format("{} {}", kind, number);
    }
    lights.push_back(light);
    return int(lights.size()) - 1;
}

std::string material_title(const Scene& scene, int material) {
    return scene.materials[material].name.empty() ? fmt::format("Material {}", material)
                                                  : scene.materials[material].name;
}

std::string light_title(const Scene& scene, int light) {
    return scene.lights[light].name.empty() ? fmt::format("Light {}", light) : scene.lights[light].name;
}

}  // namespace burnish
