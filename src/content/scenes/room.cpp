#include "content/scenes/scenes.hpp"
#include "scene/geometry/primitives.hpp"

// A study, open towards +Z, with the sun in its window.
namespace burnish {
namespace {

void add_room_shell(const SceneBuilder& build) {
    const int plaster = build.material({.name = "plaster", .base_color = {0.78F, 0.75F, 0.69F}, .roughness = 0.9F});
    const int gloss = build.material({.name = "white-paint", .base_color = vec3(0.8F), .roughness = 0.3F});
    build.block("floor", build.preset("wood", vec2(0.8F)), {{-2.4F, -0.15F, -2.15F}, {2.4F, 0, 2}});
    build.block("ceiling", plaster, {{-2.4F, 2.6F, -2.15F}, {2.4F, 2.75F, 2}});
    build.block("back-wall", build.preset("brick", vec2(1.1F)), {{-2.3F, -0.1F, -2.14F}, {2.3F, 2.7F, -2}});
    build.block("right-wall", plaster, {{2.2F, -0.1F, -2.1F}, {2.39F, 2.7F, 1.99F}});
    build.block("skirting", gloss, {{-2.22F, -0.01F, -2.02F}, {2.22F, 0.1F, -1.98F}});

    // The four pieces round the window overlap, so that their bevels let no light through.
    const int wall = build.group("left-wall");
    build.block("below-window", plaster, {{-2.39F, -0.1F, -1.5F}, {-2.2F, 0.85F, 0.3F}}, wall, 0.0005F);
    build.block("above-window", plaster, {{-2.39F, 2.3F, -1.5F}, {-2.2F, 2.7F, 0.3F}}, wall, 0.0005F);
    build.block("far-pier", plaster, {{-2.389F, -0.1F, -2.1F}, {-2.2F, 2.7F, -1.4F}}, wall, 0.0005F);
    build.block("near-pier", plaster, {{-2.389F, -0.1F, 0.2F}, {-2.2F, 2.7F, 1.99F}}, wall, 0.0005F);

    const int window = build.group("window");
    build.block("sill", gloss, {{-2.36F, 0.84F, -1.46F}, {-2.13F, 0.88F, 0.26F}}, window);
    const Part mullion{build.mesh(make_rounded_box({0.05F, 1.45F, 0.045F}, 0.004F)), gloss};
    const Part transom{build.mesh(make_rounded_box({0.04F, 0.04F, 1.6F}, 0.004F)), gloss};
    for (const float z : {-1.38F, -0.86F, -0.34F, 0.18F})
        build.object("mullion", mullion, make_transform({-2.31F, 1.58F, z}), window);
    for (const float y : {0.9F, 1.8F, 2.28F})
        build.object("transom", transom, make_transform({-2.31F, y, -0.6F}), window);
}

void add_legs(const SceneBuilder& build, int parent, int wood, vec3 size, vec2 reach) {
    const Part leg{build.mesh(make_rounded_box(size, 0.007F)), wood};
    for (const vec2 side : {vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(1, 1)}) {
        build.object("leg", leg, make_transform({side.x * reach.x, 0.5F * size.y, side.y * reach.y}), parent);
    }
}

void add_table(const SceneBuilder& build, int wood, const Transform& transform) {
    const int table = build.group("table", transform);
    build.block("top", wood, {{-0.75F, 0.715F, -0.42F}, {0.75F, 0.75F, 0.42F}}, table, 0.01F);
    build.block("apron", wood, {{-0.67F, 0.63F, -0.34F}, {0.67F, 0.72F, 0.34F}}, table);
    add_legs(build, table, wood, {0.06F, 0.72F, 0.06F}, {0.655F, 0.325F});
}

// It faces +X, so that its back can lean about Z.
void add_chair(const SceneBuilder& build, int wood, int cloth, const Transform& transform) {
    const int chair = build.group("chair", transform);
    add_legs(build, chair, wood, {0.04F, 0.43F, 0.04F}, {0.2F, 0.2F});
    build.block("seat", wood, {{-0.215F, 0.37F, -0.215F}, {0.215F, 0.425F, 0.215F}}, chair);
    build.block("cushion", cloth, {{-0.18F, 0.415F, -0.225F}, {0.24F, 0.485F, 0.225F}}, chair, 0.03F);
    const int back = build.group("back", make_transform({-0.2F, 0.41F, 0}, 1, 0, 9), chair);
    for (const float z : {-0.2F, 0.2F}) {
        build.block("stile", wood, {{-0.018F, 0, z - 0.019F}, {0.018F, 0.5F, z + 0.019F}}, back, 0.007F);
    }
    for (const float y : {0.17F, 0.29F, 0.41F}) {
        build.block("slat", wood, {{-0.008F, y, -0.19F}, {0.01F, y + 0.07F, 0.19F}}, back);
    }
}

// From 0 to 1, well spread over successive indices: the fractional parts of a square's irrational multiples.
float scatter(int index, double irrational) {
    return float(glm::fract(double(index) * index * irrational));
}

void add_bookcase(const SceneBuilder& build, int wood, const Transform& transform) {
    const int bookcase = build.group("bookcase", transform);
    build.block("backboard", wood, {{-0.6F, 0, -0.16F}, {0.6F, 1.96F, -0.145F}}, bookcase);
    build.block("cornice", wood, {{-0.65F, 1.95F, -0.16F}, {0.65F, 1.99F, 0.19F}}, bookcase);
    build.block("plinth", wood, {{-0.6F, 0, -0.15F}, {0.6F, 0.08F, 0.13F}}, bookcase);
    for (const float x : {-0.61F, 0.61F}) {
        build.block("side", wood, {{x - 0.016F, 0, -0.16F}, {x + 0.016F, 1.96F, 0.16F}}, bookcase);
    }

    std::vector<int> bindings;
    for (const vec3 color : {vec3(0.3F, 0.03F, 0.025F), vec3(0.03F, 0.08F, 0.2F), vec3(0.62F, 0.55F, 0.4F),
                             vec3(0.04F, 0.14F, 0.09F), vec3(0.5F, 0.26F, 0.05F), vec3(0.05F, 0.045F, 0.045F)}) {
        bindings.push_back(build.material(
            {.name = fmt::format("binding{}", bindings.size() + 1), .base_color = color, .roughness = 0.55F}));
    }
    const vec3 book_size(0.04F, 0.25F, 0.18F);
    const int book = build.mesh(make_rounded_box(book_size, 0.006F));
    const Part shelf{build.mesh(make_rounded_box({1.2F, 0.026F, 0.3F}, 0.004F)), wood};
    const int books = build.group("books", transform);
    int count = 0;
    float y = 0.1F;
    for (const vec2 filled :
         {vec2(-0.59F, 0.52F), vec2(-0.59F, 0.2F), vec2(-0.25F, 0.54F), vec2(-0.59F, 0.35F), vec2(-0.59F, 0)}) {
        build.object("shelf", shelf, make_transform({0, y - 0.013F, 0}), bookcase);
        for (float x = filled.x; x < filled.y; ++count) {
            const vec3 scale(0.6F + 0.8F * scatter(count, std::numbers::phi),
                             0.8F + 0.4F * scatter(count, std::numbers::sqrt2), 1);
            const vec3 size = book_size * scale;
            const vec3 middle(x + 0.5F * size.x, y + 0.5F * size.y, 0.01F + 0.03F * scatter(count, std::numbers::e));
            const int binding = bindings[int(scatter(count, std::numbers::sqrt3) * float(bindings.size()))];
            build.object("book", {book, binding}, {.translation = middle, .scale = scale}, books);
            x += size.x + 0.001F;
        }
        y += 0.372F;
    }
}

}  // namespace

BuiltinScene make_room(const LoadContext& context) {
    Scene scene;
    const SceneBuilder build{scene, context};
    add_room_shell(build);
    const int walnut = build.preset("walnut", vec2(1));
    const int cloth = build.preset("fabric", vec2(5));
    Material rug = scene.materials[cloth];
    rug.name = "rug";
    rug.tiling = vec2(1.6F);
    build.block("rug", build.material(rug), {{-1.6F, -0.01F, -1.35F}, {0.9F, 0.012F, 0.6F}});
    add_table(build, walnut, make_transform({-0.6F, 0.012F, -0.6F}));
    add_chair(build, walnut, cloth, make_transform({0.5F, 0.012F, -0.65F}, 1, -150));
    add_bookcase(build, walnut, make_transform({1.15F, 0, -1.81F}));
    build.prop("vase", make_transform({-0.95F, 0.762F, -0.65F}, 0.9F));
    build.prop("preview-ball", make_transform({1.48F, 1.588F, -1.79F}, 0.9F, -20));

    const int brass = build.preset("gold");
    const int pendant = build.group("pendant", make_transform({-0.45F, 1.95F, -0.6F}));
    build.object("rod", {build.mesh(make_rounded_cylinder(0.006F, 0.52F, 0.001F, 8)), brass},
                 make_transform({0, 0.39F, 0}), pendant);
    build.object("shade", {build.mesh(make_cone()), brass}, {.translation = {0, 0.07, 0}, .scale = {0.2F, 0.08F, 0.2F}},
                 pendant);
    scene.lights = {{.name = "bulb",
                     .node = pendant,
                     .color = {1, 0.8F, 0.55F},
                     .intensity = 2.5F,
                     .position = {0, -0.07F, 0},
                     .radius = 0.035F},
                    {.name = "fill",
                     .color = {0.9F, 0.95F, 1},
                     .intensity = 6,
                     .position = {0.3F, 1.9F, 1.5F},
                     .visible = false,
                     .radius = 0.3F}};
    return {
        scene,
        {.environment = {.name = "noon"},
         .lighting = {.rotation = -40, .intensity = 3},
         .camera = {.orbit = {14, 5}, .distance = 3.8F, .use_target = true, .target = {-0.25, 1.0, -0.8}, .fov = 40}}};
}

}  // namespace burnish
