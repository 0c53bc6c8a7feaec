#include <rapidcheck.h>

#include "core/bytes.hpp"
#include "io/model_fixture.hpp"
#include "support/three_mf_file.hpp"

namespace burnish {
namespace {

class MeshFiles : public ModelTest {
protected:
    auto one_warning(const char* part) { return testing::ElementsAre(testing::HasSubstr(part)); }
};

constexpr const char* ply_header =
    "ply\nformat ascii 1.0\nelement vertex {}\nproperty float x\nproperty float y\nproperty float z\n"
    "property uchar red\nproperty uchar green\nproperty uchar blue\n"
    "element face {}\nproperty list uchar int vertex_indices\nend_header\n";

TEST_F(MeshFiles, StlIsFlatWhateverItsNormalsSay) {
    std::string binary(80, ' ');
    append_numbers<std::uint32_t>(binary, 1);
    append_numbers<float>(binary, 1, 0, 0, 0, 0, 0, 2, 0, 0, 0, 2, 0);
    append_numbers<std::uint16_t>(binary, 0);
    const std::string text =
        "solid s\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 2 "
        "0\nendloop\nendfacet\nendsolid\n";
    for (const std::string& bytes : {binary, text}) {
        const Scene scene = load("m.STL", bytes);
        EXPECT_EQ(area_facing_z(scene), 2);
        EXPECT_EQ(scene.meshes[0]->normals[0], vec3(0, 0, 1));
        EXPECT_TRUE(scene.materials.at(0).double_sided);
    }
}

TEST_F(MeshFiles, PlyKeepsColoursAndConcaveFaces) {
    const std::string vertices = "0 0 0 255 0 0\n2 1 0 255 0 0\n4 0 0 255 0 0\n2 3 0 255 0 0\n";
    const Scene scene = load("m.ply", fmt::format(ply_header, 4, 1) + vertices + "4 0 1 2 3\n");
    EXPECT_EQ(area_facing_z(scene), 4);
    EXPECT_THAT(scene.meshes[0]->colors.at(0), is_near(vec4(1, 0, 0, 1)));
    EXPECT_EQ(scene.materials.at(0).base_color, vec3(1));
    EXPECT_EQ(load("m.ply", fmt::format(ply_header, 4, 0) + vertices).meshes.at(0)->topology, Topology::points);
}

std::string binary_stl(std::string title, std::initializer_list<int> attributes) {
    title.resize(80, ' ');
    append_numbers<std::uint32_t>(title, attributes.size());
    for (const int bits : attributes) {
        append_numbers<float>(title, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 2, 0);
        append_numbers<std::uint16_t>(title, bits);
    }
    return title;
}

TEST_F(MeshFiles, BinaryStlMayStartWithSolidAndEndWithSpareBytes) {
    EXPECT_EQ(area_facing_z(load("m.stl", binary_stl("solid facet", {0}) + "\r\n")), 2);
    EXPECT_THAT(warnings.lines, testing::IsEmpty());
    EXPECT_EQ(area_facing_z(load("m.stl", binary_stl("", {0}) + std::string(64, 'x'))), 2);
    EXPECT_THAT(warnings.lines, one_warning("64 bytes"));
}

TEST_F(MeshFiles, StlHasMagicsAndVisCamColours) {
    const std::string green("COLOR=\0\xFF\0\xFF", 10);
    EXPECT_THAT(load("m.stl", binary_stl(green, {0x8000})).materials[0].base_color, is_near(vec3(0, 1, 0)));
    EXPECT_THAT(load("m.stl", binary_stl(green, {0})).materials[0].base_color, is_near(vec3(0, 1, 0)));
    const Scene magics = load("m.stl", binary_stl(green, {31, 0x8000}));
    EXPECT_THAT(magics.meshes[0]->colors.front(), is_near(vec4(1, 0, 0, 1)));
    EXPECT_THAT(magics.meshes[0]->colors.back(), is_near(vec4(0, 1, 0, 1)));
    EXPECT_THAT(load("m.stl", binary_stl("", {0x8000 + 31})).meshes[0]->colors.at(0), is_near(vec4(0, 0, 1, 1)));
    EXPECT_TRUE(load("m.stl", binary_stl("", {31})).meshes[0]->colors.empty());
}

TEST_F(MeshFiles, EachSolidOfAnStlIsANode) {
    const std::string facet =
        "FACET NORMAL 0 0 0\rOUTER LOOP\rVERTEX 0 0 0\rVERTEX +2,0 0 0\rVERTEX 0 2E0 0\rENDLOOP\rENDFACET\r";
    const Scene scene = load("m.stl", "SOLID lid of a solid\r" + facet + "ENDSOLID lid\rsolid\r" + facet + "endsolid");
    EXPECT_EQ(area_facing_z(scene), 4);
    ASSERT_EQ(scene.nodes.size(), 3);
    EXPECT_EQ(scene.nodes[0].name + "/" + scene.nodes[1].name, "m/lid");
}

std::string ply_square(const std::string& comments, const std::string& face_properties, const std::string& faces) {
    return "ply\nformat ascii 1.0\n" + comments +
           "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
           "element face 2\nproperty list uchar int vertex_indices\n" +
           face_properties + "end_header\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n" + faces;
}

const std::string textured_ply = ply_square("comment TextureFile a.png\ncomment TextureFile b b.png\n",
                                            "property list uchar float texcoord\nproperty int texnumber\n",
                                            "3 0 1 2 6 0 0 1 0 1 1 0\n3 0 2 3 6 0.5 0.25 1 1 0 1 1\n");

TEST_F(MeshFiles, PlyFacesHaveTheirOwnUvsAndTextures) {
    write_swatch("a.png", {255, 0, 0, 255});
    write_swatch("b b.png", {0, 0, 255, 255});
    const Scene scene = load("m.ply", textured_ply);
    const Part& second = scene.nodes.at(0).parts.at(1);
    EXPECT_EQ(scene.meshes[second.mesh]->uvs[0].at(0), vec2(0.5F, 0.75F));
    EXPECT_THAT(scene.materials[second.material].map(Slot::base_color).source, testing::EndsWith("b b.png"));
    EXPECT_THAT(warnings.lines, testing::IsEmpty());
}

TEST_F(MeshFiles, PlyFacesHaveTheirOwnColours) {
    const Scene scene = load("m.ply", ply_square("", "property uchar red\nproperty uchar green\nproperty uchar blue\n",
                                                 "3 0 1 2 255 0 0\n3 0 2 3 0 0 255\n"));
    const Mesh& mesh = *scene.meshes.at(0);
    for (int i = 0; i < 6; ++i)
        EXPECT_THAT(mesh.colors.at(mesh.indices[i]), is_near(i < 3 ? vec4(1, 0, 0, 1) : vec4(0, 0, 1, 1)));
}

TEST_F(MeshFiles, TextMayBeSavedAsUtf16) {
    std::string wide = "\xFF\xFE";
    for (const char letter : ply_square("", "", "3 0 1 2\n3 0 2 3\n")) append_numbers<std::uint16_t>(wide, letter);
    EXPECT_EQ(area_facing_z(load("m.ply", wide)), 1);
}

TEST_F(MeshFiles, SplatsAreColouredPoints) {
    std::string text = "ply\nformat ascii 1.0\nelement vertex 2\n";
    for (const char* name : {"x", "y", "z", "f_dc_0", "f_dc_1", "f_dc_2", "opacity"})
        text += fmt::format("property float {}\n", name);
    const Scene scene = load("m.ply", text + "end_header\n0 0 0 1.7725 0 -9 4\n1 1 1 0 0 0 -6\n");
    EXPECT_THAT(scene.meshes.at(0)->colors, testing::ElementsAre(is_near(vec4(1, 0.214F, 0, 1), 1e-3)));
    EXPECT_THAT(warnings.lines, one_warning("splats"));
}

TEST_F(MeshFiles, PlyStripsKeepTheirWinding) {
    EXPECT_EQ(area_facing_z(
                  load("m.ply",
                       "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
                       "element tristrips 1\nproperty list int int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n1 "
                       "1 0\n8 0 1 2 3 -1 0 1 2")),
              1.5F);
}

// A triangle a few millimetres across, up to 10,000 km from the origin.
TEST_F(MeshFiles, PlyIsTheSameInEveryEncodingAndAtAnyDistance) {
    EXPECT_TRUE(rc::check([&] {
        const std::string format = *rc::gen::element<std::string>("ascii", "binary_little_endian", "binary_big_endian");
        const double far = *rc::gen::resize(100, rc::gen::inRange(0, 10'000'000));
        const double side = *rc::gen::inRange(1, 10) / 1000.0;
        std::string bytes = fmt::format(
            "ply{0}format {1} 1.0{0}element face 1{0}property list uchar short vertex_index{0}element vertex 3{0}"
            "property double x{0}property double y{0}property double z{0}end_header{0}",
            *rc::gen::element<std::string>("\n", "\r\n", "\r"), format);
        const auto append = [&]<class T>(T value) {
            std::string number;
            append_numbers<T>(number, value);
            if (format == "binary_big_endian") std::ranges::reverse(number);
            bytes += format == "ascii" ? fmt::format("{}\n", value) : number;
        };
        append(std::uint8_t(3));
        for (const int index : {0, 1, 2}) append(std::int16_t(index));
        for (const double x : {0.0, 0.0, 0.0, side, 0.0, 0.0, 0.0, side, 0.0}) append(far + x);
        RC_ASSERT(std::abs(area_facing_z(load("m.ply", bytes)) / (side * side / 2) - 1) < 1e-3);
    }));
}

constexpr const char* colored_off =
    "# a square\nOFF4 2 0\n0 0 0\n1 0 0\n1 1 0 # a corner\n\n0 1 0\n3 0 1 2\n3 0 2 3 0 0 255\n";

TEST_F(MeshFiles, OffHasColouredFacesOrVertices) {
    const Scene scene = load("m.off", colored_off);
    EXPECT_EQ(area_facing_z(scene), 1);
    EXPECT_THAT(scene.meshes[0]->colors.front(), is_near(vec4(Material().base_color, 1)));
    EXPECT_THAT(scene.meshes[0]->colors.back(), is_near(vec4(0, 0, 1, 1)));
    EXPECT_THAT(load("m.off", "COFF\n1 0 0\n0 0 0 1 0 0 1\n").meshes.at(0)->colors.at(0), is_near(vec4(1, 0, 0, 1)));
}

std::string model_xml(const std::string& resources, const std::string& build) {
    return R"(<model unit="centimeter"><resources>)" + resources + "</resources><build>" + build + "</build></model>";
}

std::string object_xml(const std::string& attributes, const std::string& triangles) {
    return "<object " + attributes + R"(><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="100" y="0" z="0"/>
<vertex x="0" y="0" z="200"/></vertices><triangles>)" +
           triangles + "</triangles></mesh></object>";
}

const std::string plain_triangle = R"(<triangle v1="0" v2="1" v3="2"/>)";
const std::string colored_model = model_xml(
    R"(<basematerials id="1"><base name="red" displaycolor="#FF000080"/></basematerials>
<m:colorgroup id="2"><m:color color="#00FF00"/><m:color color="#0000ff"/></m:colorgroup>
<m:texture2d id="3" path="/3D/Wood%201.png" tilestyleu="mirror"/>
<m:texture2dgroup id="4" texid="3"><m:tex2coord u="0.5" v="0.25"/></m:texture2dgroup>)" +
        object_xml(
            R"(id="5" pid="1" pindex="0")",
            plain_triangle +
                R"(<triangle v1="0" v2="1" v3="2" pid="2" p1="0" p2="1"/><triangle v1="0" v2="1" v3="2" pid="4" p1="0"/>)"),
    R"(<item objectid="5"/>)");

TEST_F(MeshFiles, ThreeMfHasMaterialsColoursAndTextures) {
    const std::string png = read_file(write_swatch("wood.png", {9, 9, 9, 255}));
    const Scene scene = load("m.3mf", three_mf_file({{"3D/3dmodel.model", colored_model}, {"3D/wood 1.png", png}}));
    EXPECT_THAT(bounds_of(scene).max, is_near(vec3(1, 2, 0)));
    const std::vector<Part>& parts = scene.nodes.at(1).parts;
    ASSERT_EQ(parts.size(), 3);
    const Material& red = scene.materials[parts[0].material];
    EXPECT_THAT(vec4(red.base_color, red.opacity), is_near(vec4(1, 0, 0, 128 / 255.0F)));
    EXPECT_THAT(scene.meshes[parts[1].mesh]->colors,
                testing::ElementsAre(is_near(vec4(0, 1, 0, 1)), is_near(vec4(0, 0, 1, 1)), is_near(vec4(0, 1, 0, 1))));
    EXPECT_EQ(scene.materials[parts[2].material].map(Slot::base_color).wrap_u, Wrap::mirror);
    EXPECT_EQ(scene.meshes[parts[2].mesh]->uvs[0].at(0), vec2(0.5F, 0.75F));
    EXPECT_THAT(warnings.lines, testing::IsEmpty());
}

TEST_F(MeshFiles, ThreeMfPlacesASlicersPartsFromSeveralFiles) {
    const std::string root =
        model_xml(R"(<object id="1" name="kit"><components><component p:path="/3D/a.model" objectid="1"/>
<component p:path="/3D/a.model" objectid="1" transform="1 0 0 0 1 0 0 0 1 0 0 300"/>
<component p:path="/3D/a.model" objectid="2" transform="9 0 0 0 9 0 0 0 9 0 0 0"/></components></object>)",
                  R"(<item objectid="1" transform="2 0 0 0 1 0 0 0 1 0 0 0"/>)");
    const Scene scene = load(
        "m.3mf",
        three_mf_file(
            {{"_rels/.rels", R"(<Relationships><Relationship Target="/main.model" Type="x/3dmodel"/></Relationships>)"},
             {"main.model", root},
             {"3D/a.model",
              model_xml(object_xml(R"(id="1")", plain_triangle) + object_xml(R"(id="2" type="other")", plain_triangle),
                        "")}}));
    EXPECT_THAT(bounds_of(scene).max, is_near(vec3(2, 5, 0)));
    EXPECT_EQ(scene.nodes.at(1).name, "kit");
    EXPECT_THAT(warnings.lines, one_warning("modifiers"));
}

TEST_F(MeshFiles, ThreeMfLeavesOutPrusaSlicersModifiers) {
    const Scene scene = load(
        "m.3mf",
        three_mf_file(
            {{"3D/3dmodel.model", model_xml(object_xml(R"(id="1")", plain_triangle + plain_triangle + plain_triangle),
                                            R"(<item objectid="1"/>)")},
             {"Metadata/Slic3r_PE_model.config", R"(<config><object id="1"><volume firstid="1" lastid="1">
<metadata key="volume_type" value="SupportBlocker"/></volume></object></config>)"}}));
    EXPECT_EQ(count_triangles(scene), 2);
    EXPECT_THAT(warnings.lines, one_warning("blockers"));
}

TEST_F(MeshFiles, CountsThatTheFileCannotHoldAreRefused) {
    EXPECT_THAT([&] { load("m.ply", fmt::format(ply_header, 2'000'000'000, 0)); }, fails_with("claims more"));
    EXPECT_THAT([&] { load("m.ply", "ply\nformat ascii 1.0\n"); }, fails_with("does not end"));
    EXPECT_THAT([&] { load("m.off", "OFF 2000000000 1 0\n0 0 0"); }, fails_with("claims more"));
    EXPECT_THAT([&] { load("m.stl", binary_stl("", {0, 0}).substr(0, 150)); }, fails_with("claims 2 triangles"));

    std::string objects = object_xml(R"(id="0")", plain_triangle);
    const auto doubling = [](int id, int part) {
        return fmt::format(
            R"(<object id="{0}"><components><component objectid="{1}"/><component objectid="{1}"/></components></object>)",
            id, part);
    };
    for (int id = 1; id <= 64; ++id) objects += doubling(id, id - 1);
    const auto load_objects = [&](const std::string& xml) {
        load("m.3mf", three_mf_file({{"3D/3dmodel.model", model_xml(xml, R"(<item objectid="64"/>)")}}));
    };
    EXPECT_THAT([&] { load_objects(objects); }, fails_with("limit"));
    EXPECT_THAT([&] { load_objects(doubling(64, 64)); }, fails_with("component of itself"));
}

TEST_F(MeshFiles, DamagedFilesGiveASoundSceneOrAnErrorThatNamesThem) {
    const std::pair<std::string, std::string> files[] = {{"m.ply", textured_ply},
                                                         {"m.off", colored_off},
                                                         {"m.stl", binary_stl("COLOR=1234", {1, 2})},
                                                         {"m.3mf", colored_model}};
    for (const auto& file : files) {
        EXPECT_TRUE(rc::check([&] {
            std::string bytes = file.second;
            for (int edits = *rc::gen::inRange(1, 6); edits > 0; --edits) {
                const std::size_t at = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, bytes.size()));
                bytes.replace(at, *rc::gen::inRange(0, 3),
                              *rc::gen::element<std::string>("", "-", "9", "1e39", "nan", " ", "\n", "\xFF"));
            }
            if (file.first == "m.3mf") bytes = three_mf_file({{"3D/3dmodel.model", bytes}});
            try {
                RC_ASSERT(scene_fault(read_model(bytes, scratch / file.first)).empty());
            } catch (const Error& error) {
                RC_ASSERT(std::string_view(error.what()).find(file.first) != std::string_view::npos);
            }
        }));
    }
}

TEST_F(MeshFiles, ThreeMfShearsAndNamesAnExtensionThatItRequires) {
    std::string model = model_xml(object_xml(R"(id="1")", plain_triangle),
                                  R"(<item objectid="1" transform="1 0 0 0 1 0 2 0 1 0 0 0"/>)");
    model.insert(model.find(" unit"),
                 R"( xmlns:b="x/booleanoperations/1" xmlns:p="x/production/1" requiredextensions="p b")");
    EXPECT_THAT(bounds_of(load("m.3mf", three_mf_file({{"3D/3dmodel.model", model}}))).max,
                is_near(vec3(4, 2, 0), 1e-5));
    EXPECT_THAT(warnings.lines, one_warning("booleanoperations"));
}

}  // namespace
}  // namespace burnish
