#include <algorithm>

#include "core/limits.hpp"
#include "io/models/formats.hpp"
#include "io/models/geometry.hpp"
#include "io/models/gltf/accessor.hpp"
#include "io/models/gltf/materials.hpp"
#include "io/models/gltf/readers.hpp"
#include "scene/lights/light_units.hpp"

namespace burnish::gltf {
namespace {

// VRM 0.x faces -Z, where glTF and VRM 1 face +Z.
constexpr vec4 half_turn{0, 1, 0, 0};

Transform read_transform(const Json& node) {
    const Json matrix = node["matrix"];
    if (!matrix) {
        return {node["translation"].vector(dvec3(0)), unit_rotation(node["rotation"].vector(vec4(0, 0, 0, 1))),
                node["scale"].vector(vec3(1))};
    }
    dmat4 columns;
    for (int i = 0; i < 16; ++i) columns[i / 4][i % 4] = matrix.at(i).precise_number();
    return decompose_matrix(columns);
}

Camera read_camera(const Json& json, int node) {
    Camera camera{.name = std::string(json["name"].text()), .node = node};
    if (json["type"].text() == "orthographic") {
        camera.half_height = std::abs(json["orthographic"]["ymag"].number(1));
    } else {
        camera.fov = std::clamp(glm::degrees(json["perspective"]["yfov"].number(pi / 4)), 0.001F, 179.0F);
    }
    const Json lens = json[json["type"].text() == "orthographic" ? "orthographic" : "perspective"];
    camera.near = std::clamp(lens["znear"].number(0), 0.0F, 1e18F);
    if (const float far = lens["zfar"].number(0); far > camera.near) camera.far = far;
    return camera;
}

Light read_light(const Json& json, int node) {
    const std::string_view type = json["type"].text();
    if (type != "point" && type != "spot" && type != "directional") json["type"].reject("cannot be '{}'", type);
    Light light{.name = std::string(json["name"].text()), .node = node};
    light.type = type == "point" ? LightType::point : type == "spot" ? LightType::spot : LightType::directional;
    light.color = json["color"].vector(vec3(1));
    light.intensity = json["intensity"].number(1);
    light.visible = false;
    light.range = json["range"].number(0);
    light.inner_angle = glm::degrees(json["spot"]["innerConeAngle"].number(0));
    light.outer_angle = glm::degrees(json["spot"]["outerConeAngle"].number(pi / 4));

    const Json shape = json.extension(converters_extension);
    if (shape["radius"]) light.type = LightType::sphere;
    if (shape["size"]) light.type = LightType::rectangle;
    light.radius = shape["radius"].number(light.radius);
    light.size = shape["size"].vector(light.size);
    light.angular_radius = shape["angular_radius"].number(0);
    return light;
}

constexpr Slot tangent_slots[] = {Slot::normal, Slot::clearcoat_normal, Slot::anisotropy};

bool needs_tangents(const Material& material) {
    return std::ranges::any_of(tangent_slots, [&](Slot slot) { return bool(material.map(slot)); });
}

TangentSpace tangent_space(const TextureMap& map) {
    const glm::mat2 m(map.transform);
    const bool only_stretches = m[0].y == 0 && m[1].x == 0 && m[0].x > 0 && m[1].y > 0;
    return {map.uv_set, only_stretches || !std::isnormal(glm::determinant(m)) ? glm::mat2(1) : m};
}

// That of the first map that needs one.
TangentSpace tangent_space(const Material& material) {
    for (const Slot slot : tangent_slots) {
        if (material.map(slot)) return tangent_space(material.map(slot));
    }
    return {};
}

// Walks the JSON and queues the bulky work, geometry and images, to be done together at the end.
class SceneReader {
public:
    SceneReader(std::string_view bytes, const Path& file, const LoadContext& context)
        : document_(bytes, file, context),
          images_(file, context),
          materials_(document_, images_),
          nodes_(document_["nodes"]),
          scene_indices_(nodes_.size(), -1) {}

    Scene read() {
        const std::vector<Json> materials = document_["materials"].items();
        for (const Json& material : materials) scene_.materials.push_back(materials_.read(material));
        for (const Json& variant : document_.root().extension("KHR_materials_variants")["variants"].items()) {
            scene_.variants.emplace_back(variant["name"].text());
        }
        find_parents();
        if (document_.root().extension("VRM")) root_ = add_node({.name = "VRM", .transform = {.rotation = half_turn}});
        add_node_trees();
        add_cameras();
        add_skins();
        const Animatable animatable{materials_, scene_indices_, light_holders_, camera_holders_};
        for (const Json& animation : document_["animations"].items()) {
            scene_.animations.push_back(std::make_shared<Animation>(read_animation(document_, animation, animatable)));
        }
        images_.decode(scene_.materials, mesh_jobs_);
        for (std::size_t i = 0; i < materials.size(); ++i) materials_.finish(materials[i], scene_.materials[i]);
        fit_light_units(scene_);
        return std::move(scene_);
    }

private:
    struct MeshParts {
        std::vector<Part> parts;
        std::size_t triangles = 0;
    };

    void find_parents() {
        parents_.assign(nodes_.size(), -1);
        for (int parent = 0; parent < int(parents_.size()); ++parent) {
            for (const Json& index : nodes_.at(parent)["children"].items()) {
                int& known = parents_[index.index_in(nodes_)];
                if (known >= 0) index.reject("already has a parent");
                known = parent;
            }
        }
    }

    std::vector<int> find_roots() {
        std::vector<int> roots;
        const Json scenes = document_["scenes"];
        const Json shown = document_["scene"] && scenes.size() > 0 ? document_["scene"].item_of(scenes) : scenes.at(0);
        if (scenes.size() > 1)
            document_.warn(fmt::format("of its {} scenes, only {} is shown", scenes.size(), shown.path()));
        for (const Json& index : shown["nodes"].items()) roots.push_back(index.index_in(nodes_));
        for (int i = 0; i < int(parents_.size()) && !shown; ++i) {
            if (parents_[i] < 0) roots.push_back(i);
        }
        return roots;
    }

    // Adds one of the file's nodes, and any above it, to the scene. What it carries is added apart, because a
    // joint or a camera may lie outside the scene that is shown.
    int import_node(int index) {
        std::vector<int> pending;
        for (int i = index; i >= 0 && scene_indices_[i] < 0; i = parents_[i]) {
            if (pending.size() == scene_indices_.size()) nodes_.at(i).reject("is its own ancestor");
            pending.push_back(i);
        }
        for (; !pending.empty(); pending.pop_back()) {
            const Json json = nodes_.at(pending.back());
            const int parent = parents_[pending.back()];
            scene_indices_[pending.back()] = add_node({
                .name = std::string(json["name"].text(json["mesh"] ? mesh_of(json)["name"].text() : "")),
                .parent = parent < 0 ? root_ : scene_indices_[parent],
                .transform = read_transform(json),
                .visible = json.extension("KHR_node_visibility")["visible"].flag(true),
                .present = presence_of(json),
            });
        }
        return scene_indices_[index];
    }

    std::map<int, bool> presence_of(const Json& node) const {
        const Json names = document_.root().extension("KHR_materials_variants")["variants"];
        std::map<int, bool> present;
        for (const Json& rule : node.extension(converters_extension)["present"].items()) {
            present[rule.at(0).number(0) < 0 ? -1 : rule.at(0).index_in(names)] = rule.at(1).flag();
        }
        return present;
    }

    int add_node(Node node) {
        depths_.push_back(node.parent < 0 ? 1 : depths_[node.parent] + 1);
        check_depth_limit(depths_.back());
        scene_.nodes.push_back(std::move(node));
        return int(scene_.nodes.size()) - 1;
    }

    void add_node_trees() {
        std::vector<int> pending = find_roots();
        std::ranges::reverse(pending);
        std::vector<bool> visited(scene_indices_.size());
        while (!pending.empty()) {
            const int index = pending.back();
            pending.pop_back();
            if (visited[index]) continue;
            visited[index] = true;
            const Json json = nodes_.at(index);
            add_contents(json, import_node(index));
            const Json children = json["children"];
            for (std::size_t i = children.size(); i-- > 0;) pending.push_back(children.at(i).index_in(nodes_));
        }
    }

    Json mesh_of(const Json& node) const { return node["mesh"].item_of(document_["meshes"]); }

    void add_contents(const Json& json, int scene_index) {
        if (const Json light = json.extension("KHR_lights_punctual")["light"]) {
            const Json lights = document_.root().extension("KHR_lights_punctual")["lights"];
            scene_.lights.push_back(read_light(light.item_of(lights), scene_index));
            light_holders_[light.index_in(lights)].push_back(scene_index);
        }
        if (!json["mesh"]) return;
        const MeshParts& mesh = parts_of(json);
        Node contents{.parent = scene_index, .parts = mesh.parts, .morphs_with_parent = true};
        if (json["skin"]) contents.skin = json["skin"].index_in(document_["skins"]);
        for (const Json& weight : (json["weights"] ? json : mesh_of(json))["weights"].items()) {
            scene_.nodes[scene_index].morph_weights.push_back(weight.number(0));
        }

        const Json instances = json.extension("EXT_mesh_gpu_instancing")["attributes"];
        if (!instances.members().empty()) return add_instances(instances, mesh, std::move(contents));
        count_instances(mesh, 1);
        Node& node = scene_.nodes[scene_index];
        node.parts = std::move(contents.parts);
        node.skin = contents.skin;
    }

    void add_instances(const Json& attributes, const MeshParts& mesh, Node instance) {
        const std::size_t count = Accessor(document_, attributes.members().front()).count();
        count_instances(mesh, count);
        if (attributes["_COLOR_0"]) document_.warn("the colours of instances (_COLOR_0) are left out");
        const auto column = [&]<class T>(std::string_view name, T fallback) {
            if (!attributes[name]) return std::vector(count, fallback);
            return Accessor(document_, attributes[name]).expect_count(count).template read<T>();
        };
        const std::vector<vec3> translations = column("TRANSLATION", vec3(0));
        const std::vector<vec4> rotations = column("ROTATION", vec4(0, 0, 0, 1));
        const std::vector<vec3> scales = column("SCALE", vec3(1));
        for (std::size_t i = 0; i < count; ++i) {
            if (!std::isfinite(glm::length(translations[i]) + glm::length(scales[i]))) continue;
            instance.name = fmt::format("instance {}", i);
            instance.transform = {translations[i], unit_rotation(rotations[i]), scales[i]};
            add_node(instance);
        }
    }

    void count_instances(const MeshParts& mesh, std::size_t instances) {
        objects_ += std::min(instances, limits::objects + 1) * std::max<std::size_t>(mesh.parts.size(), 1);
        if (objects_ > limits::objects) fail("its objects are over the limit of {}", limits::objects);
        triangles_ += instances * mesh.triangles;
        check_triangle_limit(triangles_);
    }

    const MeshParts& parts_of(const Json& node) {
        const auto [entry, is_new] = mesh_parts_.try_emplace(node["mesh"].whole());
        MeshParts& mesh = entry->second;
        if (!is_new) return mesh;
        for (const Json& primitive : mesh_of(node)["primitives"].items()) {
            if (!primitive["attributes"]["POSITION"]) {
                document_.warn("a primitive has no positions, and is left out");
                continue;
            }
            mesh.triangles += claimed_triangles(document_, primitive);
            check_triangle_limit(mesh.triangles);
            Part part{.material = material_of(primitive), .variants = variants_of(primitive)};
            part.mesh = queue_mesh(primitive, part.material);
            for (const auto& [variant, material] : part.variants) {
                // A material that needs no tangents can do with any.
                const bool same_uvs = materials_.uv_sets(material) == materials_.uv_sets(part.material);
                if (same_uvs && !needs_tangents(scene_.materials[material])) continue;
                const int other = queue_mesh(primitive, material);
                if (other != part.mesh) part.variant_meshes[variant] = other;
            }
            mesh.parts.push_back(std::move(part));
        }
        return mesh;
    }

    int material_of(const Json& primitive) {
        const Json materials = document_["materials"];
        if (primitive["material"]) return primitive["material"].index_in(materials);
        if (scene_.materials.size() == materials.size()) scene_.materials.push_back(materials_.read(Json()));
        return int(materials.size());
    }

    std::map<int, int> variants_of(const Json& primitive) const {
        std::map<int, int> materials;
        for (const Json& mapping : primitive.extension("KHR_materials_variants")["mappings"].items()) {
            const Json names = document_.root().extension("KHR_materials_variants")["variants"];
            for (const Json& variant : mapping["variants"].items()) {
                materials[variant.index_in(names)] = mapping["material"].index_in(document_["materials"]);
            }
        }
        return materials;
    }

    void check_maps(const Json& attributes, const Material& material, const TangentSpace& space, UvSets sets) {
        for (const TextureMap& map : material.maps) {
            if (!map || attributes[fmt::format("TEXCOORD_{}", sets.at(map.uv_set))]) continue;
            document_.warn(
                fmt::format("a mesh lacks the TEXCOORD_{} that its material's maps ask for", sets.at(map.uv_set)));
        }
        for (const Slot slot : tangent_slots) {
            if (attributes["TANGENT"] || !material.map(slot) || tangent_space(material.map(slot)) == space) continue;
            document_.warn(
                "a material's normal and anisotropy maps lie different ways, and share the first's tangents");
        }
    }

    int queue_mesh(const Json& primitive, int material_index) {
        const Material& material = scene_.materials[material_index];
        const UvSets sets = materials_.uv_sets(material_index);
        TangentSpace space = tangent_space(material);
        check_maps(primitive["attributes"], material, space, sets);
        if (primitive["attributes"]["TANGENT"] && primitive["attributes"]["NORMAL"]) space.transform = glm::mat2(1);
        const glm::mat2& m = space.transform;
        const std::string key = fmt::format("{} {} {} {} {} {} {} {}", sets[0], sets[1], space.uv_set, m[0].x, m[0].y,
                                            m[1].x, m[1].y, geometry_key(primitive));
        const auto [entry, is_new] = meshes_.try_emplace(key, int(scene_.meshes.size()));
        if (is_new) {
            scene_.meshes.emplace_back();
            mesh_jobs_.emplace_back([this, primitive, space, sets, index = entry->second] {
                scene_.meshes[index] = std::make_shared<Mesh>(read_primitive(document_, primitive, space, sets));
            });
        }
        return entry->second;
    }

    // Cameras keep the file's numbers. Each stands on the first node that holds it, preferably one that is shown.
    // The other nodes that hold one give further cameras.
    void add_cameras() {
        const Json cameras = document_["cameras"];
        std::vector<int> holders(cameras.size(), -1);
        for (int i = 0; i < int(scene_indices_.size()) && !holders.empty(); ++i) {
            const Json camera = nodes_.at(i)["camera"];
            if (!camera) continue;
            int& holder = holders[camera.index_in(cameras)];
            if (holder < 0 || (scene_indices_[holder] < 0 && scene_indices_[i] >= 0)) holder = i;
        }
        for (std::size_t i = 0; i < holders.size(); ++i) {
            const int node = holders[i] < 0 ? add_node({.name = "camera"}) : import_node(holders[i]);
            add_camera(int(i), node);
        }
        for (int i = 0; i < int(scene_indices_.size()) && !holders.empty(); ++i) {
            const Json camera = nodes_.at(i)["camera"];
            if (!camera || scene_indices_[i] < 0 || holders[camera.index_in(cameras)] == i) continue;
            add_camera(camera.index_in(cameras), scene_indices_[i]);
            scene_.cameras.back().name = nodes_.at(i)["name"].text(cameras.at(camera.whole())["name"].text());
        }
    }

    void add_camera(int index, int node) {
        scene_.cameras.push_back(read_camera(document_["cameras"].at(index), node));
        camera_holders_[index].push_back(node);
    }

    void add_skins() {
        for (const Json& json : document_["skins"].items()) {
            Skin skin{.inverse_bind = read_inverse_binds(document_, json)};
            for (const Json& joint : json["joints"].items()) skin.joints.push_back(import_node(joint.index_in(nodes_)));
            scene_.skins.push_back(std::make_shared<Skin>(std::move(skin)));
        }
    }

    Document document_;
    ImageQueue images_;
    MaterialReader materials_;
    Json nodes_;
    std::vector<int> scene_indices_;  // in the scene, of each of the file's nodes
    std::vector<int> parents_;        // in the file
    std::vector<int> depths_;         // of the scene's nodes
    std::map<std::size_t, MeshParts> mesh_parts_;
    std::map<std::string, int> meshes_;
    std::map<int, std::vector<int>> light_holders_;
    std::map<int, std::vector<int>> camera_holders_;
    int root_ = -1;
    std::vector<ImageQueue::Job> mesh_jobs_;
    std::size_t objects_ = 0;
    std::size_t triangles_ = 0;
    Scene scene_;
};

}  // namespace
}  // namespace burnish::gltf

namespace burnish {

Scene read_gltf(std::string_view bytes, const Path& file, const LoadContext& context) {
    return gltf::SceneReader(bytes, file, context).read();
}

}  // namespace burnish
