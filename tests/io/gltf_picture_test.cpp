#include <rapidcheck.h>

#include "io/gltf_fixture.hpp"
#include "scene/staging/viewpoint.hpp"

// The parts of glTF that decide a picture beyond its meshes and maps.
namespace burnish {
namespace {

class GltfPicture : public Gltf {
protected:
    GltfPicture() { add_accessor(pack<float>(0, 2), floats, "SCALAR", 2); }

    // From the first half of the values to the second, over two seconds.
    void animate(const std::string& pointer, const std::vector<float>& values, const char* curve = "LINEAR") {
        std::string data;
        for (const float value : values) data += pack<float>(value);
        Tree& animation = document["animations"][0];
        Tree channel = {{"sampler", animation["samplers"].size()}, {"target", {{"path", "pointer"}}}};
        channel["target"]["extensions"]["KHR_animation_pointer"]["pointer"] = pointer;
        animation["channels"].push_back(channel);
        animation["samplers"].push_back(
            {{"input", 1}, {"output", document["accessors"].size()}, {"interpolation", curve}});
        add_accessor(data, floats, "SCALAR", int(values.size()));
    }

    void add_light(const std::string& json, const std::string& place = "[0, 0, 10]") {
        set("/extensions/KHR_lights_punctual/lights/0", json);
        set("/nodes/1", R"({"extensions": {"KHR_lights_punctual": {"light": 0}}, "translation": )" + place + "}");
        set("/scenes/0/nodes", "[0, 1]");
    }

    // u runs along +X in the first set, and along +Y in the second.
    void add_uvs() {
        set_primitive("attributes/TEXCOORD_0", std::to_string(document["accessors"].size()));
        add_accessor(pack<float>(0, 1, 1, 1, 0, 0), floats, "VEC2", 3);
        set_primitive("attributes/TEXCOORD_1", std::to_string(document["accessors"].size()));
        add_accessor(pack<float>(0, 0, 0, 1, 1, 0), floats, "VEC2", 3);
        set_primitive("material", "0");
    }

    Stage halfway() { return stage_scene(open(), {.time = 1}); }
};

TEST_F(GltfPicture, PointersMoveAndHideNodes) {
    set_primitive("targets", R"([{}, {"POSITION": 0}])");
    animate("/nodes/0/translation", {0, 0, 0, 0, 0, 4});
    animate("/nodes/0/weights/1", {0, 2});
    animate("/nodes/0/extensions/KHR_node_visibility/visible", {1, 0}, "STEP");
    set("/extensionsRequired", R"(["KHR_animation_pointer"])");
    EXPECT_THAT(halfway().bounds.max, is_near(vec3(2, 2, 2)));
    EXPECT_TRUE(stage_scene(open(), {.time = 2}).instances.empty());
    EXPECT_TRUE(warnings.lines.empty());
}

TEST_F(GltfPicture, PointersChangeMaterialsAndTheirMaps) {
    textured_material(R"({"pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 0,
        "extensions": {"KHR_texture_transform": {"scale": [-2, 3]}}}}})");
    const std::string map =
        "/materials/0/pbrMetallicRoughness/metallicRoughnessTexture/extensions/KHR_texture_transform/";
    animate(map + "offset", {0, 0, 20, 40});
    animate(map + "rotation", {0, pi});
    animate("/materials/0/pbrMetallicRoughness/baseColorFactor", {1, 0, 0, 1, 0, 0, 1, 0.5F});
    animate("/materials/0/pbrMetallicRoughness/roughnessFactor", {0, -6});
    animate("/materials/0/extensions/KHR_materials_iridescence/iridescenceThicknessMaximum", {200, 400});
    animate("/materials/0/extensions/KHR_materials_clearcoat/clearcoatNormalTexture/scale", {0, 4});

    Scene second_of_two = open();
    append_scene(second_of_two, open());
    second_of_two.animations.erase(second_of_two.animations.begin());
    const Stage stage = stage_scene(second_of_two, {.time = 1});
    EXPECT_EQ(stage.materials[0].opacity, 1);
    const Material& m = stage.materials[stage.materials.size() / 2];
    EXPECT_EQ(vec4(m.base_color, m.opacity), vec4(0.5F, 0, 0.5F, 0.75F));
    EXPECT_EQ(vec4(m.roughness, m.iridescence_thickness, m.clearcoat_normal_strength), vec4(0, 100, 300, 2));
    for (const Slot slot : {Slot::roughness, Slot::metallic}) {
        EXPECT_THAT(m.map(slot).transform * vec3(1), is_near(vec3(13, 22, 1)));
    }
}

TEST_F(GltfPicture, PointersChangeALightAndACameraOnEachOfTheirNodes) {
    add_light(R"({"type": "spot", "spot": {}})");
    set("/cameras", R"([{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}])");
    set("/nodes/1/camera", "0");
    document["nodes"][2] = document["nodes"][1];
    set("/nodes/2/name", R"("second")");
    set("/scenes/0/nodes", "[0, 1, 2]");
    animate("/extensions/KHR_lights_punctual/lights/0/intensity", {2, 4});
    animate("/extensions/KHR_lights_punctual/lights/0/spot/outerConeAngle", {0, pi / 3});
    animate("/cameras/0/perspective/yfov", {pi / 6, pi / 2});
    const Stage stage = halfway();
    ASSERT_EQ(stage.cameras.size(), 2U);
    EXPECT_EQ(stage.cameras[1].name, "second");
    for (int i = 0; i < 2; ++i) {
        EXPECT_THAT(vec3(stage.lights.at(i).intensity, stage.lights[i].outer_angle, stage.cameras[i].fov),
                    is_near(vec3(3, 30, 60)));
    }
}

TEST_F(GltfPicture, AnyPointerAnimatesOrWarnsOrFails) {
    textured_material(R"({"normalTexture": {"index": 0}})");
    add_light(R"({"type": "point"})");
    const Tree sound = document;
    const std::vector<std::string> starts = {
        "/nodes/0",  "/nodes/7", "/materials/0", "/extensions/KHR_lights_punctual/lights/0", "/cameras/0",
        "/nodes/-1", ""};
    const std::vector<std::string> ends = {"/weights",
                                           "/weights/0",
                                           "/scale",
                                           "/color",
                                           "/range",
                                           "/emissiveFactor",
                                           "/alphaCutoff",
                                           "/",
                                           "/normalTexture/extensions/KHR_texture_transform/scale",
                                           "/normalTexture/index/extensions/KHR_texture_transform/offset"};
    EXPECT_TRUE(rc::check([&] {
        document = sound;
        animate(*rc::gen::elementOf(starts) + *rc::gen::elementOf(ends),
                std::vector(*rc::gen::element(2, 3, 4, 6), *rc::gen::element(0.0F, -1.0F, 3e38F)));
        warnings.lines.clear();
        try {
            const bool moves = !open().animations.at(0)->channels.empty();
            RC_ASSERT(moves == warnings.lines.empty());
        } catch (const Error& error) {
            RC_ASSERT(std::string_view(error.what()).find("a value for each time") != std::string_view::npos);
        }
    }));
}

TEST_F(GltfPicture, TangentsFollowTheNormalMapsTransformAndEachVariantsUvs) {
    add_uvs();
    textured_material(
        R"({"normalTexture": {"index": 0, "extensions": {"KHR_texture_transform": {"scale": [-1, 1]}}}})");
    EXPECT_THAT(mesh().tangents.at(0), is_near(vec4(-1, 0, 0, -1)));
    set("/materials/0/normalTexture/extensions/KHR_texture_transform", R"({"rotation": 1.5707963})");
    EXPECT_THAT(mesh().tangents.at(0), is_near(vec4(0, -1, 0, 1)));

    set("/materials/1", R"({"normalTexture": {"index": 0, "texCoord": 1}})");
    set("/extensions/KHR_materials_variants/variants", R"([{"name": "other"}])");
    set_primitive("extensions/KHR_materials_variants/mappings", R"([{"material": 1, "variants": [0]}])");
    EXPECT_THAT(stage_scene(open(), {.variant = "other"}).instances.at(0).mesh->tangents.at(0),
                is_near(vec4(0, 1, 0, 1)));
}

TEST_F(GltfPicture, ACameraSeesOnlyBetweenItsPlanes) {
    set("/cameras", R"([{"type": "perspective", "perspective": {"yfov": 1, "znear": 2, "zfar": 5}}])");
    set("/nodes/0/camera", "0");
    const Stage stage = halfway();
    const Ray ray = camera_ray(find_viewpoint(stage, {.camera = {.index = 0}}), {0.1F, 0.2F}, 2);
    EXPECT_FLOAT_EQ(ray.origin.z, -2);
    EXPECT_FLOAT_EQ((ray.origin + ray.reach * ray.direction).z, -5);
}

TEST_F(GltfPicture, InstancesColoursAndUvsMorph) {
    add_uvs();
    set_primitive("attributes/COLOR_0", "0");
    set_primitive("targets", R"([{"POSITION": 0, "COLOR_0": 0, "TEXCOORD_0": 2}])");
    set("/materials/0", "{}");
    set("/nodes/0/extensions/EXT_mesh_gpu_instancing/attributes/TRANSLATION", "0");
    animate("/nodes/0/weights", {0, -1});
    const Stage stage = halfway();
    ASSERT_EQ(stage.instances.size(), 3U);
    const Mesh& morphed = *stage.instances[2].mesh;
    EXPECT_EQ(&morphed, stage.instances[0].mesh.get());
    EXPECT_EQ(morphed.positions[1], vec3(0.5F, 0, 0));
    EXPECT_EQ(morphed.colors[1], vec4(0.5F, 0, 0, 1));
    EXPECT_EQ(morphed.uvs[0][1], vec2(0.5F));
}

TEST_F(GltfPicture, ACutoffMayPassOneAndAnIorOfZeroReflectsAll) {
    const Material m = textured_material(R"({"alphaCutoff": 1.5, "extensions": {"KHR_materials_ior": {"ior": 0}}})");
    EXPECT_GT(m.alpha_cutoff, 1);
    EXPECT_THAT(m.specular_color * square((m.ior - 1) / (m.ior + 1)), is_near(vec3(1)));
}

TEST_F(GltfPicture, OnlyTheOlderVrmIsTurnedRound) {
    for (const std::string name : {"VRM", "VRMC_vrm"}) {
        document["extensions"] = {{name, Tree::object()}};
        document["extensionsUsed"] = {name};
        warnings.lines.clear();
        EXPECT_NEAR(bounds_of(open()).center().x, name == "VRM" ? -0.5 : 0.5, 1e-6);
        EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("expressions")));
    }
}

TEST_F(GltfPicture, WhatIsLeftOutIsNamedOnce) {
    textured_material(R"({"emissiveTexture": {"index": 0}})");
    const Tree sound = document;
    const std::array<const char*, 3> omissions[] = {
        {"/scenes/1", "{}", "2 scenes"},
        {"/meshes/0/primitives/1", R"({"attributes": {}})", "no positions"},
        {"/meshes/0/primitives/0/material", "0", "TEXCOORD_0"},
        {"/materials/0/alphaMode", R"("HASHED")", "alphaMode"},
        {"/animations", R"([{"channels": [{"target": {"node": 0, "path": "glow"}}]}])", "/nodes/0/glow"},
    };
    for (const auto& [place, value, words] : omissions) {
        document = sound;
        set(place, value);
        warnings.lines.clear();
        open();
        EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr(words)));
    }
}

TEST_F(GltfPicture, OnlyLightsThatWouldBurnAreScaled) {
    const auto staged = [&](const char* type, float intensity, bool scale = true) {
        add_light(fmt::format(R"({{"type": "{}", "intensity": {}}})", type, intensity));
        const Stage stage = stage_scene(open(), {.scale_lights = scale});
        EXPECT_EQ(stage.guesses.empty(), stage.lights.at(0).intensity == intensity);
        return stage.lights[0].intensity;
    };
    EXPECT_EQ(staged("directional", 20), 20);
    EXPECT_EQ(staged("point", 2000), 2000);
    EXPECT_FLOAT_EQ(staged("directional", 3 * 683), 3);
    EXPECT_FLOAT_EQ(staged("point", 200 * 683), 200);
    EXPECT_FLOAT_EQ(staged("directional", 100'000), 2 * pi);
    EXPECT_FLOAT_EQ(staged("directional", 100), 1);
    EXPECT_EQ(staged("directional", 100'000, false), 100'000);

    add_light(R"({"type": "directional", "intensity": 0})");
    animate("/extensions/KHR_lights_punctual/lights/0/intensity", {0, 4 * 683});
    EXPECT_FLOAT_EQ(halfway().lights.at(0).intensity, 2);
}

TEST_F(GltfPicture, ANodesMatrixIsKeptWhole) {
    for (const dmat4& matrix : {dmat4(1, 2, 0, 0, 1, 1, 3, 0, 1, 0, 1, 0, 4, 5, 6, 1),
                                dmat4(2, 1, 0, 0, 1, -3, 1, 0, 0, 1, 2, 0, 0, 0, 0, 1)}) {
        for (int i = 0; i < 16; ++i) document["nodes"][0]["matrix"][i] = matrix[i / 4][i % 4];
        const dmat4 kept = to_matrix(open().nodes.at(0).transform);
        for (int i = 0; i < 4; ++i) EXPECT_THAT(vec4(kept[i]), is_near(vec4(matrix[i]), 1e-5));
    }
}

TEST_F(GltfPicture, AMapMayUseAnySetOfUvs) {
    add_accessor(pack<float>(0, 0, 0, 0, 0, 0), floats, "VEC2", 3);
    add_accessor(pack<float>(7, 7, 7, 7, 7, 7), floats, "VEC2", 3);
    set_primitive("attributes", R"({"POSITION": 0, "TEXCOORD_0": 2, "TEXCOORD_1": 2, "TEXCOORD_2": 3})");
    set_primitive("material", "0");
    const Material material = textured_material(
        R"({"emissiveTexture": {"index": 0, "texCoord": 2}, "occlusionTexture": {"index": 0, "texCoord": 1}})");
    EXPECT_EQ(mesh().uvs.at(material.map(Slot::emission).uv_set).at(0), vec2(7));
    EXPECT_EQ(mesh().uvs.at(material.map(Slot::occlusion).uv_set).at(0), vec2(0));
    EXPECT_THAT(warnings.lines, testing::IsEmpty());
}

}  // namespace
}  // namespace burnish
