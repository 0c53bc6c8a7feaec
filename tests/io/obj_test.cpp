#include <rapidcheck.h>

#include "io/model_fixture.hpp"

namespace burnish {
namespace {

using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

class Obj : public ModelTest {
protected:
    static constexpr const char* corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n";

    static std::string triangle(const std::string& before = "") { return before + corners + "f 1/1 2/2 3/3\n"; }

    Material material(const std::string& statements, const std::string& header = "") {
        scratch.write("m.mtl", header + "newmtl m\n" + statements + "\n");
        return load("m.obj", triangle("mtllib m.mtl\nusemtl m\n")).materials.at(0);
    }
};

TEST_F(Obj, TextAsAnyEditorSavesItIsTheSameModel) {
    std::string utf16 = "\xFF\xFE";
    for (const char c : triangle()) utf16 += {c, '\0'};
    const std::string spellings[] = {
        "\xEF\xBB\xBF" + triangle(),
        utf16,
        "v 0 0 0\r\nv 1 0 0\r\nv 0 1 0\r\nf 1 2 3",
        "v 0 0 0\rv 1 0 0\rv 0 1 0\rf 1 2 3\r",
        "# caf\xE9\n  v\t0 0 0 # origin\nv +1. 0 0 #x\nv 0 1e0 \\\n 0\n\nf -3 -2 \\\r\n -1 #last\n\x1A",
        "v 0,0 0,0 0,0\nv 1,0 0,0 0,0\nv 0,0 1,0 0,0\nf 1// 2// 3//\n",
        "v 0.0000000000 -.000000000000 0\nv 1.000000000000001 0 0\nv 0 0.100000000000e1 0\nf 1\t2  3\n",
        "v\u00a00\u00a00\u00a00\n\u00a0 v 1 0 0\nv 0 1 0\nf\u00a01\u00a02\u00a03\n",
        "V 0, 0, 0\nV 1.0, 0.0, 0.0\nV 0,1,0\nvn 0 0 1\nF 1/0/1 2/0/1 3/0/1\n",
    };
    for (const std::string& text : spellings) {
        EXPECT_THAT(load("m.obj", text).meshes.at(0)->positions, ElementsAre(vec3(0), vec3(1, 0, 0), vec3(0, 1, 0)))
            << text;
    }
}

TEST_F(Obj, FindsFilesHoweverTheyAreNamed) {
    write_swatch("Maps/Old Wood.png", {10, 20, 30, 255});
    write_swatch("textures/moved.png", {10, 20, 30, 255});
    for (const char* statement :
         {"map_Kd Maps/Old Wood.png", "MAP_KD .\\maps\\old wood.PNG", "map_Kd \"Maps/Old Wood.png\"",
          "map_Kd C:\\Users\\Someone\\Maps\\Old Wood.png", "map_Kd /home/someone/moved.png",
          "map_Kd -s 2 2 -cc on Maps/Old Wood.png", "map_Kd Maps/Old Wood.png -o 0.5 -clamp on"}) {
        scratch.write("my things.mtl", fmt::format("newmtl old wood #2\n{}\n", statement));
        const Scene scene = load("m.obj", triangle("mtllib my things.mtl\nusemtl old wood #2\n"));
        const TextureMap& map = scene.materials.at(0).map(Slot::base_color);
        ASSERT_TRUE(map) << statement;
        EXPECT_EQ(map.image->at(0, 0).g, 20);
        EXPECT_EQ(scene.materials[0].base_color, vec3(1));
    }
    EXPECT_THAT(warnings.lines, IsEmpty());
}

TEST_F(Obj, ReadsSeveralLibrariesOnOneLine) {
    scratch.write("a.mtl", "newmtl a\nKd 0.25\n");
    scratch.write("b.mtl", "newmtl b\nKd 0 1 0\n");
    const Scene scene = load("m.obj", triangle("mtllib a.mtl b.mtl\nusemtl a\n") + "usemtl b\nf 1 2 3\n");
    EXPECT_EQ(scene.materials.at(0).base_color, vec3(0.25F));
    EXPECT_EQ(scene.materials.at(1).base_color, vec3(0, 1, 0));
    EXPECT_TRUE(scene.materials[0].double_sided);
}

TEST_F(Obj, UvsAndMapOptionsCountFromTheImagesBottom) {
    write_swatch("t.png", Rgba8(255));
    EXPECT_EQ(load("m.obj", triangle()).meshes[0]->uvs[0][0], vec2(0, 1));
    const TextureMap map = material("map_Kd t.png -s 2 3 -o 0.5 0.25 -clamp on").map(Slot::base_color);
    EXPECT_THAT(map.transform * vec3(0, 1, 1), is_near(vec3(0.5F, 0.75F, 1)));
    EXPECT_THAT(map.transform * vec3(1, 0, 1), is_near(vec3(2.5F, -2.25F, 1)));
    EXPECT_EQ(map.wrap_u, Wrap::clamp);
}

TEST_F(Obj, DissolveWinsOverTransparency) {
    for (const char* both : {"d 1\nTr 0", "Tr 0\nd 1", "Tr 1\nd 1"}) {
        EXPECT_EQ(material(both).alpha_mode, AlphaMode::opaque) << both;
    }
    EXPECT_EQ(material("Tr 0.25").opacity, 0.75F);
    EXPECT_EQ(material("Tr 0.25").alpha_mode, AlphaMode::blend);
}

TEST_F(Obj, WhatIsLeftOutOrGuessedAtIsNamed) {
    EXPECT_EQ(material("d 0.5\nTf 0.5 0.5 0.5\nillum 2").opacity, 0.5F);
    EXPECT_EQ(material("Tf 1 1 1\nd 0\nTr 1").opacity, 0);
    EXPECT_THAT(warnings.lines, IsEmpty());
    for (const std::string statement : {"Tr 1", "Tf 1 0 0", "map_Tr a.png", "disp a.png", "d -halo 1"}) {
        warnings.lines.clear();
        EXPECT_EQ(material(statement).opacity, 1);
        EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr(statement.substr(0, statement.find(' ') + 1).substr(0, 2))));
    }
    warnings.lines.clear();
    EXPECT_EQ(area_facing_z(load("m.obj", triangle() + "surf 0 1 0 1 1 2 3\nend\ncurv 0 1 1 2\nend\n")), 0.5F);
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("free-form")));
}

TEST_F(Obj, ACommentMayStartAnywhere) {
    write_swatch("a #1.png", {10, 20, 30, 255});
    for (const char* comment : {"\t#note", "#note", " #note", " # in C:\\"}) {
        scratch.write("lib.mtl",
                      fmt::format("newmtl m #2\nKd 0 1 0{0}\nmap_Kd a #1.png{0}\nnewmtl n{0}\nKd 1 0 0\n", comment));
        const Scene scene = load("m.obj", fmt::format("mtllib lib.mtl{0}\nv 0 0 0{0}\nv 1 0 0{0}\nv 0 1 1.{0}\n"
                                                      "usemtl m #2\nf 1 2 3{0}\nusemtl n\nf 1 2 3\n",
                                                      comment));
        EXPECT_EQ(area_facing_z(scene), 1) << comment;
        EXPECT_TRUE(scene.materials.at(0).map(Slot::base_color));
        EXPECT_EQ(scene.materials.at(1).base_color, vec3(1, 0, 0));
    }
    EXPECT_THAT(warnings.lines, IsEmpty());
    EXPECT_EQ(area_facing_z(load("m.obj", triangle() + "v 1.#QNAN 5 0\nf 1 2 4\n")), 0.5F);
}

TEST_F(Obj, ReadsShiftJisAndLeavesWindows1252Alone) {
    write_swatch("表.png", {10, 20, 30, 255});
    scratch.write("m.mtl", "newmtl \x95\\\r\nKd 1 0 0\r\nmap_Kd \x95\\.png\r\n");
    const Scene scene = load("m.obj", triangle("mtllib m.mtl\r\no Bob\x92s caf\xE9s\r\nusemtl \x95\\\r\n"));
    EXPECT_EQ(scene.materials.at(0).name, "表");
    EXPECT_TRUE(scene.materials[0].map(Slot::base_color));
    EXPECT_EQ(scene.nodes.at(0).name, "Bob’s cafés");
    EXPECT_EQ(area_facing_z(scene), 0.5F);
}

TEST_F(Obj, AnOpacityMapIsGreyOrAlphaAndCountsOnce) {
    write_swatch("grey.png", {128, 128, 128, 255});
    write_swatch("leaf.png", {0, 200, 0, 0});
    EXPECT_EQ(material("map_d grey.png").map(Slot::opacity).channel, 0);
    EXPECT_EQ(material("map_d grey.png").alpha_mode, AlphaMode::blend);
    EXPECT_EQ(material("map_d leaf.png").map(Slot::opacity).channel, 3);
    const Material leaf = material("map_Kd leaf.png\nmap_d leaf.png");
    EXPECT_EQ(leaf.alpha_mode, AlphaMode::mask);
    EXPECT_FALSE(leaf.map(Slot::opacity));
}

TEST_F(Obj, ABumpMapIsNormalsIfColouredAndHeightsIfGrey) {
    write_swatch("normals.png", {100, 128, 250, 255});
    const Material coloured = material("map_Bump -bm 0.5 normals.png");
    EXPECT_EQ(coloured.map(Slot::normal).image->at(0, 0), Rgba8(100, 128, 250, 255));
    EXPECT_EQ(coloured.normal_strength, 0.5F);

    Image8 ramp({16, 16});
    for (int i = 0; i < 256; ++i) ramp.texels[i] = Rgba8(ivec3(i % 16 * 16), 255);
    write_image(scratch / "heights.png", ramp);
    const Rgba8 normal = material("bump heights.png").map(Slot::normal).image->at(8, 8);
    EXPECT_LT(normal.r, 127);  // leaning away from the rise
    EXPECT_GT(normal.b, 240);
}

TEST_F(Obj, PhongTermsAreKeptAndConverted) {
    write_swatch("shine.png", Rgba8(200));
    const Material phong = material("Ns 198\nKs 0.25 0.25 0.125\nmap_Ks shine.png\nKe 4 2 0");
    EXPECT_EQ(phong.shininess, 198);
    EXPECT_EQ(phong.highlight_color, vec3(0.25F, 0.25F, 0.125F));
    EXPECT_NEAR(square(phong.roughness), 0.1, 1e-5);
    EXPECT_EQ(phong.specular, 0.5F);
    EXPECT_TRUE(phong.map(Slot::highlight_color) && phong.map(Slot::specular_color));
    EXPECT_EQ(phong.emission * phong.emission_strength, vec3(4, 2, 0));
}

TEST_F(Obj, PhysicalTermsAreTakenAsTheyAre) {
    write_swatch("data.png", {100, 128, 250, 255});
    const Material mirror = material("Ns 10\nKs 0 0 0\nPr 0\nPm 1");
    EXPECT_EQ(vec3(mirror.roughness, mirror.metallic, mirror.specular), vec3(0, 1, 1));
    const Material mapped = material("map_Pr data.png\nnorm data.png");
    EXPECT_EQ(mapped.roughness, 1);
    EXPECT_EQ(mapped.map(Slot::roughness).image, mapped.map(Slot::normal).image);

    const Material blender = material("Ns 250\nKa 0.75 0.75 0.75\nillum 3", "# Blender 4.0.0 MTL File\n");
    EXPECT_EQ(vec2(blender.roughness, blender.metallic), vec2(0.5F, 0.75F));
}

TEST_F(Obj, ConcavePolygonsHaveTheirArea) {
    EXPECT_EQ(area_facing_z(load("dart.obj", "v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf 1 2 3 4\n")), 4);
    const std::string frame = "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1 1 0\nv 1 2 0\nv 2 2 0\nv 2 1 0\n";
    EXPECT_EQ(area_facing_z(load("keyhole.obj", frame + "f 1 2 3 4 1 5 6 7 8 5\n")), 8);

    EXPECT_TRUE(rc::check([&] {
        const int count = *rc::gen::inRange(4, 600);
        std::vector<float> radii;
        std::string text = "f";
        float area = 0;
        for (int i = 0; i < count; ++i) {
            radii.push_back(float(*rc::gen::resize(100, rc::gen::inRange(1, 10))));
            const float angle = 2 * pi * float(i) / float(count);
            text += fmt::format(" {}", count - i);
            text.insert(0, fmt::format("v {} {} 0\n", radii[i] * std::cos(angle), radii[i] * std::sin(angle)));
        }
        for (int i = 0; i < count; ++i) area += radii[i] * radii[(i + 1) % count] * std::sin(2 * pi / float(count)) / 2;
        RC_ASSERT(std::abs(area_facing_z(load("star.obj", text)) / area - 1) < 1e-4F);
    }));
}

TEST_F(Obj, SmoothingGroupsDecideMissingNormals) {
    const std::string roof = "v 0 1 0\nv 0 1 1\nv 1 0 0\nv -1 0 0\nvt 0 0\nvt 1 1\n";
    const auto ridge = [&](const std::string& faces) { return load("m.obj", roof + faces).meshes[0]->normals[0]; };
    const vec3 slope = glm::normalize(vec3(1, 1, 0));
    EXPECT_THAT(ridge("f 1 2 3\nf 1 4 2\n"), is_near(slope));
    EXPECT_THAT(ridge("s 1\nf 1 2 3\ns 2\nf 1 4 2\n"), is_near(slope));
    EXPECT_THAT(ridge("s 1\nf 1/1 2/1 3/1\nusemtl other\nf 1/2 4/2 2/2\n"), is_near(vec3(0, 1, 0)));
}

TEST_F(Obj, ReadsVertexColoursLinesAndPointClouds) {
    const Scene cloud = load("m.obj", "v 0 0 0 1 0.5 0\nv 1 0 0 0 0 1\n");
    EXPECT_EQ(cloud.meshes.at(0)->topology, Topology::points);
    EXPECT_THAT(cloud.meshes[0]->colors.at(0), is_near(vec4(1, 0.214F, 0, 1), 1e-3));
    EXPECT_THAT(load("m.obj", std::string(corners) + "l 1 2 3\n").meshes.at(0)->positions,
                ElementsAre(vec3(0), vec3(1, 0, 0), vec3(1, 0, 0), vec3(0, 1, 0)));
}

TEST_F(Obj, AMaterialsNameMayHaveSeveralWords) {
    scratch.write("m.mtl", "newmtl red\nKd 1 0 0\nnewmtl red wine\nKd 0.25 0 0\nnewmtl red  oak\nKd 0.5 0 0\n");
    const Scene scene = load("m.obj", triangle("mtllib m.mtl\nusemtl red wine\n") + "usemtl red  oak\nf 1 2 3\n");
    EXPECT_EQ(scene.materials.at(0).base_color.r, 0.25F);
    EXPECT_EQ(scene.materials.at(1).base_color.r, 0.5F);
}

TEST_F(Obj, ANameMayBePaddedWithZeros) {
    const std::string name("red\0\0\n", 6);
    scratch.write("m.mtl", "# Fixed widths\nnewmtl " + name + "Kd 1 0 0\n");
    EXPECT_EQ(load("m.obj", triangle("mtllib m.mtl\nusemtl " + name)).materials.at(0).base_color, vec3(1, 0, 0));
}

TEST_F(Obj, AGroupOfLinesOrPointsAloneIsKept) {
    const Scene scene = load("m.obj", std::string(corners) + "g wire\nl 1 2\ng dot\np 3\ng face\nf 1 2 3\n");
    std::vector<std::pair<std::string, Topology>> groups;
    for (const Node& node : scene.nodes) groups.emplace_back(node.name, scene.meshes[node.parts.at(0).mesh]->topology);
    EXPECT_THAT(groups, ElementsAre(Pair("wire", Topology::lines), Pair("dot", Topology::points),
                                    Pair("face", Topology::triangles)));
}

TEST_F(Obj, ACornerMayLeaveOutItsUvOrItsNormal) {
    const vec3 given(0, 0.6F, 0.8F);
    const auto mesh = [&](const std::string& face) {
        return *load("m.obj", std::string(corners) + "vn 0 0.6 0.8\nvn 0 0.6 0.8\nvn 0 0.6 0.8\n" + face).meshes.at(0);
    };
    for (const char* uv : {"0", "", "4294967295"}) {
        const Mesh bare = mesh(fmt::format("f 1/{0}/3 2/{0}/3 3/{0}/3", uv));
        EXPECT_THAT(bare.uvs[0], IsEmpty()) << uv;
        EXPECT_THAT(bare.normals, Each(is_near(given))) << uv;
    }
    for (const char* face : {"f 1/1/0 2/2/0 3/3/0", "f 1/1/ 2/2/ 3/3/", "f 1/1//3 2/2//3 00000000003/3//3"}) {
        EXPECT_THAT(mesh(face).uvs[0], ElementsAre(vec2(0, 1), vec2(1, 1), vec2(0, 0))) << face;
        EXPECT_THAT(mesh(face).normals, Each(vec3(0, 0, 1))) << face;
    }
}

TEST_F(Obj, AFaceMayHaveMoreCornersThanAByteCounts) {
    // The points (i, i²) and the chord that closes them enclose (n³ - n) / 6.
    constexpr int n = 257;
    std::string text = triangle();
    std::string face = "f";
    for (int i = 0; i <= n; ++i) {
        text += fmt::format("v {} {} 1\n", i, i * i);
        face += fmt::format(" {}", 4 + i);
    }
    const Scene scene = load("m.obj", text + face + "\nf 1 2 3\n");
    EXPECT_EQ(count_triangles(scene), n + 1U);
    EXPECT_FLOAT_EQ(area_facing_z(scene), float(n * n * n - n) / 6 + 1);
}

TEST_F(Obj, RelativeIndicesColoursAndLineNumbersHoldThroughALongFile) {
    constexpr int count = 70'000;  // more batches than are read at once
    std::string text;
    for (int i = 0; i < count; ++i)
        text += fmt::format("v 0 0 {0}\nv 1 0 {0}\nv 0 1 {0} 1 0 0\nvt {0} 0\nf -3/-1 -2/-1 -1/-1\n", i);
    const Scene scene = load("m.obj", text);
    EXPECT_EQ(area_facing_z(scene), count / 2.0F);
    EXPECT_EQ(scene.meshes.at(0)->positions.back(), vec3(0, 1, count - 1));
    EXPECT_EQ(scene.meshes[0]->uvs[0].back().x, count - 1);
    EXPECT_THAT(scene.meshes[0]->colors.back(), is_near(vec4(1, 0, 0, 1)));
    EXPECT_THAT([&] { load("m.obj", text + "f 1 2 4294967299\nv 0 0 0\n"); }, fails_with("line 350001"));
}

TEST_F(Obj, AFaceMayComeBeforeItsVertices) {
    const Scene scene = load("m.obj", std::string("f 1/1 2/2 3/3\n") + corners);
    EXPECT_EQ(area_facing_z(scene), 0.5F);
    EXPECT_EQ(scene.meshes.at(0)->uvs[0].at(1), vec2(1, 1));
}

TEST_F(Obj, VerticesWithNoColourAmongColouredOnesAreWhite) {
    EXPECT_THAT(load("m.obj", "v 0 0 0\nv 1 0 0 1 0 0\nv 2 0 0 1\n").meshes.at(0)->colors,
                ElementsAre(is_near(vec4(1)), is_near(vec4(1, 0, 0, 1)), is_near(vec4(1))));
}

TEST_F(Obj, WhatIsMissingGetsADefaultAndAWarning) {
    EXPECT_EQ(load("lone.obj", triangle("mtllib gone.mtl\nusemtl a\n")).materials.at(0).base_color, vec3(0.8F));
    EXPECT_EQ(material("Kd 0 1 0\nmap_Kd gone.png").base_color, vec3(0, 1, 0));
    EXPECT_FALSE(material("map_Kd https://example.invalid/a.png").map(Slot::base_color));
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("gone.mtl"), HasSubstr("gone.png"), HasSubstr("only local")));
}

TEST_F(Obj, MillimetresSurviveFarFromTheOrigin) {
    const Scene far = load("m.obj", "v 5000000.001 0 0\nv 5000000.002 0 0\nv 5000000.001 0.001 0\nf 1 2 3\n");
    EXPECT_THAT(bounds_of(far).size(), is_near(vec3(0.001F, 0.001F, 0), 1e-7));
}

TEST_F(Obj, BrokenFilesSayWhy) {
    EXPECT_THAT([&] { load("m.obj", triangle() + "f 1 2 9\n"); }, fails_with("m.obj: an element uses a vertex"));
    EXPECT_THAT([&] { load("m.obj", triangle() + "f 0 1 2\n"); }, fails_with("line 8"));
    EXPECT_THAT([&] { load("m.obj", "hello\n"); }, fails_with("nothing to draw"));
    EXPECT_THAT([&] { load("m.obj", ""); }, fails_with("empty"));
    EXPECT_EQ(count_triangles(load("m.obj", triangle() + "v nan 0 0\nf 1 2 4\n")), 1U);
}

TEST_F(Obj, FilesAreOpenedThroughTheContext) {
    write_swatch("secret.png", Rgba8(255));
    const Path library = scratch.write("in/m.mtl", "newmtl m\nmap_Kd ../secret.png\n");
    const Path model = scratch.write("in/m.obj", triangle("mtllib m.mtl\nusemtl m\n"));
    std::vector<Path> opened;
    const LoadContext context{warnings.monitor(), scratch / "in", [&](const Path& file) { opened.push_back(file); }};
    EXPECT_FALSE(load_model(model, context).materials[0].map(Slot::base_color));
    EXPECT_THAT(opened, ElementsAre(model, library));
    EXPECT_THAT(warnings.lines, ElementsAre(AllOf(HasSubstr("secret.png"), HasSubstr("confined"))));
}

TEST_F(Obj, AnySoupOfStatementsLoadsSoundlyOrFails) {
    EXPECT_TRUE(rc::check([&] {
        const auto word = rc::gen::element<std::string>("\nv", "\nvt", "\nvn", "\nf", "\nf", "\nl", "\np", "\ns", "\no",
                                                        "\nusemtl", "1", "2", "3", "-1", "1/1/1", "2//1", "1e39", "\\");
        std::string text = triangle();
        for (const std::string& next : *rc::gen::container<std::vector<std::string>>(word)) text += next + ' ';
        try {
            RC_ASSERT(scene_fault(read_model(text, scratch / "soup.obj")).empty());
        } catch (const Error& error) {
            RC_ASSERT(std::string_view(error.what()).find("soup.obj") != std::string_view::npos);
        }
    }));
}

}  // namespace
}  // namespace burnish
