#include <regex>

#include "io/converted_fixture.hpp"
#include "support/zip_files.hpp"

namespace burnish {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// USD's text wants line breaks inside braces, which here are spaces; and "at X" stands for a translation.
std::string usda(std::string body, std::string_view metadata = "metersPerUnit = 1") {
    body = std::regex_replace(body, std::regex(R"(\bat (\([^)]*\)))"),
                              "double3 xformOp:translate = $1; token[] xformOpOrder = [\"xformOp:translate\"]");
    body = std::regex_replace(std::regex_replace(body, std::regex("\\{ "), "{\n"), std::regex(" \\}"), "\n}");
    return fmt::format("#usda 1.0\n(\n{}\n)\n{}\n", metadata, body);
}

const std::string usd_square = R"(int[] faceVertexCounts = [4]; int[] faceVertexIndices = [0, 1, 2, 3]
    point3f[] points = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]; token subdivisionScheme = "none"
)";
const std::string usd_cage = R"(int[] faceVertexCounts = [4, 4, 4, 4, 4, 4]
    int[] faceVertexIndices = [0,1,3,2, 2,3,5,4, 4,5,7,6, 6,7,1,0, 1,7,5,3, 6,0,2,4]
    point3f[] points = [(-1,-1,1), (1,-1,1), (-1,1,1), (1,1,1), (-1,1,-1), (1,1,-1), (-1,-1,-1), (1,-1,-1)]
)";

std::string usd_textured(std::string_view file) {
    return usda(R"(def Mesh "square" (apiSchemas = ["MaterialBindingAPI"]) { )" + usd_square + R"(
        texCoord2f[] primvars:map1 = [(0, 0), (1, 0), (1, 1), (0, 1)] (interpolation = "vertex")
        rel material:binding = </M> }
    def Material "M" { token outputs:surface.connect = </M/s.outputs:surface>
        asset inputs:picture = @)" +
                std::string(file) + R"(@
        def Shader "s" { token info:id = "UsdPreviewSurface"; token outputs:surface; float inputs:clearcoat = 0.25
            color3f inputs:diffuseColor.connect = </M/t.outputs:rgb>; float inputs:metallic.connect = </M/t.outputs:g>
            float inputs:roughness.connect = </M/gloss.outputs:r> }
        def Shader "t" { token info:id = "UsdUVTexture"; float3 outputs:rgb; float outputs:g
            float4 inputs:scale = (1, 0.5, 1, 1); token inputs:wrapS = "mirror"
            float2 inputs:st.connect = </M/turn.outputs:result>; asset inputs:file.connect = </M.inputs:picture> }
        def Shader "gloss" { token info:id = "UsdUVTexture"; float outputs:r
            float4 inputs:scale = (-1, 1, 1, 1); float4 inputs:bias = (1, 0, 0, 0)
            asset inputs:file.connect = </M.inputs:picture> }
        def Shader "turn" { token info:id = "UsdTransform2d"; float2 outputs:result; float inputs:rotation = 90
            float2 inputs:scale = (2, 3); float2 inputs:translation = (0.25, 0.5)
            float2 inputs:in.connect = </M/uv.outputs:result> }
        def Shader "uv" { token info:id = "UsdPrimvarReader_float2"; string inputs:varname = "map1"
            float2 outputs:result } })");
}

class Usd : public ConvertedTest {
protected:
    void SetUp() override { require_extra("usd"); }
};

TEST_F(Usd, IsComposedUprightAndInMetres) {
    scratch.write("parts/Box.usda", usda(R"(def Cube "box" { double size = 100 })"));
    scratch.write("parts/lift.usda", usda(R"(over "a" { at (0, 0, 200) }
        def Cube "b" (payload = @box.usda@</box>) { at (100, 0, 0) })"));
    const Scene scene = load("-$(x) `y`[1].usd", usda(R"(def "a" (references = @parts\Box.usda@</box>) {}
        def Sphere "guide" { token purpose = "guide"; double radius = 1e4 }
        def Xform "off" { token visibility = "invisible"; def Sphere "s" { double radius = 1e4 } }
        def "lost" (references = @lost.usda@) {})",
                                                      "upAxis = \"Z\"\nsubLayers = [@parts/lift.usda@]"));
    EXPECT_THAT(bounds_of(scene).min, is_near(vec3(-0.5F)));
    EXPECT_THAT(bounds_of(scene).max, is_near(vec3(1.5F, 2.5F, 0.5F)));
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("lost.usda")));
}

TEST_F(Usd, VariantsChangeShapesAndMaterials) {
    const Scene file = load("m.usda", usda(R"(def Xform "thing" (variantSets = ["size", "paint"]
            variants = { string size = "small"; string paint = "red" }
        ) { variantSet "size" = { "small" { def Cube "body" { double size = 1 } }
                "large" { def Cube "body" { double size = 3 }
                          def Cube "extra" {} } }
            variantSet "paint" = { "red" { color3f[] primvars:displayColor = [(1, 0, 0)] }
                "blue" { color3f[] primvars:displayColor = [(0, 0, 1)] } } })"));
    EXPECT_THAT(file.variants, testing::UnorderedElementsAre("small", "large", "red", "blue"));
    Scene scene{.variants = {"another model's"}};
    append_scene(scene, file);
    for (const std::string variant : {"", "small", "large", "red", "blue", "another model's"}) {
        const Stage stage = stage_scene(scene, {.variant = variant});
        ASSERT_EQ(stage.instances.size(), variant == "large" ? 2 : 1) << variant;
        EXPECT_FLOAT_EQ(stage.bounds.size().x, variant == "large" ? 3 : 1) << variant;
        EXPECT_EQ(stage.materials[stage.instances[0].material].base_color.b, variant == "blue" ? 1 : 0) << variant;
    }
}

TEST_F(Usd, InstancesShareTheirMesh) {
    const Scene scene = load("m.usda", usda(R"(class "c" { def Cube "box" {} }
        def Xform "a" (instanceable = true; references = </c>) { at (-5, 0, 0) }
        def PointInstancer "p" { rel prototypes = </p/kept/b>; int[] protoIndices = [0, 0, 0]
            point3f[] positions = [(0, 4, 0), (0, 0, 6), (99, 0, 0)]; int64[] invisibleIds = [2]
            float3[] scales = [(2, 2, 2), (1, 1, 1), (1, 1, 1)]
            over "kept" { def Xform "b" (instanceable = true; references = </c>) { at (1, 0, 0) } } })"));
    EXPECT_EQ(scene.meshes.size(), 1);
    const Stage stage = stage_scene(scene, {});
    EXPECT_EQ(stage.instances.size(), 3);
    EXPECT_THAT(stage.bounds.min, is_near(vec3(-6, -1, -2)));
    EXPECT_THAT(stage.bounds.max, is_near(vec3(4, 6, 7)));
}

TEST_F(Usd, SubdivisionNearsItsLimitAndKeepsCreases) {
    const Scene scene = load("m.usda", usda(R"(def Mesh "ball" { )" + usd_cage + R"( }
        def Mesh "cup" { )" + usd_cage + R"(int[] creaseIndices = [0, 1, 3, 2, 0]; int[] creaseLengths = [5]
            float[] creaseSharpnesses = [10] })"));
    const Stage stage = stage_scene(scene, {});
    const Mesh& ball = *instance_named(stage, scene, "ball").mesh;
    // The limit at a face's centre is 68/81. Each of the four steps brings it four times nearer, from 1.
    EXPECT_NEAR(ball.bounds.max.z, 68.0 / 81, 0.005);
    for (std::size_t i = 0; i < ball.positions.size(); ++i)
        ASSERT_GT(glm::dot(ball.normals[i], glm::normalize(ball.positions[i])), 0.99F);
    const Mesh& cup = *instance_named(stage, scene, "cup").mesh;
    EXPECT_FLOAT_EQ(cup.bounds.max.z, 1);
    for (std::size_t i = 0; i < cup.positions.size(); ++i) {
        const bool on_lid = cup.positions[i].z > 0.9999F && cup.normals[i].z > 0.5F;
        ASSERT_TRUE(!on_lid || cup.normals[i].z > 0.9999F);
    }
}

TEST_F(Usd, FacesKeepTheirShapeSubsetsAndColours) {
    const Scene scene = load("m.usda", usda(R"(def Mesh "m" { token subdivisionScheme = "none"
            token orientation = "leftHanded"; int[] faceVertexCounts = [6, 3, 3]; int[] holeIndices = [2]
            int[] faceVertexIndices = [0, 5, 4, 3, 2, 1, 0, 1, 6, 0, 1, 6]
            point3f[] points = [(2, 1, 0), (1, 1, 0), (1, 2, 0), (0, 2, 0), (0, 0, 0), (2, 0, 0), (2, 2, 0)]
            color3f[] primvars:displayColor = [(0, 1, 0), (0, 0, 1), (0, 0, 1)] (interpolation = "uniform")
            def GeomSubset "s" { token familyName = "materialBind"
                int[] indices = [1]; rel material:binding = </M> } }
        def Material "M" { token outputs:mtlx:surface.connect = </M/s.outputs:out>
            def Shader "s" { token info:id = "ND_standard_surface_surfaceshader"; token outputs:out
                color3f inputs:base_color = (1, 0.5, 0) } })"));
    EXPECT_FLOAT_EQ(area_facing_z(scene), 3.5F);
    const Stage stage = stage_scene(scene, {});
    ASSERT_EQ(stage.instances.size(), 2);
    EXPECT_EQ(stage.instances[0].mesh->colors.at(0), vec4(0, 1, 0, 1));
    EXPECT_THAT(stage.instances[1].mesh->colors, IsEmpty());
    EXPECT_EQ(stage.materials[stage.instances[1].material].base_color, vec3(1, 0.5F, 0));
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("other than UsdPreviewSurface")));
}

TEST_F(Usd, PreviewSurfacesKeepTheirMapsInFoldersPackagesAndZips) {
    const std::string png = read_file(write_swatch("maps/a%20b.png", {55, 100, 200, 255}));
    const std::vector<ZipEntry> members = {{"m.usda", usd_textured("./maps/a%20b.png")}, {"maps/a%20b.png", png}};
    scratch.write("m.usda", members[0].contents);
    scratch.write("m.usdz", zip_bytes(members));
    scratch.write("m.zip",
                  zip_bytes({{"in/m.usdz", zip_bytes(members)}, {"top.usda", usda("", "subLayers = [@in/m.usdz@]")}}));
    for (const char* name : {"m.usda", "m.usdz", "m.zip/top.usda"}) {
        const Scene scene = load_confined(name, ".");
        const Material& material = scene.materials.at(0);
        const TextureMap& color = material.map(Slot::base_color);
        ASSERT_TRUE(color && material.map(Slot::roughness)) << name;
        EXPECT_EQ(color.image->at(0, 0).b, 200);
        EXPECT_EQ(color.wrap_u, Wrap::mirror);
        EXPECT_EQ(material.base_color, vec3(1, 0.5F, 1));
        EXPECT_EQ(vec2(material.metallic, material.clearcoat), vec2(0.5F, 0.25F));
        EXPECT_EQ(material.map(Slot::metallic).channel, 1);
        EXPECT_EQ(material.map(Slot::roughness).image->at(0, 0)[material.map(Slot::roughness).channel], 255 - 55);
        // (s, t) goes to (0.25 - 3t, 0.5 + 2s), and v is 1 - t.
        const Mesh& mesh = *scene.meshes.at(0);
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            const vec3 st = mesh.positions[i];
            EXPECT_THAT(vec2(color.transform * vec3(mesh.uvs.at(color.uv_set).at(i), 1)),
                        is_near(vec2(0.25F - 3 * st.y, 0.5F - 2 * st.x)));
        }
    }
    EXPECT_THAT(warnings.lines, IsEmpty());
}

TEST_F(Usd, ThingsMove) {
    const Scene scene =
        load("m.usda", usda(R"(def Mesh "spun" { )" + usd_square + R"(
            float xformOp:rotateZ.timeSamples = {10: 0, 30: 360}; token[] xformOpOrder = ["xformOp:rotateZ"] }
        def Mesh "cached" { )" + usd_square +
                                R"(point3f[] points.timeSamples = {10: [(0,0,0), (1,0,0), (1,1,0), (0,1,0)],
            30: [(0,0,0), (5,0,0), (1,1,0), (0,1,0)]} }
        def Cube "gone" { token visibility.timeSamples = {10: "inherited", 12: "invisible"} }
        def PointInstancer "p" { rel prototypes = </p/flown>; int[] protoIndices = [0]
            point3f[] positions.timeSamples = {10: [(0, 0, 0)], 30: [(0, 8, 0)]}
            def Cube "flown" {} }
        def SkelRoot "r" { at (0, 0, 1)
            def Skeleton "s" (apiSchemas = ["SkelBindingAPI"]) { token[] joints = ["a", "a/b"]
                rel skel:animationSource = </r/walk>; token visibility = "invisible"
                matrix4d[] bindTransforms = [((1,0,0,0),(0,1,0,0),(0,0,1,0),(0,0,0,1)), ((1,0,0,0),(0,1,0,0),(0,0,1,0),(1,0,0,1))]
                matrix4d[] restTransforms = [((1,0,0,0),(0,1,0,0),(0,0,1,0),(0,0,0,1)), ((1,0,0,0),(0,1,0,0),(0,0,1,0),(1,0,0,1))] }
            def SkelAnimation "walk" { token[] joints = ["a/b"]; quatf[] rotations = [(1, 0, 0, 0)]
                half3[] scales = [(1, 1, 1)]; float3[] translations.timeSamples = {10: [(1, 0, 0)], 30: [(9, 0, 0)]}
                token[] blendShapes = ["up"]; float[] blendShapeWeights.timeSamples = {10: [0], 30: [1]} }
            def Mesh "skinned" (apiSchemas = ["SkelBindingAPI"]) { )" +
                                usd_square + R"(token subdivisionScheme = "catmullClark"
                rel skel:skeleton = </r/s>; token[] skel:joints = ["a/b", "a"]
                int[] primvars:skel:jointIndices = [1, 0, 0, 1] (interpolation = "vertex"; elementSize = 1)
                float[] primvars:skel:jointWeights = [1, 1, 1, 1] (interpolation = "vertex"; elementSize = 1)
                token[] skel:blendShapes = ["up"]; rel skel:blendShapeTargets = </r/up> }
            def BlendShape "up" { vector3f[] offsets = [(0, 4, 0)]; int[] pointIndices = [3] } })",
                            "metersPerUnit = 1; startTimeCode = 10; endTimeCode = 30; timeCodesPerSecond = 10"));
    EXPECT_FLOAT_EQ(scene.animations.at(0)->duration, 2);
    const Stage stage = stage_scene(scene, {.time = 0.5F});
    EXPECT_EQ(stage.instances.size(), 4);
    EXPECT_THAT(instance_named(stage, scene, "spun").bounds.min, is_near(vec3(-1, 0, 0)));
    EXPECT_THAT(instance_named(stage, scene, "cached").bounds.max, is_near(vec3(2, 1, 0)));
    EXPECT_THAT(instance_named(stage, scene, "flown").bounds.center(), is_near(vec3(0, 2, 0)));
    EXPECT_THAT(instance_named(stage, scene, "skinned").bounds.max, is_near(vec3(3, 2, 1)));
    EXPECT_THAT(warnings.lines, IsEmpty());
}

TEST_F(Usd, CamerasAndLightsAreInMetres) {
    const Scene scene = load("m.usda", usda(R"(def Camera "eye" { float focalLength = 12; float verticalAperture = 24
            float2 clippingRange = (10, 1000) }
        def SphereLight "bulb" { float inputs:radius = 50; float inputs:intensity = 2; float inputs:exposure = 1 }
        def RectLight "panel" { float inputs:width = 200; float inputs:height = 50; float inputs:intensity = 3 }
        def DomeLight "sky" {})",
                                            "metersPerUnit = 0.01"));
    EXPECT_THAT(vec3(scene.cameras.at(0).fov, scene.cameras[0].near, scene.cameras[0].far),
                is_near(vec3(90, 0.1F, 10)));
    ASSERT_EQ(scene.lights.size(), 2);
    EXPECT_EQ(scene.lights[0].type, LightType::sphere);
    EXPECT_THAT(vec2(scene.lights[0].radius, scene.lights[0].intensity), is_near(vec2(0.5F, pi)));
    EXPECT_THAT(vec3(scene.lights[1].size, scene.lights[1].intensity), is_near(vec3(2, 0.5F, 3)));
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("dome lights")));
}

TEST_F(Usd, ReadsOnlyWhatIsConfinedAndTellsOfIt) {
    write_swatch("out.png", Rgba8(255));
    const Path outside = scratch.write("out.usda", usda(R"(def Cube "secret" {})"));
    const Path inside = scratch.write("in/textured.usda", usd_textured("../out.png"));
    create_symlink(outside, scratch / "in/link.usda");
    scratch.write("in/m.usda", usda("", fmt::format("subLayers = [@textured.usda@, @../out.usda@, @{}@, @link.usda@]",
                                                    outside.string())));
    const Scene scene = load_confined("in/m.usda", "in");
    EXPECT_EQ(count_triangles(scene), 2);
    EXPECT_FALSE(scene.materials.at(0).map(Slot::base_color));
    EXPECT_THAT(warnings.lines, testing::AllOf(testing::SizeIs(4), testing::Each(HasSubstr("confined"))));

    Warnings opened;
    EXPECT_EQ(count_triangles(load_model(scratch / "in/m.usda", {.on_open = opened.monitor().on_warning})), 14);
    EXPECT_THAT(opened.lines, testing::IsSupersetOf({inside.string(), outside.string()}));
}

TEST_F(Usd, BrokenFilesSayWhy) {
    EXPECT_THAT([&] { load("m.usda", "#usda 1.0\n\ndef Cube oops\n"); },
                fails_with("m.usda: OpenUSD cannot read it: line 3"));
    EXPECT_THAT([&] { load("m.usdz", zip_bytes({{"a.png", "x"}})); }, fails_with("holds no layer"));
}

}  // namespace
}  // namespace burnish
