#include <set>

#include "content/describe_images.hpp"
#include "content/environment.hpp"
#include "content/materials.hpp"
#include "content/scenes/scenes.hpp"
#include "core/resources.hpp"
#include "image/codecs.hpp"
#include "image/color.hpp"
#include "image/panorama.hpp"
#include "image/resample.hpp"
#include "io/models/model.hpp"
#include "scene/staging/viewpoint.hpp"
#include "support/mesh_checks.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

TEST(MaterialPresets, ReflectTheirPublishedF0) {
    const std::pair<const char*, vec3> metals[] = {{"iron", {0.56F, 0.57F, 0.58F}},
                                                   {"copper", {0.95F, 0.64F, 0.54F}},
                                                   {"gold", {1, 0.71F, 0.29F}},
                                                   {"aluminium", {0.91F, 0.92F, 0.92F}},
                                                   {"silver", {0.95F, 0.93F, 0.88F}}};
    for (const auto& [name, f0] : metals) {
        EXPECT_EQ(load_material(name).base_color, f0) << name;
        EXPECT_EQ(load_material(name).metallic, 1) << name;
    }
    for (const auto& [name, f0] :
         {std::pair{"water", 0.02F}, {"plastic", 0.04F}, {"glass", 0.04F}, {"ruby", 0.08F}, {"diamond", 0.17F}}) {
        const Material material = load_material(name);
        EXPECT_NEAR(square((material.ior - 1) / (material.ior + 1)), f0, 1e-5F) << name;
        EXPECT_EQ(material.metallic, 0) << name;
    }
}

TEST(MaterialPresets, AllLoadWithUniqueNamesAndValuesInRange) {
    const std::vector<std::string> names = material_presets();
    EXPECT_EQ(std::set(names.begin(), names.end()).size(), names.size());
    for (const std::string& name : names) {
        const Material material = load_material(name);
        EXPECT_EQ(material.source, name);
        for (const auto& field : material_fields()) EXPECT_NO_THROW(check_range(field, field.get(material))) << name;
    }
}

TEST(MaterialPresets, MetalsComeInEachModelWithAHighlight) {
    for (const std::string metal : {"gold", "copper", "iron"}) {
        EXPECT_FALSE(load_material(metal).own_shading);
        for (const auto& [suffix, model] : {std::pair{"-cook-torrance", Model::pbr},
                                            {"-phong", Model::phong},
                                            {"-blinn-phong-classic", Model::blinn_phong},
                                            {"-ward", Model::ward}}) {
            const Material material = load_material(metal + suffix);
            EXPECT_TRUE(material.own_shading);
            EXPECT_EQ(material.shading.model, model);
        }
    }
}

TEST(MaterialPresets, AnUnknownNameGetsASuggestion) {
    EXPECT_THAT([] { load_material("coper"); }, fails_with("did you mean 'copper'"));
    EXPECT_THAT([] { load_material(""); }, fails_with("neither a material preset nor a texture folder"));
}

TEST(TextureFolders, ASuffixNamesTheNormalMapsConvention) {
    const Scratch scratch;
    write_image(scratch / "bare/normal.png", Image8({2, 2}, {128, 55, 230, 255}));
    const auto green = [&](const char* name) {
        return load_material((scratch / name).string()).map(Slot::normal).image->at(0, 0).g;
    };
    EXPECT_EQ(green("bare"), 55);
    EXPECT_EQ(green("bare:directx"), 200);
}

TEST(TextureFolders, MapsAreFoundBelowTheFolderAndDescribed) {
    const Scratch scratch;
    for (const char* name : {"rough_wood.png", "textures/rough_wood_diff_1k.png", "textures/rough_wood_preview.png"}) {
        write_image(scratch / name, Image8({2, 2}, Rgba8(255)));
    }
    const std::string json = describe_texture_set_json(scratch.path());
    EXPECT_THAT(json, testing::HasSubstr(R"("base_color":{"file":"textures/rough_wood_diff_1k.png")"));
    EXPECT_THAT(json, testing::HasSubstr(R"("unused":{"textures/rough_wood_preview.png":"not a map"})"));
}

TEST(AssignMaterial, ReachesANodesDescendantsAndNoOthers) {
    Scene scene{.materials = {{.name = "old"}}};
    for (const int parent : {-1, 0, -1, 1})
        scene.nodes.push_back({.parent = parent, .parts = {{.variants = {{0, 0}}}}});
    const auto names = [&] {
        std::vector<std::string> all;
        all.reserve(scene.nodes.size());
        for (const Node& node : scene.nodes) all.push_back(scene.materials[node.parts[0].material].name);
        return all;
    };
    assign_material(scene, 1, {.name = "new"});
    EXPECT_THAT(names(), testing::ElementsAre("old", "new", "old", "new"));
    EXPECT_TRUE(scene.nodes[1].parts[0].variants.empty());
    assign_material(scene, -1, {.name = "all"});
    EXPECT_THAT(names(), testing::Each("all"));
}

// The mean change from each column to the next, or from each row, the last wrapping round to the first.
std::vector<float> steps_across(const Image8& image, int axis) {
    std::vector<float> steps(image.size()[axis]);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const Rgba8 next = image.at((x + 1 - axis) % image.width, (y + axis) % image.height);
            steps[axis == 0 ? x : y] += glm::distance(vec4(image.at(x, y)), vec4(next)) / float(image.size()[1 - axis]);
        }
    }
    return steps;
}

TEST(BundledTextureSets, HaveFiveMapsThatTile) {
    int sets = 0;
    for (const auto& folder : std::filesystem::directory_iterator(resource_folder() / "materials")) {
        const Material material = load_material(folder.path().filename().string());
        for (const Slot slot : {Slot::base_color, Slot::normal, Slot::roughness, Slot::metallic, Slot::occlusion}) {
            SCOPED_TRACE(material.source + " " + std::string(slot_info(slot).name));
            ASSERT_TRUE(material.map(slot));
            for (const int axis : {0, 1}) {
                // A seam would be a greater step than any inside the image; one level allows for JPEG's blocks.
                const std::vector<float> steps = steps_across(*material.map(slot).image, axis);
                EXPECT_LE(steps.back(), *std::max_element(steps.begin(), steps.end() - 1) + 1);
            }
        }
        ++sets;
    }
    EXPECT_GE(sets, 8);
}

template <class Weight>
float integrate_luminance(const Image& panorama, Weight weight) {
    double sum = 0;
    for (int y = 0; y < panorama.height; ++y) {
        for (int x = 0; x < panorama.width; ++x) {
            const float radiance = luminance(panorama.at(x, y));
            sum += radiance * panorama_solid_angle(panorama.size(), y) *
                   weight(panorama_direction((vec2(x, y) + 0.5F) / vec2(panorama.size())), radiance);
        }
    }
    return float(sum);
}

TEST(BundledPanoramas, LightAWhiteSurfaceToAboutOne) {
    for (const char* name : {"softbox", "noon", "dusk", "neon"}) {
        Warnings warnings;
        const Image small = resize_panorama(load_environment(name, {warnings.monitor()})->radiance, {48, 24});
        EXPECT_THAT(warnings.lines, testing::IsEmpty());
        float brightest = 0;
        for (int i = 0; i < 24 * 12; ++i) {
            const vec3 normal = panorama_direction((vec2(ivec2(i % 24, i / 24)) + 0.5F) / vec2(24, 12));
            const auto lambert = [&](vec3 direction, float) { return saturate(glm::dot(normal, direction)) / pi; };
            brightest = glm::max(brightest, integrate_luminance(small, lambert));
        }
        EXPECT_NEAR(brightest, 1.1F, 0.05F) << name;
    }
}

TEST(BundledPanoramas, TheNoonSunHasItsTrueSizeAndShareOfDaylight) {
    const Image sky = load_environment("noon")->radiance;
    float peak = 0;
    for (const vec4 texel : sky.texels) peak = glm::max(peak, luminance(texel));
    const float sun = integrate_luminance(sky, [](vec3, float radiance) { return float(radiance > 100); });
    EXPECT_NEAR(sun / peak, 6.8e-5F, 0.7e-5F);  // steradians

    // On a clear day the sun gives 70 to 90% of the light on level ground.
    const float direct = integrate_luminance(sky, [](vec3 d, float radiance) { return radiance > 100 ? d.y : 0; });
    const float global = integrate_luminance(sky, [](vec3 d, float) { return saturate(d.y); });
    EXPECT_NEAR(direct / global, 0.8F, 0.1F);
}

TEST(BundledProps, AreTexturableAndFaceOutwards) {
    for (const char* name : {"sword.obj", "vase.obj", "preview-ball.obj"}) {
        SCOPED_TRACE(name);
        Warnings warnings;
        const Scene prop = load_model(resource_folder() / "models" / name, {warnings.monitor()});
        EXPECT_THAT(warnings.lines, testing::IsEmpty());
        EXPECT_LT(count_triangles(prop), 25'000U);
        double volume = 0;
        for (const auto& mesh : prop.meshes) {
            EXPECT_EQ(mesh->uvs[0].size(), mesh->positions.size());
            const MeshMeasures measures = survey_mesh(*mesh);
            EXPECT_GT(measures.worst_normal, 0);
            volume += measures.volume;
        }
        EXPECT_GT(volume, 0);
    }
}

TEST(BundledContent, FitsInFifteenMegabytes) {
    std::uintmax_t bytes = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(resource_folder())) {
        if (entry.is_regular_file()) bytes += entry.file_size();
    }
    EXPECT_LE(bytes, 15'000'000U);
}

TEST(SceneParts, BoxesAndCylindersAreClosedAndOfTheirSize) {
    // Steiner's formula for a 1 x 2 x 3 box grown by 0.1.
    const MeshMeasures block = survey_mesh(make_rounded_box({1.2F, 2.2F, 3.2F}, 0.1F));
    EXPECT_NEAR(block.volume, 6 + 22 * 0.1 + 6 * pi * 0.01 + 4 * pi / 3 * 0.001, 0.01);
    const MeshMeasures drum = survey_mesh(make_rounded_cylinder(2, 0.5F, 0.01F, 256));
    EXPECT_NEAR(drum.volume, 2 * pi, 0.01);
    for (const MeshMeasures& measures : {block, drum}) {
        EXPECT_LT(glm::length(measures.vector_area), 1e-4);
        EXPECT_GT(measures.worst_normal, 0.9F);
    }
}

TEST(BuiltinScenes, AllLoadQuietlyWithTheirMiddleInView) {
    for (const std::string& name : builtin_names()) {
        SCOPED_TRACE(name);
        Warnings warnings;
        const auto [scene, settings] = load_builtin(name, {warnings.monitor()});
        EXPECT_THAT(warnings.lines, testing::IsEmpty());
        for (const Node& node : scene.nodes) EXPECT_FALSE(node.name.empty());
        const Stage stage = stage_scene(scene, settings.pose);
        ASSERT_FALSE(stage.instances.empty());
        const Viewpoint view = find_viewpoint(stage, settings);
        EXPECT_GT(glm::dot(glm::normalize(view.position - stage.bounds.center()), view.axes[2]),
                  std::cos(glm::radians(settings.camera.fov / 2)));
    }
    EXPECT_THAT([] { load_builtin("showcas"); }, fails_with("did you mean 'showcase'"));
}

TEST(BuiltinScenes, HoldTheObjectsThatTheManualNames) {
    const std::pair<const char*, std::vector<std::string>> contents[] = {
        {"showcase", {"grid", "textured-sphere", "sword", "vase", "preview-ball", "base", "steps"}},
        {"gallery", {"grid", "textured-sphere", "sword", "vase", "preview-ball", "base", "steps", "wall"}},
        {"box-room", {"cone", "cube", "sphere", "walls"}},
        {"side-by-side", {"left", "right", "left-sphere", "right-plane"}},
        {"room", {"table", "chair", "bookcase", "books", "rug", "floor"}}};
    for (const auto& [name, objects] : contents) {
        std::multiset<std::string> names;
        for (const Node& node : load_builtin(name).scene.nodes) names.insert(node.name);
        for (const std::string& object : objects) EXPECT_EQ(names.count(object), 1U) << name << ": " << object;
    }
}

TEST(BuiltinScenes, TheGridSpansRoughnessAndMetalnessWithOneMesh) {
    const Scene grid = load_builtin("grid").scene;
    std::set<std::pair<float, float>> swatches;
    for (const Material& material : grid.materials) swatches.emplace(material.roughness, material.metallic);
    EXPECT_EQ(swatches.size(), 49U);
    EXPECT_EQ(*swatches.begin(), std::pair(0.0F, 0.0F));
    EXPECT_EQ(*swatches.rbegin(), std::pair(1.0F, 1.0F));
    EXPECT_EQ(grid.meshes.size(), 1U);
    EXPECT_TRUE(grid.lights.empty());
}

}  // namespace
}  // namespace burnish
