#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>
#include <rapidcheck.h>

#include "io/gltf_fixture.hpp"

namespace burnish {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST_F(Gltf, ABareTriangleGetsTheSpecificationsDefaults) {
    const Scene scene = open();
    const Material& material = scene.materials.at(0);
    EXPECT_EQ(vec4(material.base_color, material.metallic), vec4(1));
    EXPECT_EQ(material.roughness, 1);
    EXPECT_FALSE(material.double_sided);
    EXPECT_THAT(scene.meshes.at(0)->normals, testing::Each(vec3(0, 0, 1)));
}

TEST_F(Gltf, BuffersAreFilesOrDataButNeverOnANetwork) {
    const auto open_with = [&](const char* uri) {
        document["buffers"][0]["uri"] = uri;
        return area_facing_z(load("m.gltf", "\xEF\xBB\xBF" + document.dump()));
    };
    scratch.write("my data.bin", buffer);
    EXPECT_EQ(open_with("my%20data.bin"), 0.5F);
    EXPECT_EQ(open_with("data:application/gltf-buffer;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"), 0.5F);
    EXPECT_THAT([&] { open_with("https://example.invalid/a.bin"); }, fails_with("only local files"));
    EXPECT_THAT([&] { open_with("gone.bin"); }, fails_with("gone.bin"));

    document["buffers"][0]["uri"] = "../my data.bin";
    const Path model = scratch.write("in/m.gltf", document.dump());
    EXPECT_THAT([&] { load_model(model, {.confine = scratch / "in"}); }, fails_with("confined"));
}

TEST_F(Gltf, ReadsInterleavedQuantisedAndSparseAccessors) {
    add_accessor(pack<std::int16_t>(0, 0, 0, 9, 32767, 0, 0, 9, 0, -32768, 0, 9), shorts, "VEC3", 3);
    set("/bufferViews/1/byteStride", "8");
    set("/accessors/1/normalized", "true");
    set_primitive("attributes/POSITION", "1");
    EXPECT_THAT(mesh().positions, ElementsAre(vec3(0), vec3(1, 0, 0), vec3(0, -1, 0)));

    add_view(pack<std::uint8_t>(2));
    add_view(pack<float>(0, 7, 0));
    set("/accessors/0/sparse",
        R"({"count": 1, "indices": {"bufferView": 2, "componentType": 5121}, "values": {"bufferView": 3}})");
    set_primitive("attributes/POSITION", "0");
    EXPECT_THAT(mesh().positions, ElementsAre(vec3(0), vec3(1, 0, 0), vec3(0, 7, 0)));
}

TEST_F(Gltf, UnrollsEveryPrimitiveMode) {
    add_accessor(pack<float>(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0), floats, "VEC3", 4);
    set_primitive("attributes", R"({"POSITION": 1, "NORMAL": 1})");
    const std::vector<std::uint32_t> expected[] = {{0, 1, 2, 3},       {0, 1, 2, 3}, {0, 1, 1, 2, 2, 3, 3, 0},
                                                   {0, 1, 1, 2, 2, 3}, {0, 1, 2},    {0, 1, 2, 1, 3, 2},
                                                   {1, 2, 0, 2, 3, 0}};
    for (int mode = 0; mode < 7; ++mode) {
        set_primitive("mode", std::to_string(mode));
        EXPECT_EQ(mesh().indices, expected[mode]) << mode;
        EXPECT_EQ(corner_count(mesh().topology), mode == 0 ? 1U : mode < 4 ? 2U : 3U);
    }
}

TEST_F(Gltf, DecodesMeshoptWithoutItsFallbackBuffer) {
    std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(3, 12));
    packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), buffer.data(), 3, 12));
    add_view({packed.begin(), packed.end()});
    set("/extensionsRequired", R"(["EXT_meshopt_compression"])");
    set("/buffers/1", R"({"byteLength": 36})");
    set("/bufferViews/0/buffer", "1");
    Tree& extension = document["bufferViews"][0]["extensions"]["EXT_meshopt_compression"] = document["bufferViews"][1];
    extension.update(Tree::parse(R"({"mode": "ATTRIBUTES", "count": 3, "byteStride": 12})"));
    EXPECT_EQ(area_facing_z(open()), 0.5F);
    extension["count"] = 1'000'000'000;
    expect_refusal("more than its data can hold");
}

TEST_F(Gltf, DecodesKhronosMeshoptWithItsColourFilter) {
    // Y, Co, Cg, and alpha under a marker bit: red in 8 bits, then green and half clear in 4.
    const std::string colors = pack<std::uint8_t>(64, 127, 192, 255, 7, 0, 8, 12, 0, 0, 0, 128);
    std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(3, 4));
    packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), colors.data(), 3, 4));
    add_accessor({packed.begin(), packed.end()}, bytes, "VEC4", 3);
    set("/accessors/1/normalized", "true");
    set_primitive("attributes/COLOR_0", "1");
    set("/extensionsRequired", R"(["KHR_meshopt_compression"])");
    Tree extension = document["bufferViews"][1];
    extension.update(Tree::parse(R"({"mode": "ATTRIBUTES", "count": 3, "byteStride": 4, "filter": "COLOR"})"));
    document["bufferViews"][1]["extensions"]["KHR_meshopt_compression"] = extension;
    EXPECT_THAT(mesh().colors,
                ElementsAre(is_near(vec4(1, 0, 1 / 255.0F, 1)), is_near(vec4(0, 1, 0, 8 / 15.0F)), vec4(0)));
}

TEST_F(Gltf, ANewerMeshoptStreamFallsBackOrSaysWhatItNeeds) {
    if (MESHOPTIMIZER_VERSION >= 230) GTEST_SKIP() << "this meshoptimizer reads version 1";
    add_view("\xa1 and more");
    Tree& extension = document["bufferViews"][0]["extensions"]["KHR_meshopt_compression"] = document["bufferViews"][1];
    extension.update(Tree::parse(R"({"mode": "ATTRIBUTES", "count": 3, "byteStride": 12})"));
    EXPECT_EQ(area_facing_z(open()), 0.5F);
    set("/buffers/1", R"({"byteLength": 36})");
    set("/bufferViews/0/buffer", "1");
    expect_refusal("needs meshoptimizer 0.23");
}

TEST_F(Gltf, DecodesDraco) {
    const vec3 corners[] = {{0, 0, 0}, {4, 0, 0}, {0, 4, 0}};
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(1);
    const int positions = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    builder.SetAttributeValuesForFace(positions, draco::FaceIndex(0), &corners[0], &corners[1], &corners[2]);
    draco::EncoderBuffer packed;
    ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());
    add_view({packed.data(), packed.size()});
    document["accessors"][0].erase("bufferView");
    set_primitive("extensions/KHR_draco_mesh_compression", R"({"bufferView": 1, "attributes": {"POSITION": 0}})");
    EXPECT_EQ(area_facing_z(open()), 8);
    set("/bufferViews/1/byteLength", "12");
    expect_refusal("damaged");
}

TEST_F(Gltf, ParentsComeFirstAndCamerasKeepTheirNumbers) {
    set("/scenes/0/nodes", "[1]");
    set("/nodes", R"([{"mesh": 0, "camera": 1, "translation": [1, 0, 0]},
                      {"children": [0], "matrix": [0,2,0,0, 3,0,0,0, 0,0,1,0, 0,0,5,1]},
                      {"name": "outside", "camera": 0, "mesh": 0}])");
    set("/cameras", R"([{"type": "perspective", "perspective": {"yfov": 0.5}},
                        {"type": "orthographic", "orthographic": {"ymag": 3}}])");
    const Scene scene = open();
    EXPECT_THAT(bounds_of(scene).min, is_near(vec3(0, 2, 5)));
    EXPECT_THAT(bounds_of(scene).max, is_near(vec3(3, 4, 5)));
    EXPECT_EQ(scene.nodes[scene.cameras.at(0).node].name, "outside");
    EXPECT_FLOAT_EQ(scene.cameras[0].fov, glm::degrees(0.5F));
    EXPECT_EQ(scene.cameras.at(1).half_height, 3);
}

TEST_F(Gltf, InstancesAndEqualPrimitivesShareOneMesh) {
    document["meshes"][1] = document["meshes"][0];
    set("/scenes/0/nodes", "[0, 1]");
    set("/nodes/1", R"({"mesh": 1, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}})");
    const Scene scene = open();
    EXPECT_EQ(scene.meshes.size(), 1U);
    EXPECT_EQ(count_triangles(scene), 4U);
    EXPECT_THAT(bounds_of(scene).max, is_near(vec3(2, 2, 0)));
}

TEST_F(Gltf, MapsShareImagesAndKeepSamplersAndTransforms) {
    const Material material = textured_material(R"({"alphaMode": "MASK", "occlusionTexture": {"index": 1},
        "pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 0, "extensions": {"KHR_texture_transform":
            {"texCoord": 1, "offset": [10, 20], "rotation": 1.5707963, "scale": [2, 3]}}}}})");
    const TextureMap& map = material.map(Slot::roughness);
    EXPECT_EQ(map.image->at(0, 0)[map.channel], 20);
    EXPECT_EQ(material.map(Slot::metallic).channel, 2);
    EXPECT_EQ(map.image, material.map(Slot::occlusion).image);
    EXPECT_TRUE(map.nearest && map.wrap_u == Wrap::clamp && map.wrap_v == Wrap::mirror && map.uv_set == 1);
    EXPECT_THAT(map.transform * vec3(1), is_near(vec3(13, 18, 1)));
    EXPECT_EQ(material.alpha_mode, AlphaMode::mask);
}

TEST_F(Gltf, ReadsEveryLayerFromItsOwnChannel) {
    const Material m = textured_material(R"({"emissiveFactor": [1, 0, 0], "extensions": {
        "KHR_materials_emissive_strength": {"emissiveStrength": 8}, "KHR_materials_ior": {"ior": 2},
        "KHR_materials_specular": {"specularFactor": 0.5, "specularTexture": {"index": 0}},
        "KHR_materials_clearcoat": {"clearcoatFactor": 0.1, "clearcoatTexture": {"index": 0},
                                    "clearcoatRoughnessTexture": {"index": 0}},
        "KHR_materials_sheen": {"sheenColorFactor": [0, 0, 1], "sheenRoughnessTexture": {"index": 0}},
        "KHR_materials_transmission": {"transmissionFactor": 0.2, "transmissionTexture": {"index": 0}},
        "KHR_materials_volume": {"thicknessFactor": 3, "attenuationDistance": 4, "thicknessTexture": {"index": 0}},
        "KHR_materials_dispersion": {"dispersion": 5},
        "KHR_materials_iridescence": {"iridescenceFactor": 0.3, "iridescenceThicknessTexture": {"index": 0}},
        "KHR_materials_anisotropy": {"anisotropyStrength": 0.4, "anisotropyRotation": 7}}})");
    EXPECT_EQ(vec4(m.emission_strength, m.ior, m.specular, m.sheen_color.b), vec4(8, 2, 0.5F, 1));
    EXPECT_EQ(vec4(m.clearcoat, m.transmission, m.iridescence, m.anisotropy), vec4(0.1F, 0.2F, 0.3F, 0.4F));
    EXPECT_THAT(vec4(m.thickness, m.attenuation_distance, m.dispersion, m.anisotropy_rotation),
                is_near(vec4(3, 4, 5, 7 - 2 * pi)));
    std::vector<int> values;
    for (const TextureMap& map : m.maps) {
        if (map) values.push_back(map.image->at(0, 0)[map.channel]);
    }
    EXPECT_THAT(values, ElementsAre(200, 10, 20, 200, 10, 20, 20));  // in the order of Slot
}

TEST_F(Gltf, SpecularGlossinessKeepsItsF0) {
    const Material material = textured_material(R"({"extensions": {"KHR_materials_pbrSpecularGlossiness":
        {"specularFactor": [1, 0.5, 0], "glossinessFactor": 0.5, "specularGlossinessTexture": {"index": 0}}}})");
    EXPECT_THAT(0.04F * material.specular_color, is_near(vec3(1, 0.5F, 0)));
    EXPECT_EQ(vec2(material.metallic, material.roughness), vec2(0, 1));
    const TextureMap& roughness = material.map(Slot::roughness);
    EXPECT_EQ(roughness.image->at(0, 0)[roughness.channel], 255 - 100);
}

TEST_F(Gltf, ReadsLightsAndVariants) {
    set("/extensions", R"({"KHR_materials_variants": {"variants": [{"name": "plain"}, {"name": "flat"}]},
        "KHR_lights_punctual": {"lights": [{"type": "spot", "intensity": 683, "spot": {"outerConeAngle": 0.5}}]}})");
    set("/nodes/0/extensions/KHR_lights_punctual/light", "0");
    set("/materials", R"([{"extensions": {"KHR_materials_unlit": {}}}])");
    set_primitive("extensions/KHR_materials_variants/mappings", R"([{"material": 0, "variants": [1]}])");
    const Scene scene = open();
    const Light& light = scene.lights.at(0);
    EXPECT_TRUE(light.type == LightType::spot && light.intensity == 683 && !light.visible);
    EXPECT_FLOAT_EQ(light.outer_angle, glm::degrees(0.5F));
    for (const std::string variant : {"plain", "flat"}) {
        const int shown = stage_scene(scene, {.variant = variant}).instances.at(0).material;
        EXPECT_EQ(scene.materials[shown].unlit, variant == "flat");
    }
}

TEST_F(Gltf, AnimatesASkinnedAndMorphedMesh) {
    add_accessor(pack<float>(0, 2), floats, "SCALAR", 2);
    add_accessor(pack<float>(0, 0, 0, 0, 0, 8), floats, "VEC3", 2);
    add_accessor(std::string(12, '\0'), bytes, "VEC4", 3);
    add_accessor(pack<std::uint32_t>(255, 255, 255), bytes, "VEC4", 3);
    set_primitive("attributes", R"({"POSITION": 0, "JOINTS_0": 3, "WEIGHTS_0": 4})");
    set_primitive("targets", R"([{"POSITION": 0}])");
    set("/nodes", R"([{"mesh": 0, "skin": 0}, {}])");
    set("/skins", R"([{"joints": [1]}])");
    set("/animations", R"([{"samplers": [{"input": 1, "output": 2}, {"input": 1, "output": 1}], "channels": [
        {"sampler": 0, "target": {"node": 1, "path": "translation"}},
        {"sampler": 1, "target": {"node": 0, "path": "weights"}}]}])");
    const Scene scene = open();
    EXPECT_EQ(scene.animations.at(0)->duration, 2);
    EXPECT_THAT(stage_scene(scene, {.time = 0.5F}).bounds.max, is_near(vec3(1.5F, 1.5F, 2)));
}

TEST_F(Gltf, UnknownExtensionsAreRefusedOrWarnedOfByName) {
    set("/extensionsUsed", R"(["KHR_materials_fur", "KHR_xmp_json_ld", "KHR_materials_fur", "KHR_materials_ior"])");
    open();
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("KHR_materials_fur")));
    set("/extensionsRequired", R"(["KHR_materials_fur"])");
    expect_refusal("requires KHR_materials_fur");
}

TEST_F(Gltf, NodesNestToTheLimitAndNoFurther) {
    const auto nest_under = [&](int node) {
        document["nodes"][node]["children"].push_back(node - 1);
        document["scenes"][0]["nodes"][0] = node;
    };
    for (int node = 1; node < 10'000; ++node) nest_under(node);
    EXPECT_EQ(open().nodes.size(), 10'000U);
    nest_under(10'000);
    expect_refusal("deeper than the limit");
}

TEST_F(Gltf, MistakesAreNamedByTheirPlace) {
    add_accessor(pack<std::uint32_t>(0, 1, 3), integers, "SCALAR", 3);
    const Tree sound = document;
    const std::array<const char*, 3> mistakes[] = {
        {"/accessors/0/count", "6", "accessors[0] claims 6 elements"},
        {"/accessors/0/count", "900000000", "over the limit"},
        {"/accessors/0", R"({"componentType": 5126, "type": "VEC3", "count": 90000000})",
         "more than the file can hold"},
        {"/accessors/0/type", "\"VEC2\"", "accessors[0] has 2 components"},
        {"/bufferViews/0/byteOffset", "40", "bufferViews[0] runs past"},
        {"/buffers/0/byteLength", "4000", "buffers[0] claims 4000 bytes"},
        {"/meshes/0/primitives/0/indices", "1", "uses vertex 3"},
        {"/meshes/0/primitives/0/material", "0", "refers to materials[0]"},
        {"/nodes/0/children", "[0]", "its own ancestor"},
        {"/nodes/0/scale", "[1, 1]", "nodes[0].scale must have 3 numbers"},
        {"/asset/version", "\"1.0\"", "version 1.0"},
    };
    for (const auto& [place, value, cause] : mistakes) {
        set(place, value);
        expect_refusal(cause);
        document = sound;
    }
    EXPECT_THAT([&] { load("m.glb", glb().substr(0, 100)); }, fails_with("cut short"));
    EXPECT_THAT([&] { load("m.gltf", "{\n\"asset\": }"); }, fails_with("line 2"));
    EXPECT_THAT(warnings.lines, IsEmpty());
}

TEST_F(Gltf, AnyValueAnywhereLoadsSoundlyOrFails) {
    add_accessor(pack<std::uint32_t>(0, 1, 2), integers, "SCALAR", 3);
    set("/meshes/0/primitives/0", R"({"attributes": {"POSITION": 0, "NORMAL": 0}, "indices": 1, "mode": 4})");
    set("/nodes", R"([{"children": [1], "scale": [1, 1, 1]}, {"mesh": 0, "rotation": [0, 0, 0, 1]}])");
    const Tree sound = document;
    const Tree leaves = sound.flatten();
    const Tree values = Tree::parse(R"([0, 1, 2, 5, -1, 0.5, 5121, 4294967296, 1e30, "VEC4", null, [], {}])");
    EXPECT_TRUE(rc::check([&] {
        const auto pick = [](std::size_t size) { return *rc::gen::resize(100, rc::gen::inRange(0, int(size))); };
        document = sound;
        for (int i = 0; i < 2; ++i) {
            set(std::next(leaves.begin(), pick(leaves.size())).key(), values[pick(values.size())].dump());
        }
        try {
            RC_ASSERT(scene_fault(read_model(glb(), scratch / "m.glb")).empty());
        } catch (const Error& error) {
            RC_ASSERT(std::string_view(error.what()).find("m.glb") != std::string_view::npos);
        }
    }));
}

}  // namespace
}  // namespace burnish
