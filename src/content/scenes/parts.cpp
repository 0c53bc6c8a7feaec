#include "content/materials.hpp"
#include "content/scenes/scenes.hpp"
#include "core/resources.hpp"
#include "io/models/model.hpp"

namespace burnish {
void join_last_vertices(Mesh& mesh, std::uint32_t rows, std::uint32_t columns) {
    const auto first = std::uint32_t(mesh.positions.size()) - rows * columns;
    for (std::uint32_t row = 0; row + 1 < rows; ++row) {
        for (std::uint32_t column = 0; column + 1 < columns; ++column) {
            const std::uint32_t i = first + row * columns + column;
            mesh.indices.insert(mesh.indices.end(), {i, i + 1, i + columns + 1, i, i + columns + 1, i + columns});
        }
    }
}

namespace {

vec4 rotation_about(vec3 axis, float degrees) {
    return {axis * std::sin(glm::radians(degrees) / 2), std::cos(glm::radians(degrees) / 2)};
}

}  // namespace

Mesh make_rounded_box(vec3 size, float bevel) {
    const vec3 inner = 0.5F * size - bevel;
    // Each face takes its half of the bevels around it: in one step, or in two where the bevel is wide enough to see.
    const std::vector<float> slopes =
        bevel < 0.01F ? std::vector{-1.0F, -0.0F, 0.0F, 1.0F} : std::vector{-1.0F, -0.414F, -0.0F, 0.0F, 0.414F, 1.0F};
    const mat3 axes(1);
    Mesh mesh;
    for (int face = 0; face < 6; ++face) {
        const int next = (face + 1) % 3;
        const int last = (face + 2) % 3;
        const vec3 out = axes[face % 3] * (face < 3 ? 1.0F : -1.0F);
        const vec3 right = axes[size[next] > size[last] ? next : last];
        const vec3 up = glm::cross(out, right);
        for (const float y : slopes) {
            for (const float x : slopes) {
                const vec3 core = inner * (out + std::copysign(1.0F, x) * right + std::copysign(1.0F, y) * up);
                const vec3 normal = glm::normalize(out + x * right + y * up);
                const vec3 position = core + bevel * normal;
                mesh.positions.push_back(position);
                mesh.normals.push_back(normal);
                mesh.uvs[0].emplace_back(glm::dot(position, right), -glm::dot(position, up));
            }
        }
        join_last_vertices(mesh, slopes.size(), slopes.size());
    }
    return finish_mesh(std::move(mesh));
}

Mesh make_rounded_cylinder(float radius, float height, float bevel, int segments) {
    struct Ring {
        vec2 point;      // radius and height
        vec2 normal;     // likewise
        float unrolled;  // the radius in uv, where the side is folded out flat
    };
    const float top = 0.5F * height;
    std::vector<Ring> rings = {
        {{0, -top}, {0, -1}, 0}, {{radius, -top}, {0, -1}, radius + height}, {{radius, -top}, {1, 0}, radius + height}};
    for (int step = 0; step <= 3; ++step) {
        const vec2 normal(std::cos(float(step) * pi / 6), std::sin(float(step) * pi / 6));
        rings.push_back(
            {vec2(radius, top) + bevel * (normal - 1.0F), normal, radius - bevel * float(2 * step - 3) / 3});
    }
    rings.push_back({{0, top}, {0, 1}, 0});

    Mesh mesh;
    for (const Ring& ring : rings) {
        for (int i = 0; i <= segments; ++i) {
            const float angle = 2 * pi * float(i % segments) / float(segments);
            const vec2 way(std::sin(angle), std::cos(angle));
            mesh.positions.emplace_back(ring.point.x * way.x, ring.point.y, ring.point.x * way.y);
            mesh.normals.emplace_back(ring.normal.x * way.x, ring.normal.y, ring.normal.x * way.y);
            mesh.uvs[0].push_back(ring.unrolled * way);
        }
    }
    join_last_vertices(mesh, rings.size(), segments + 1);
    return finish_mesh(std::move(mesh));
}

Transform make_transform(vec3 position, float scale, float yaw, float roll) {
    const vec4 y = rotation_about({0, 1, 0}, yaw);
    const vec4 z = rotation_about({0, 0, 1}, roll);
    return {position, {y.y * z.z, y.y * z.w, y.w * z.z, y.w * z.w}, vec3(scale)};
}

int SceneBuilder::mesh(Mesh mesh) const {
    scene.meshes.push_back(std::make_shared<const Mesh>(std::move(mesh)));
    return int(scene.meshes.size()) - 1;
}

int SceneBuilder::material(Material material) const {
    scene.materials.push_back(std::move(material));
    return int(scene.materials.size()) - 1;
}

int SceneBuilder::preset(const std::string& name, vec2 tiling) const {
    Material loaded = load_material(name, context);
    loaded.tiling = tiling;
    return material(std::move(loaded));
}

int SceneBuilder::group(std::string name, const Transform& transform, int parent) const {
    scene.nodes.push_back({.name = std::move(name), .parent = parent, .transform = transform});
    return int(scene.nodes.size()) - 1;
}

int SceneBuilder::object(std::string name, Part part, const Transform& transform, int parent) const {
    const int node = group(std::move(name), transform, parent);
    scene.nodes.back().parts.push_back(std::move(part));
    return node;
}

int SceneBuilder::block(std::string name, int material, const Bounds& extent, int parent, float bevel) const {
    return object(std::move(name), {mesh(make_rounded_box(extent.size(), bevel)), material},
                  make_transform(extent.center()), parent);
}

int SceneBuilder::prop(const std::string& name, const Transform& transform) const {
    const int root = group(name, transform);
    append_scene(scene, load_model(resource_folder() / "models" / (name + ".obj"), context));
    for (std::size_t i = root + 1; i < scene.nodes.size(); ++i) {
        if (scene.nodes[i].parent < 0) scene.nodes[i].parent = root;
    }
    return root;
}

}  // namespace burnish
