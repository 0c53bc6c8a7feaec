#include "scene/staging/stage.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/lights/light_shapes.hpp"
#include "scene/staging/decals.hpp"
#include "scene/staging/enclosures.hpp"
#include "scene/staging/extent.hpp"
#include "scene/staging/floor.hpp"
#include "scene/staging/guesses.hpp"
#include "scene/staging/outer_points.hpp"
#include "scene/staging/pose.hpp"
#include "scene/staging/subject.hpp"

namespace burnish {
namespace {

// Past this many vertices, boxes stand in for meshes when the stage is measured.
constexpr std::size_t most_vertices_measured = 2'000'000;

int find_variant(const Scene& scene, const std::string& wanted) {
    if (wanted.empty()) return -1;
    const auto named = std::ranges::find(scene.variants, wanted);
    if (named != scene.variants.end()) return int(named - scene.variants.begin());
    for (int i = 0; i < int(scene.variants.size()); ++i) {
        if (std::to_string(i) == wanted) return i;
    }
    fail("the scene has no variant '{}'{}", wanted, suggestion(wanted, scene.variants));
}

dmat4 translation_by(dvec3 offset) {
    dmat4 matrix(1);
    matrix[3] = dvec4(offset, 1);
    return matrix;
}

// False where scales have multiplied up until squared distances overflow.
bool fits_floats(const Bounds& bounds, const dmat4& transform) {
    const dvec4 reach(glm::max(glm::max(-bounds.min, bounds.max), 1.0F), 1);
    double distance = 0;
    for (int axis = 0; axis < 4; ++axis) distance += reach[axis] * glm::length(dvec3(transform[axis]));
    return distance < 1e18;
}

// Zero unless the scene is far away for its size, so that small edits leave the stage's coordinates alone.
dvec3 choose_origin(const std::vector<Instance>& instances, const std::vector<dmat4>& transforms) {
    if (instances.empty()) return dvec3(0);
    const dvec3 anchor = transforms.front() * dvec4(instances.front().mesh->bounds.center(), 1);
    Bounds nearby;
    for (std::size_t i = 0; i < instances.size(); ++i) {
        nearby.add(instances[i].mesh->bounds.transformed(translation_by(-anchor) * transforms[i]));
    }
    return glm::length(anchor) > 16 * nearby.radius() ? anchor : dvec3(0);
}

// Past most_vertices_measured, a dense mesh gives some of its vertices, as its box would stand well clear of it.
std::vector<vec3> find_outline(const Stage& stage, std::size_t vertices) {
    constexpr std::size_t vertices_sampled = most_vertices_measured / 4;
    constexpr std::size_t least_sampled = 8;  // of a mesh
    const std::size_t stride = vertices <= most_vertices_measured ? 1 : vertices / vertices_sampled;
    const float slack = 1e-5F * stage.bounds.radius();
    OuterPoints outer(stage.bounds);
    for (const Instance& instance : stage.instances) {
        const auto add = [&](vec3 position) {
            const vec3 point = transform_point(instance.transform, position);
            if (encloses(stage.bounds, {point, point}, slack)) outer.add(point);
        };
        const std::vector<vec3>& positions = instance.mesh->positions;
        if (stride > 1 && positions.size() < least_sampled * stride) {
            for (int i = 0; i < 8; ++i) add(instance.mesh->bounds.corner(i));
        } else {
            for (std::size_t i = 0; i < positions.size(); i += stride) add(positions[i]);
        }
    }
    return outer.points();
}

void measure_stage(Stage& stage, bool frame_subject) {
    std::size_t vertices = 0;
    for (const Instance& instance : stage.instances) vertices += instance.mesh->positions.size();
    const auto for_each_point = [&](const Instance& instance, auto&& visit) {
        if (vertices <= most_vertices_measured) {
            for (const vec3 position : instance.mesh->positions) visit(transform_point(instance.transform, position));
        } else {
            for (int i = 0; i < 8; ++i) visit(transform_point(instance.transform, instance.mesh->bounds.corner(i)));
        }
    };
    for (Instance& instance : stage.instances) {
        for_each_point(instance, [&](vec3 point) { instance.bounds.add(point); });
        stage.whole.add(instance.bounds);
    }
    const FoundSubject subject = frame_subject ? find_subject(stage) : FoundSubject{stage.whole};
    stage.bounds = subject.bounds;
    if (!subject.left_out.empty()) {
        stage.guesses.push_back(fmt::format("the framing leaves out {}; set frame_subject off to frame everything",
                                            join(subject.left_out, " and ")));
    }

    const vec3 center = stage.bounds.center();
    vec2 squared{0};
    for (const Instance& instance : stage.instances) {
        for_each_point(instance, [&](vec3 point) {
            if (!subject.left_out.empty()) {
                // A box that stands in for a mesh may reach from the subject far into what is left out.
                const vec3 nearest = glm::clamp(point, stage.bounds.min, stage.bounds.max);
                if (nearest != point && vertices <= most_vertices_measured) return;
                point = nearest;
            }
            const vec3 d = square(point - center);
            squared = glm::max(squared, vec2(d.x + d.y + d.z, d.x + d.z));
        });
    }
    stage.radius = std::sqrt(squared.x);
    stage.cylinder_radius = std::sqrt(squared.y);
    stage.outline = find_outline(stage, vertices);
}

Light place_light(Light light, const dmat4& transform) {
    light.position = transform * dvec4(light.position, 1);
    const vec3 direction = transform * dvec4(light.direction, 0);
    light.direction = glm::length(direction) > 0 ? glm::normalize(direction) : vec3(0, -1, 0);
    light.node = -1;
    return light;
}

void scale_lights(Stage& stage, std::vector<Light>& lights) {
    std::map<float, int> counts;
    for (Light& light : lights) {
        light.intensity *= light.unit_scale;
        if (light.unit_scale != 1) ++counts[light.unit_scale];
    }
    for (const auto& [scale, count] : counts) {
        stage.guesses.push_back(fmt::format(
            "{} in candelas or lux would burn the picture, and {} divided by {:.0f}; set scale_lights off to keep the "
            "file's values",
            count == 1 ? "a light" : fmt::format("{} lights", count), count == 1 ? "is" : "are", 1 / scale));
    }
}

// A subsurface distance of 0 becomes a share of the radius of the material's largest instance, however that is turned.
void settle_subsurface(Stage& stage) {
    constexpr float share_of_radius = 0.06F;
    std::map<int, float> radii;
    for (const Instance& instance : stage.instances) {
        const Material& material = stage.materials[instance.material];
        if (material.subsurface == 0 || material.subsurface_distance > 0) continue;
        const mat4& m = instance.transform;
        const vec3 scale(glm::length(vec3(m[0])), glm::length(vec3(m[1])), glm::length(vec3(m[2])));
        float& radius = radii[instance.material];
        radius = glm::max(radius, 0.5F * glm::length(scale * instance.mesh->bounds.size()));
    }
    for (const auto& [index, radius] : radii) stage.materials[index].subsurface_distance = share_of_radius * radius;
}

int under_variant(const std::map<int, int>& choices, int variant, int usual) {
    return choices.contains(variant) ? choices.at(variant) : usual;
}

}  // namespace

void Instance::place(const mat4& to_stage) {
    transform = to_stage;
    mirrored = glm::determinant(glm::dmat3(transform)) < 0;
    // The cofactors, which need no inverse, of a matrix scaled so that their products stay in range.
    const mat3 m(transform);
    const float scale = max_component(glm::abs(m[0]) + glm::abs(m[1]) + glm::abs(m[2]));
    normal_matrix = scale > 0 ? cofactors(m / scale) * (mirrored ? -1.0F : 1.0F) : mat3(1);
}

dmat4 upright_rotation(UpAxis up) {
    const dvec3 x{1, 0, 0};
    const dvec3 y{0, 1, 0};
    const dvec3 z{0, 0, 1};
    const glm::dmat3 rotations[] = {{x, y, z}, {x, -z, y}, {y, -x, z}, {x, -y, -z}, {x, z, -y}, {-y, x, z}};
    return {rotations[int(up)]};
}

Stage stage_scene(const Scene& scene, const PoseSettings& pose) {
    Pose posed = pose_scene(scene, pose.animation, pose.time);
    settle_guesses(scene, pose.guess, posed);
    Stage stage{.materials = std::move(posed.materials), .cameras = std::move(posed.cameras)};
    if (pose.guess) stage.guesses = guess_notes(scene);
    const dmat4 upright = upright_rotation(pose.up);
    const int variant = find_variant(scene, pose.variant);

    const std::vector<NodePose>& poses = posed.nodes;
    std::vector<dmat4> world;
    const std::vector<bool> absent = mark_absent(scene, variant);
    std::vector<bool> visible;
    for (const Node& node : scene.nodes) {
        world.push_back((node.parent < 0 ? upright : world[node.parent]) * to_matrix(poses[world.size()].transform));
        const std::size_t i = visible.size();
        visible.push_back(poses[i].visible && !absent[i] && (node.parent < 0 || visible[node.parent]));
    }

    std::vector<dmat4> transforms;
    std::map<std::pair<int, int>, std::shared_ptr<const Mesh>> deformed;  // by the node whose weights count, and mesh
    for (int i = 0; i < int(scene.nodes.size()); ++i) {
        const Node& node = scene.nodes[i];
        if (!visible[i]) continue;
        const SkinPose skin = node.skin < 0 ? SkinPose() : pose_skin(*scene.skins[node.skin], world);
        for (const Part& part : node.parts) {
            if (part.hidden || (!pose.lines && scene.meshes[part.mesh]->topology == Topology::lines)) continue;
            const int source = under_variant(part.variant_meshes, variant, part.mesh);
            const int weighted = node.morphs_with_parent ? node.parent : i;
            std::shared_ptr<const Mesh> mesh = scene.meshes[source];
            if (!mesh->targets.empty() || !mesh->weights.empty()) {
                std::shared_ptr<const Mesh>& shared = deformed[{weighted, source}];
                if (!shared) shared = deform_mesh(mesh, poses[weighted].morph_weights, skin.joints);
                mesh = shared;
            }
            const bool skinned = !skin.joints.empty() && !scene.meshes[part.mesh]->weights.empty();
            const dmat4 transform = (skinned ? skin.base : world[i]) * translation_by(mesh->pivot);
            if (mesh->indices.empty() || !fits_floats(mesh->bounds, transform)) continue;
            const int material = under_variant(part.variants, variant, part.material);
            stage.instances.push_back(
                {.mesh = mesh, .material = material, .node = i, .part = int(&part - node.parts.data())});
            transforms.push_back(transform);
        }
    }

    stage.origin = choose_origin(stage.instances, transforms);
    const dmat4 to_stage = translation_by(-stage.origin);
    for (std::size_t i = 0; i < transforms.size(); ++i) stage.instances[i].place(to_stage * transforms[i]);
    for (const dmat4& transform : world) stage.nodes.emplace_back(to_stage * transform);
    measure_stage(stage, pose.frame_subject);
    rank_decals(stage);
    settle_subsurface(stage);
    if (pose.glossy_floor) add_glossy_floor(stage);

    for (Light& light : posed.lights) light.enabled &= pose.file_lights || !light.imported;
    if (pose.scale_lights && pose.file_lights) scale_lights(stage, posed.lights);
    for (int i = 0; i < int(scene.lights.size()); ++i) {
        const Light& light = posed.lights[i];
        if (!light.enabled || (light.node >= 0 && !visible[light.node])) continue;
        stage.lights.push_back(place_light(light, to_stage * (light.node < 0 ? upright : world[light.node])));
        Light& placed = stage.lights.back();
        add_light_shape(stage, placed, i);
        if (placed.type == LightType::point || placed.type == LightType::spot)
            placed.radius = find_bulb_radius(stage, placed.position);
    }
    return stage;
}

std::shared_ptr<const Stage> StageCache::get(const Scene& scene, const PoseSettings& pose,
                                             const std::shared_ptr<const Stage>& extent) {
    if (!stage_ || pose != pose_ || extent != extent_ || scene != scene_) {
        Stage stage = stage_scene(scene, pose);
        stage_ = std::make_shared<const Stage>(extent ? with_extent(std::move(stage), *extent) : std::move(stage));
        extent_ = extent;
        scene_ = scene;
        pose_ = pose;
    }
    return stage_;
}

}  // namespace burnish
