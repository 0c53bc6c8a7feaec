#include <fmt/format.h>

#include <cmath>

#include "content/scenes/scenes.hpp"
#include "scene/geometry/primitives.hpp"

// A vase at the top of a round flight of steps, down which the sphere grid fans out, before a reeded wall.
namespace burnish {
namespace {

constexpr float tier_rise = 0.05F;
constexpr float wall_z = -0.7F;
constexpr vec3 halo_centre{0, 0.88F, wall_z + 0.22F};

// Of the circle on which a tier's spheres stand. Tier 0 is the floor.
float tier_radius(int tier) {
    return 1.45F * std::pow(0.83F, float(tier));
}

vec3 on_tier(int tier, float degrees) {
    const float angle = glm::radians(degrees);
    return {tier_radius(tier) * std::sin(angle), tier_rise * float(tier), tier_radius(tier) * std::cos(angle)};
}

// A round step whose back is cut off at the halo, out of its glow.
Mesh make_tier(float radius, float height, vec2 uv_offset) {
    Mesh mesh = make_rounded_cylinder(radius, height, 0.004F, 96);
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        vec3& position = mesh.positions[i];
        const float kept = position.z < halo_centre.z ? halo_centre.z / position.z : 1;
        position *= vec3(kept, 1, kept);
        mesh.uvs[0][i] = kept * mesh.uvs[0][i] + uv_offset;
        if (kept < 1 && std::abs(mesh.normals[i].y) < 0.5F) mesh.normals[i] = {0, 0, -1};
    }
    return finish_mesh(std::move(mesh));
}

// One side only, so that a camera that orbits behind it still sees the scene.
Mesh make_reeded_wall(float half_width, float height) {
    constexpr float pitch = 0.09F;
    constexpr int facets = 6;
    Mesh mesh;
    const int reeds = int(std::lround(2 * half_width / pitch));
    for (const float y : {0.0F, height}) {
        for (int reed = 0; reed < reeds; ++reed) {
            for (int i = 0; i <= facets; ++i) {
                const float angle = glm::radians(glm::mix(-65.0F, 65.0F, float(i) / facets));
                const vec3 normal(std::sin(angle), 0, std::cos(angle));
                mesh.positions.push_back(vec3(pitch * (float(reed) + 0.5F) - half_width, y, wall_z) +
                                         0.5F * pitch * normal);
                mesh.normals.push_back(normal);
                mesh.uvs[0].emplace_back(mesh.positions.back().x, -y);
            }
        }
    }
    join_last_vertices(mesh, 2, reeds * (facets + 1));
    return finish_mesh(std::move(mesh));
}

void add_tiers(const SceneBuilder& build, int marble, int brass) {
    const int steps = build.group("steps");
    for (int tier = 1; tier < grid_side; ++tier) {
        constexpr float slab = 0.4F * tier_rise;
        const float radius = 1.1F * tier_radius(tier);
        const float top = tier_rise * float(tier);
        build.object(fmt::format("tread{}", tier),
                     {build.mesh(make_tier(radius, slab, vec2(0.37F * float(tier)))), marble},
                     make_transform({0, top - 0.5F * slab, 0}), steps);
        build.object(fmt::format("riser{}", tier),
                     {build.mesh(make_tier(radius - 0.004F, tier_rise - slab, vec2(0))), brass},
                     make_transform({0, top - 0.5F * (tier_rise + slab), 0}), steps);
    }
}

// Metalness falls from tier to tier, and roughness rises round each.
void add_fanned_grid(const SceneBuilder& build) {
    constexpr vec3 colors[grid_side] = {{1, 0.71F, 0.29F},      {0.95F, 0.5F, 0.24F},  {0.8F, 0.22F, 0.06F},
                                        {0.5F, 0.035F, 0.02F},  {0.2F, 0.006F, 0.03F}, {0.03F, 0.012F, 0.09F},
                                        {0.008F, 0.035F, 0.22F}};
    const int sphere = build.mesh(make_uv_sphere(40));
    const int grid = build.group("grid");
    for (int tier = 0; tier < grid_side; ++tier) {
        const float radius = 0.074F * tier_radius(tier);
        for (int column = 0; column < grid_side; ++column) {
            const std::string name = fmt::format("metal{}-rough{}", grid_side - 1 - tier, column);
            const int material = build.material({.name = name,
                                                 .base_color = colors[tier],
                                                 .roughness = 0.08F + 0.06F * float(column),
                                                 .metallic = 1 - float(tier) / (grid_side - 1)});
            const vec3 foot = on_tier(tier, -8 + 7.5F * float(tier) - (13 + 1.2F * float(tier)) * float(column));
            build.object(name, {sphere, material}, make_transform(foot + vec3(0, radius, 0), radius), grid);
        }
    }
}

void add_halo(const SceneBuilder& build, int brass) {
    const int alabaster = build.material({.name = "alabaster",
                                          .base_color = {0.3F, 0.25F, 0.19F},
                                          .roughness = 0.8F,
                                          .emission = {0.58F, 0.44F, 0.29F}});
    const int halo = build.group("halo", make_transform(halo_centre, 1, 90, 90));
    build.object("disc", {build.mesh(make_rounded_cylinder(0.6F, 0.04F, 0.004F, 96)), alabaster}, {}, halo);
    build.object("rim", {build.mesh(make_rounded_cylinder(0.63F, 0.036F, 0.018F, 96)), brass}, {}, halo);
    const float gap = halo_centre.z - wall_z;
    build.object("mount", {build.mesh(make_rounded_cylinder(0.56F, gap, 0.004F, 48)), brass},
                 make_transform({0, -0.5F * gap, 0}), halo);
}

}  // namespace

BuiltinScene make_gallery(const LoadContext& context) {
    constexpr float half_width = 2.7F;
    Scene scene;
    const SceneBuilder build{scene, context};
    const int marble = build.preset("marble", vec2(0.6F));
    const int brass = build.preset("gold");
    const int lacquer = build.material({.name = "lacquer", .base_color = {0.014F, 0.02F, 0.032F}, .roughness = 0.13F});

    const int paint = build.material({.name = "paint", .base_color = {0.022F, 0.04F, 0.07F}, .roughness = 0.5F});

    build.block("base", lacquer, {{-half_width, -0.1F, wall_z}, {half_width, 0, 2.3F}});
    build.object("wall", {build.mesh(make_reeded_wall(half_width, 2.2F)), paint}, {});
    add_halo(build, brass);
    add_tiers(build, marble, brass);
    add_fanned_grid(build);
    build.prop("vase", make_transform({0, tier_rise * (grid_side - 1), 0}, 2.1F));
    build.prop("preview-ball", make_transform(on_tier(1, 52), 1.75F, -65));
    build.object("textured-sphere", {build.mesh(make_uv_sphere(64)), build.preset("rusted-iron", {2, 1})},
                 make_transform(on_tier(0, 17) + vec3(0, 0.13F, 0), 0.13F));
    build.object("stone", {build.mesh(make_rounded_cylinder(0.14F, 0.42F, 0.012F, 48)), marble},
                 make_transform({-1.52F, 0.21F, -0.2F}));
    const int sword = build.prop("sword", make_transform({-1.52F, 0.26F, -0.2F}, 1.2F, -12));
    // Upright and polished, the blade would mirror only the dark floor.
    use_material(scene, sword + 1,
                 build.material({.name = "satin-steel", .base_color = vec3(0.85F), .roughness = 0.34F, .metallic = 1}));

    // The glow's falloff is linear, since an inverse square would leave a hot spot behind the disc, and so fireflies.
    scene.lights = {{.name = "glow",
                     .type = LightType::spot,
                     .color = {1, 0.55F, 0.25F},
                     .intensity = 36,
                     .position = halo_centre - vec3(0, 0, 0.025F),
                     .shadow = false,
                     .visible = false,
                     .radius = 0.01F,
                     .falloff = Falloff::linear,
                     .linear = {0.4F, 1.35F},
                     .inner_angle = 88,
                     .outer_angle = 90}};
    return {scene,
            {.environment = {"softbox"},
             .lighting = {.intensity = 1.35F},
             .background = {.kind = Background::color, .color = {0.05F, 0.07F, 0.09F}},
             .camera = {.orbit = {-4, 12},
                        .use_target = true,
                        .target = {-0.12, 0.55, 0.35},
                        .framing = {3.65F, 2.05F},
                        .fov = 26},
             .post = {.vignette = 0.35F}}};
}

}  // namespace burnish
